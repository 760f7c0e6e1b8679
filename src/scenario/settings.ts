// The scenario's settings. Its type, validation, flags, fields, sweep axes, files and CSV all follow from this table,
// so a new setting is one row here, and the physics that reads it.

import { BANDWIDTH_MHZ, CARRIER_GHZ, ONE_PILOT, PILOTS } from '../design/band.ts';
import { type AngleRange, coveredElevationDeg, type Design } from '../design/design.ts';
import type { Bounds } from '../design/input-error.ts';
import { ANGLE } from '../design/validation.ts';
import { counted } from '../design/wording.ts';
import { STREET_LEVEL_M } from '../channels/cell/path-loss.ts';
import { CELL_TABLES } from '../channels/cell/tables.ts';
import { MOST_SPARSE_PATHS } from '../channels/sparse.ts';

export type SettingGroup = 'users' | 'sounding' | 'hardware';

interface Row {
  /** Its name in a sentence. */
  name: string;
  /** Its unit in a sentence, or an empty string. */
  unit: string;
  /** Its label over a field, or along a plot's axis. */
  label: string;
  flag: string;
  /** Where the page puts its field. */
  group: SettingGroup;
  bounds: Bounds;
  /** It has no effect on one pilot, unless a cell or a link budget reads it. */
  isOverBand?: true;
  /** It counts only under a link budget. */
  isOfBudget?: true;
}

export interface NumberRow extends Row {
  /** Null if the setting is empty by default. A channel model may have a default of its own. */
  byDefault: number | null;
  /** The step of the arrow keys in its field. */
  step: number;
  isWhole?: true;
  /** The lower bound itself is refused, for this reason. */
  whyAboveLeast?: string;
  /** One value, in a legend or in the scenario's line. */
  describe: (value: string) => string;
  /** Makes it a sweep's axis: the heading of its column, and the values to offer. */
  axis?: { heading: string; suggested: string };
}

/** A range of angles, from low to high. If it is left empty, the users fill the designs' own ranges. */
export interface RangeRow extends Row {
  byDefault: null;
  ownOf: (design: Design) => AngleRange;
}

/** What is typed in place of a user power, to turn the link budget off. */
export const NONE = 'none';

const SHARE = { min: 0, max: 1 };
const inPercent = (share: string): string => `${Number((100 * Number(share)).toFixed(2))}%`;

const TABLE = {
  /** Per antenna. Under a link budget, it is what power control aims for. Default 5. */
  snrDb: {
    name: 'SNR',
    unit: 'dB',
    label: 'SNR per antenna (dB)',
    flag: '--snr',
    group: 'sounding',
    bounds: { min: -50, max: 80 },
    byDefault: 5,
    step: 5,
    describe: (value) => `${value} dB SNR`,
    axis: { heading: 'SNR (dB)', suggested: '-10:5:25' },
  },
  /** The number of the sparse channel's paths, the direct one included. Default 10. */
  paths: {
    name: 'number of paths',
    unit: '',
    label: 'Number of paths',
    flag: '--paths',
    group: 'users',
    bounds: { min: 1, max: MOST_SPARSE_PATHS },
    byDefault: 10,
    step: 1,
    isWhole: true,
    describe: (value) => counted(Number(value), 'path'),
    axis: { heading: 'Paths', suggested: '6:4:22' },
  },
  /** The power of the sparse channel's direct path, over that of all its other paths together. Default 6. */
  kFactorDb: {
    name: 'K-factor',
    unit: 'dB',
    label: 'K-factor (dB)',
    flag: '--k-factor',
    group: 'users',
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
    group: 'users',
    bounds: ANGLE,
    byDefault: null,
    ownOf: coveredElevationDeg,
  },
  azimuthRangeDeg: {
    name: 'users’ azimuth',
    unit: 'degrees',
    label: 'Azimuth',
    flag: '--azimuth-range',
    group: 'users',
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
    group: 'hardware',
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
    group: 'hardware',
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
    group: 'sounding',
    bounds: { min: 0, max: 90 },
    byDefault: 0,
    step: 1,
    describe: (value) => `${value}° search margin`,
  },
  /** The number of pilot subcarriers, each with the whole SNR. Default 1, and 32 for a cell. */
  pilots: {
    name: 'number of pilot subcarriers',
    unit: '',
    label: 'Pilot subcarriers',
    flag: '--pilots',
    group: 'sounding',
    bounds: PILOTS,
    byDefault: ONE_PILOT.pilots,
    step: 1,
    isWhole: true,
    describe: (value) => counted(Number(value), 'pilot subcarrier'),
    axis: { heading: 'Pilot subcarriers', suggested: '1,2,4,8,16,32' },
  },
  /** The bandwidth that the pilots span. Default 100. */
  bandwidthMhz: {
    name: 'bandwidth',
    unit: 'MHz',
    label: 'Bandwidth (MHz)',
    flag: '--bandwidth-mhz',
    group: 'sounding',
    bounds: BANDWIDTH_MHZ,
    byDefault: ONE_PILOT.bandwidthMhz,
    step: 10,
    isOverBand: true,
    describe: (value) => `${value} MHz`,
  },
  /** The delay spread of the sparse and the CDL channels. Default 100. */
  delaySpreadNs: {
    name: 'delay spread',
    unit: 'ns',
    label: 'Delay spread (ns)',
    flag: '--delay-spread-ns',
    group: 'users',
    bounds: { min: 0, max: 100_000 },
    byDefault: 100,
    step: 10,
    isOverBand: true,
    describe: (value) => `${value} ns delay spread`,
  },
  /** If a carrier is given, the beams squint across the band. Default null, and 7 for a cell. */
  carrierGhz: {
    name: 'carrier',
    unit: 'GHz',
    label: 'Carrier (GHz)',
    flag: '--carrier-ghz',
    group: 'sounding',
    bounds: CARRIER_GHZ,
    byDefault: null,
    step: 0.5,
    isOverBand: true,
    describe: (value) => `${value} GHz`,
  },
  /** The panel's mechanical downtilt. Default 0. */
  tiltDeg: {
    name: 'downtilt',
    unit: 'degrees',
    label: 'Downtilt (°)',
    flag: '--tilt',
    group: 'users',
    bounds: ANGLE,
    byDefault: 0,
    step: 1,
    describe: (value) => `${value}° downtilt`,
  },
  /** The distance between a cell's neighbouring sites. Default 500 for `uma`, and 200 for `umi`. */
  siteDistanceM: {
    name: 'site distance',
    unit: 'metres',
    label: 'Site distance (m)',
    flag: '--site-distance-m',
    group: 'users',
    bounds: { min: 20, max: 8000 },
    byDefault: CELL_TABLES.uma.siteDistanceM,
    step: 50,
    describe: (value) => `${value} m between sites`,
    axis: { heading: 'Site distance (m)', suggested: '200:200:1000' },
  },
  /** The mast's height above the ground. Default 25, and 10 for `umi`. */
  mastHeightM: {
    name: 'mast’s height',
    unit: 'metres',
    label: 'Mast height (m)',
    flag: '--mast-height-m',
    group: 'users',
    bounds: { min: STREET_LEVEL_M, max: 200_000 },
    whyAboveLeast: 'which is the height of the users in the street',
    byDefault: CELL_TABLES.uma.mastHeightM,
    step: 1,
    describe: (value) => `${value} m mast`,
  },
  /** The share of a cell's users who are indoors. Default 0.8. */
  indoorShare: {
    name: 'indoor share',
    unit: '',
    label: 'Indoor share',
    flag: '--indoor-share',
    group: 'users',
    bounds: SHARE,
    byDefault: 0.8,
    step: 0.1,
    describe: (value) => `${inPercent(value)} indoors`,
  },
  /** The share of the indoor users who are behind high-loss walls. Default 0.2. */
  highLossShare: {
    name: 'high-loss share',
    unit: '',
    label: 'High-loss share',
    flag: '--high-loss-share',
    group: 'users',
    bounds: SHARE,
    byDefault: 0.2,
    step: 0.1,
    describe: (value) => `${inPercent(value)} high-loss walls`,
  },
  /** The most that a user can send. Null turns the link budget off. Default null, and 23 for a cell. */
  userPowerDbm: {
    name: 'user power',
    unit: 'dBm',
    label: 'User power (dBm)',
    flag: '--user-power-dbm',
    group: 'sounding',
    bounds: { min: -50, max: 80 },
    byDefault: null,
    step: 1,
    describe: (value) => `${value} dBm user power`,
    axis: { heading: 'Power (dBm)', suggested: '11:3:26' },
  },
  /** The base station's noise figure. Default 5. */
  noiseFigureDb: {
    name: 'noise figure',
    unit: 'dB',
    label: 'Noise figure (dB)',
    flag: '--noise-figure-db',
    group: 'hardware',
    bounds: { min: 0, max: 50 },
    byDefault: 5,
    step: 1,
    isOfBudget: true,
    describe: (value) => `${value} dB noise figure`,
  },
  /** The insertion loss of phase shifters that switch, which the fixed tilt does not pay. Default 0. */
  shifterLossDb: {
    name: 'phase shifters’ loss',
    unit: 'dB',
    label: 'Shifter loss (dB)',
    flag: '--shifter-loss-db',
    group: 'hardware',
    bounds: { min: 0, max: 50 },
    byDefault: 0,
    step: 0.5,
    isOfBudget: true,
    describe: (value) => `${value} dB shifter loss`,
    axis: { heading: 'Shifter loss (dB)', suggested: '0:0.5:3' },
  },
  /** Each pilot's noise bandwidth. Default 30. */
  subcarrierKhz: {
    name: 'subcarrier spacing',
    unit: 'kHz',
    label: 'Subcarrier (kHz)',
    flag: '--subcarrier-khz',
    group: 'sounding',
    bounds: { min: 1, max: 10_000 },
    byDefault: 30,
    step: 15,
    isOfBudget: true,
    describe: (value) => `${value} kHz subcarriers`,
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
  Record<SweptKey, Required<Pick<NumberRow, 'axis'>>> = TABLE;

export const SETTING_KEYS = Object.keys(TABLE) as SettingKey[];
export const isRangeKey = (key: SettingKey): key is RangeKey => 'ownOf' in TABLE[key];
export const isSweptKey = (key: SettingKey): key is SweptKey => 'axis' in TABLE[key];
export const RANGE_KEYS = SETTING_KEYS.filter(isRangeKey);
export const NUMBER_KEYS = SETTING_KEYS.filter((key) => !isRangeKey(key)) as NumberKey[];
export const SWEPT_KEYS = SETTING_KEYS.filter(isSweptKey);

/** The settings that have one value in a sweep. */
export const FIXED_KEYS = SETTING_KEYS.filter((key) => !isSweptKey(key));
