import type { BeamKind } from '../design/beams.ts';
import type { Axis, Channel, ChannelName } from '../experiments/plan.ts';

export const CHANNEL_TITLES: Record<ChannelName, string> = {
  sparse: 'Sparse',
  'cdl-a': 'CDL-A (NLOS)',
  'cdl-b': 'CDL-B (NLOS)',
  'cdl-c': 'CDL-C (NLOS)',
  'cdl-d': 'CDL-D (LOS)',
  'cdl-e': 'CDL-E (LOS)',
};

export const channelTitle = (channel: Channel): string =>
  typeof channel === 'string' ? CHANNEL_TITLES[channel] : channel.name;

export const BEAM_TITLES: Record<BeamKind, string> = {
  'group-wise': 'Group-wise',
  wide: 'Wide',
  random: 'Random',
};

interface AxisTitles {
  /** In a sentence. */
  noun: string;
  /** Over a field, or along a plot's axis. */
  full: string;
  /** Over a table's column. */
  short: string;
  /** One value, in a legend. */
  of: (value: string) => string;
}

export const AXIS_TITLES: Record<Axis, AxisTitles> = {
  snrDb: { noun: 'SNR', full: 'SNR per antenna (dB)', short: 'SNR (dB)', of: (value) => `${value} dB SNR` },
  paths: { noun: 'paths', full: 'Number of paths', short: 'Paths', of: (value) => `K = ${value}` },
  groups: { noun: 'G', full: 'Number of groups G', short: 'G', of: (value) => `G = ${value}` },
  subarraySize: { noun: 'subarray size', full: 'Subarray size M', short: 'M', of: (value) => `M = ${value}` },
  phaseBits: {
    noun: 'phase bits',
    full: 'Phase bits',
    short: 'Bits',
    of: (value) => (value === 'ideal' ? 'ideal phases' : `${value}-bit phases`),
  },
  phaseErrorDeg: {
    noun: 'phase error',
    full: 'Phase error (° rms)',
    short: 'Error (°)',
    of: (value) => `${value}° rms`,
  },
  gainErrorDb: {
    noun: 'gain error',
    full: 'Gain error (dB rms)',
    short: 'Error (dB)',
    of: (value) => `${value} dB rms`,
  },
};

/** A point's value on an axis. Only phase bits can be null there. */
export const axisValueText = (value: number | null): string => String(value ?? 'ideal').replace('-', '−');
