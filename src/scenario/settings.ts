// The scenario's settings. Its type, validation, flags, fields, sweep axes, files and CSV all follow from this table,
// so a new setting is one row here, and the physics that reads it.

import { BANDWIDTH_MHZ, CARRIER_GHZ, ONE_PILOT, PILOTS } from '../design/band.ts';
import { type AngleRange, coveredElevationDeg, type Design } from '../design/design.ts';
import { type Bounds, InputError, requireWhole, requireWithin } from '../design/input-error.ts';
import { ANGLE } from '../design/validation.ts';
import { counted } from '../design/wording.ts';
import { MOST_SPARSE_PATHS } from '../channels/sparse.ts';

interface Row {
  /** In a sentence. */
  name: string;
  /** In a sentence, or empty. */
  unit: string;
  /** Over a field, or along a plot's axis. */
  label: string;
  flag: string;
  bounds: Bounds;
  /** One pilot does not see it. */
  isOverBand?: true;
}

export interface NumberRow extends Row {
  /** Null if the setting may be left empty, as it then is. */
  byDefault: number | null;
  /** Of the field's arrow keys. */
  step: number;
  isWhole?: true;
  /** One value, in a legend or in the scenario's line. */
  describe: (value: string) => string;
  /** Makes it a sweep's axis: the heading of its column, and the values to offer. */
  axis?: { heading: string; suggested: string };
}

/** From low to high. Without one, the users fill the designs' own ranges. */
export interface RangeRow extends Row {
  byDefault: null;
  ownOf: (design: Design) => AngleRange;
}

const TABLE = {
  /** Per antenna. Default 5. */
  snrDb: {
    name: 'SNR',
    unit: 'dB',
    label: 'SNR per antenna (dB)',
    flag: '--snr',
    bounds: { min: -50, max: 80 },
    byDefault: 5,
    step: 5,
    describe: (value) => `${value} dB SNR`,
    axis: { heading: 'SNR (dB)', suggested: '-10:5:25' },
  },
  /** Of the sparse channel, the direct one included. Default 10. */
  paths: {
    name: 'number of paths',
    unit: '',
    label: 'Number of paths',
    flag: '--paths',
    bounds: { min: 1, max: MOST_SPARSE_PATHS },
    byDefault: 10,
    step: 1,
    isWhole: true,
    describe: (value) => counted(Number(value), 'path'),
    axis: { heading: 'Paths', suggested: '6:4:22' },
  },
  /** The sparse channel's direct path over all its others together. Default 6. */
  kFactorDb: {
    name: 'K-factor',
    unit: 'dB',
    label: 'K-factor (dB)',
    flag: '--k-factor',
    bounds: { min: -30, max: 40 },
    byDefault: 6,
    step: 1,
    describe: (value) => `K-factor ${value} dB`,
  },
  /** The users' sector, which the sparse channel fills. By default it spans the ranges of all the designs. */
  elevationRangeDeg: {
    name: 'users’ elevation',
    unit: 'degrees',
    label: 'Elevation',
    flag: '--elevation-range',
    bounds: ANGLE,
    byDefault: null,
    ownOf: coveredElevationDeg,
  },
  azimuthRangeDeg: {
    name: 'users’ azimuth',
    unit: 'degrees',
    label: 'Azimuth',
    flag: '--azimuth-range',
    bounds: ANGLE,
    byDefault: null,
    ownOf: ({ beams }) => beams.azimuthRangeDeg,
  },
  /** This and the next are each element's calibration error, as root mean squares. Default 0. */
  phaseErrorDeg: {
    name: 'phase error',
    unit: 'degrees rms',
    label: 'Phase error (° rms)',
    flag: '--phase-error',
    bounds: { min: 0, max: 180 },
    byDefault: 0,
    step: 1,
    describe: (value) => `${value}° rms`,
    axis: { heading: 'Phase error (°)', suggested: '0:5:30' },
  },
  gainErrorDb: {
    name: 'gain error',
    unit: 'dB rms',
    label: 'Gain error (dB rms)',
    flag: '--gain-error',
    bounds: { min: 0, max: 20 },
    byDefault: 0,
    step: 0.1,
    describe: (value) => `${value} dB rms`,
    axis: { heading: 'Gain error (dB)', suggested: '0:0.5:3' },
  },
  /** How far beyond the covered elevations the estimators search. Default 0. */
  marginDeg: {
    name: 'search margin',
    unit: 'degrees',
    label: 'Search margin (°)',
    flag: '--margin-deg',
    bounds: { min: 0, max: 90 },
    byDefault: 0,
    step: 1,
    describe: (value) => `${value}° search margin`,
  },
  /** Subcarriers, each with the whole SNR. Default 1. */
  pilots: {
    name: 'number of pilots',
    unit: '',
    label: 'Number of pilots',
    flag: '--pilots',
    bounds: PILOTS,
    byDefault: ONE_PILOT.pilots,
    step: 1,
    isWhole: true,
    describe: (value) => counted(Number(value), 'pilot'),
    axis: { heading: 'Pilots', suggested: '1,2,4,8,16,32' },
  },
  /** What the pilots span. Default 100. */
  bandwidthMhz: {
    name: 'bandwidth',
    unit: 'MHz',
    label: 'Bandwidth (MHz)',
    flag: '--bandwidth-mhz',
    bounds: BANDWIDTH_MHZ,
    byDefault: ONE_PILOT.bandwidthMhz,
    step: 10,
    isOverBand: true,
    describe: (value) => `${value} MHz`,
  },
  /** Of the sparse and the CDL channels. Default 100. */
  delaySpreadNs: {
    name: 'delay spread',
    unit: 'ns',
    label: 'Delay spread (ns)',
    flag: '--delay-spread-ns',
    bounds: { min: 0, max: 100_000 },
    byDefault: 100,
    step: 10,
    isOverBand: true,
    describe: (value) => `${value} ns delay spread`,
  },
  /** With one, the beams squint across the band. Default null. */
  carrierGhz: {
    name: 'carrier',
    unit: 'GHz',
    label: 'Carrier (GHz)',
    flag: '--carrier-ghz',
    bounds: CARRIER_GHZ,
    byDefault: null,
    step: 0.5,
    isOverBand: true,
    describe: (value) => `${value} GHz`,
  },
} satisfies Record<string, NumberRow | RangeRow>;

type Table = typeof TABLE;
export type SettingKey = keyof Table;
type KeysWith<Shape> = { [Key in SettingKey]: Table[Key] extends Shape ? Key : never }[SettingKey];
export type RangeKey = KeysWith<{ ownOf: unknown }>;
export type NumberKey = Exclude<SettingKey, RangeKey>;
export type SweptKey = KeysWith<{ axis: object }>;

export type Settings = {
  [Key in keyof Table]: Key extends RangeKey
    ? AngleRange | null
    : Table[Key]['byDefault'] extends null
      ? number | null
      : number;
};

/** The users' sector is stated, so that no design can choose its own users. */
export type SettledSettings = Settings & Record<RangeKey, AngleRange>;

export const SETTINGS: Record<NumberKey, NumberRow> &
  Record<RangeKey, RangeRow> &
  Record<SweptKey, Required<Pick<NumberRow, 'axis'>> & { byDefault: number }> = TABLE;

export const SETTING_KEYS = Object.keys(TABLE) as SettingKey[];
export const isRangeKey = (key: SettingKey): key is RangeKey => 'ownOf' in TABLE[key];
export const isSweptKey = (key: SettingKey): key is SweptKey => 'axis' in TABLE[key];
export const RANGE_KEYS = SETTING_KEYS.filter(isRangeKey);
export const NUMBER_KEYS = SETTING_KEYS.filter((key) => !isRangeKey(key)) as NumberKey[];
export const SWEPT_KEYS = SETTING_KEYS.filter(isSweptKey);

/** Throws an InputError that names the setting. */
export function checkSetting(key: SettingKey, value: Settings[SettingKey]): void {
  const { name, unit, bounds } = SETTINGS[key];
  const what = unit ? `The ${name} in ${unit}` : `The ${name}`;
  if (value === null && SETTINGS[key].byDefault === null) return;
  if (!isRangeKey(key))
    return (SETTINGS[key].isWhole ? requireWhole : requireWithin)(value as number, bounds, what);
  if (typeof value !== 'object' || value?.length !== 2)
    throw new InputError(`${what} must be two numbers, from low to high.`);
  for (const end of value) requireWithin(end, bounds, what);
  const [low, high] = value;
  if (low >= high)
    throw new InputError(
      `The ${name} must run from low to high, but ${low}° is not below ${high}°. Change either.`,
    );
}

/** Checks those that are given. */
export function checkSettings(settings: Partial<Settings>): void {
  for (const key of SETTING_KEYS) if (settings[key] !== undefined) checkSetting(key, settings[key]);
}
