import { deepEqual } from 'fast-equals';
import type { BeamKind } from '../../design/beams.ts';
import { type AntennaArray, DEFAULTS } from '../../design/design.ts';
import { counted, rangeText, withCommas } from '../../design/wording.ts';
import type { ChannelLabel } from '../../channels/imported.ts';
import { ESTIMATORS } from '../../estimation/registry.ts';
import { type Channel, type ChannelName, fileOf } from '../../scenario/channel.ts';
import { estimatorOf, matters } from '../../scenario/scenario.ts';
import { NUMBER_KEYS, type SettingKey, SETTINGS } from '../../scenario/settings.ts';
import { readingFlags } from '../../flags/sweep-command.ts';
import type { PageScenario } from './work.ts';

const CHANNEL_TITLES: Record<ChannelName, string> = {
  sparse: 'Sparse',
  'cdl-a': 'CDL-A (NLOS)',
  'cdl-b': 'CDL-B (NLOS)',
  'cdl-c': 'CDL-C (NLOS)',
  'cdl-d': 'CDL-D (LOS)',
  'cdl-e': 'CDL-E (LOS)',
};

type Named = Pick<ChannelLabel, 'name'> & Partial<Pick<ChannelLabel, 'reading'>>;

const readingText = ({ reading = {} }: Named): string => readingFlags(reading).join(' ').replaceAll('--', '');

/** Among files of one name, the title says how this one is read, or else which of them it is. */
export function fileTitle(file: Named, files: readonly Named[]): string {
  const namesakes = [...new Set(files)].filter(({ name }) => name === file.name);
  if (namesakes.length < 2) return file.name;
  const how = readingText(file);
  const alike = namesakes.filter((other) => readingText(other) === how);
  const marks = [how, alike.length > 1 && `${alike.indexOf(file) + 1} of ${alike.length}`].filter(Boolean);
  return marks.length > 0 ? `${file.name} (${marks.join(', ')})` : file.name;
}

export function channelTitle(channel: Channel, others: readonly Channel[] = []): string {
  if (typeof channel === 'string') return CHANNEL_TITLES[channel];
  return fileTitle(
    channel,
    others.flatMap((other) => fileOf(other) ?? []),
  );
}

export const BEAM_TITLES: Record<BeamKind, string> = {
  'group-wise': 'Group-wise',
  wide: 'Wide',
  random: 'Random',
};

/** A setting's value, or a point's on an axis. Only phase bits can be null there. */
export const valueText = (value: number | null): string =>
  value === null ? 'ideal' : String(Number(value.toFixed(4))).replace('-', '−');

/** "64 × 72, M = 12 · 3-bit phases · 2 failed". Ideal hardware goes unsaid. */
export function describePanel({
  columns,
  rows,
  subarraySize,
  phaseBits,
  element,
  failedElements,
}: AntennaArray): string {
  return [
    `${columns} × ${rows}, M = ${subarraySize}`,
    phaseBits !== null && `${phaseBits}-bit phases`,
    element === 'tr38901' && 'TR 38.901',
    failedElements.length > 0 && `${withCommas(new Set(failedElements).size)} failed`,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** Every plot of a gain says this. */
export const elementNote = ({ element }: AntennaArray): string =>
  element === 'isotropic' ? 'without an element pattern' : 'with the TR 38.901 element pattern';

/** These are named also at their defaults. */
const ALWAYS_NAMED: readonly SettingKey[] = ['paths', 'snrDb', 'pilots', 'bandwidthMhz'];

/** "Sparse, 10 paths, −30° to 0° · 5 dB SNR · 1 pilot · GW-SC-VBI". What a sweep varies is left out. */
export function describeScenario(scenario: PageScenario, leftOut: readonly string[] = []): string {
  const { channel, elevationRangeDeg, azimuthRangeDeg } = scenario;
  const named = NUMBER_KEYS.filter(
    (key) =>
      matters(leftOut.includes('pilots') ? { channel, pilots: Infinity } : scenario, key) &&
      !leftOut.includes(key) &&
      (ALWAYS_NAMED.includes(key) || scenario[key] !== SETTINGS[key].byDefault),
  );
  const texts = (isSparseOnly: boolean): string[] =>
    named
      .filter((key) => Boolean(SETTINGS[key].isSparseOnly) === isSparseOnly)
      .map((key) => SETTINGS[key].describe(valueText(scenario[key])));
  const users =
    typeof channel !== 'string'
      ? [channel.ownPaths ? counted(channel.ownPaths.length, 'path') : counted(channel.count, 'channel')]
      : channel === 'sparse'
        ? [
            rangeText(elevationRangeDeg),
            ...(deepEqual(azimuthRangeDeg, DEFAULTS.azimuthRangeDeg)
              ? []
              : [`azimuth ${rangeText(azimuthRangeDeg)}`]),
          ]
        : [];
  return [
    [channelTitle(channel), ...texts(true), ...users].join(', '),
    ...texts(false),
    ...(leftOut.includes('estimator') ? [] : [ESTIMATORS[estimatorOf(scenario)].title]),
  ].join(' · ');
}

export const ABOUT_SGCS =
  'Squared generalized cosine similarity, |ĥᴴh|² / (‖ĥ‖² ‖h‖²): the share of the ideal beamforming gain that a beam formed on the estimate keeps.';
