// What a user can say about how a file is to be read. Whatever is left out is taken from the file.

import { InputError, requireOneOf, requireWhole, requireWithin } from '../design/input-error.ts';
import type { ChannelLabel } from '../channels/imported.ts';
import { isRecord } from '../encoding/json.ts';

export const READING_CHOICES = {
  side: ['arrival', 'departure'],
  azimuthColumn: ['phi', 'theta'],
  azimuthSign: ['plus', 'minus'],
  angleUnit: ['degrees', 'radians'],
  verticalFrom: ['horizon', 'zenith'],
  gainScale: ['db', 'power', 'amplitude', 'loss'],
  phaseUnit: ['degrees', 'radians'],
  phaseSign: ['plus', 'minus'],
  delayUnit: ['s', 'ms', 'us', 'ns', 'ps'],
  elementOrder: ['rows-up', 'rows-down', 'columns-up', 'columns-down'],
  polarisationLayout: ['halves', 'alternating'],
  pilotOrder: ['rising', 'fft', 'reversed'],
} as const;
export type ChoiceKey = keyof typeof READING_CHOICES;
export type Choice<Key extends ChoiceKey> = (typeof READING_CHOICES)[Key][number];

export const NANOSECONDS_IN: Record<Choice<'delayUnit'>, number> = {
  s: 1e9,
  ms: 1e6,
  us: 1e3,
  ns: 1,
  ps: 1e-3,
};

export const ALL = 'all';
/** Stands for the first link, unless the file has a link of this name. */
export const FIRST = 'first';
/** Given as a column's name, this says that the role has no column. */
export const WITHOUT_COLUMN = 'none';

export const COLUMN_ROLES = [
  'azimuth',
  'elevation',
  'zenith',
  'gain',
  'phase',
  'delay',
  'link',
  'step',
  'path',
  'x',
  'y',
  'z',
] as const;
export type ColumnRole = (typeof COLUMN_ROLES)[number];
export type StatedColumns = Partial<Record<ColumnRole, string | readonly string[]>>;
/** A gain may be a real and an imaginary part. */
const MOST_COLUMNS_OF: Partial<Record<ColumnRole, number>> = { gain: 2, link: 8, step: 8 };

export const AXIS_NAMES = ['antenna', 'chain', 'path', 'pilot', 'count', 'part'] as const;
export type AxisName = (typeof AXIS_NAMES)[number];

/** What applies to path lists and to matrices alike. */
interface CommonReading {
  /** The array, table or group to read, as `a.b` inside a struct, or `a,b` for two parts. Needed only if several fit. */
  variable?: string;
  /** A name for each axis longer than 1, with commas between: antenna, chain, path, pilot, count or part. */
  axes?: string;
  /** Multiplies each path's gain by exp(−j2π f τ). 0 says that the gains hold that term already. */
  carrierPhaseGhz?: number;
  /** The polarization to take from a file that has two. A design with two polarizations takes both. */
  polarisation?: 1 | 2;
}

/** How to read a path list. */
export interface PathReading extends CommonReading {
  /** As `TX,RX`, or the receiver alone, in the file's own numbers; or `all`, or `first`. Channels take all by default, and a list of paths the first. */
  link?: string;
  /** From 0, or `all`. The default is as for the link. */
  step?: number | 'all';
  /** The end of the link at which the base station is. Default `arrival`, unless the file's positions show it. */
  side?: Choice<'side'>;
  /** The panel's broadside azimuth in the file's frame. Default 0. */
  bearingDeg?: number;
  /** The panel's mechanical downtilt. Default 0. */
  tiltDeg?: number;
  /** For any role, its column's name or number from 1, or `none`. Several may make up the link. */
  columns?: StatedColumns;
  /** Which is the azimuth, where the headers are only `theta` and `phi`. */
  azimuthColumn?: Choice<'azimuthColumn'>;
  /** `minus` if the azimuths and the bearing run clockwise, as on a compass. */
  azimuthSign?: Choice<'azimuthSign'>;
  angleUnit?: Choice<'angleUnit'>;
  verticalFrom?: Choice<'verticalFrom'>;
  /** Decibels, linear power, linear amplitude, or a loss in decibels. */
  gainScale?: Choice<'gainScale'>;
  /** The transmit power, for a file that holds received powers. Default 0. */
  sentDbm?: number;
  /** The gains hold the element pattern already, so that it is not applied again. */
  patternIncluded?: boolean;
  phaseUnit?: Choice<'phaseUnit'>;
  /** `minus` for a file whose phases are lags. Default `plus`, unless the file's tool is known. */
  phaseSign?: Choice<'phaseSign'>;
  delayUnit?: Choice<'delayUnit'>;
}

/** How to read a complex matrix. The units are for one that is saved as magnitudes and phases, and the columns for its users' positions. */
export interface MatrixReading
  extends CommonReading, Pick<PathReading, 'gainScale' | 'phaseUnit' | 'columns'> {
  /** For a tool whose steering phase has the other sign. */
  conjugate?: boolean;
  /**
   * For channels: which index runs fastest, and whether rows count up or down. Default `rows-up`, unless the file's
   * tool is known.
   */
  elementOrder?: Choice<'elementOrder'>;
  /** Default `halves`, unless the file's tool is known. */
  polarisationLayout?: Choice<'polarisationLayout'>;
  /** As `ROWS,COLUMNS`: h is ordered panel by panel, with the polarizations inside each panel. */
  panels?: string;
  /** `fft` if the carrier comes first, and `reversed` if the pilots run downwards. Default `rising`. */
  pilotOrder?: Choice<'pilotOrder'>;
}

export type Reading = PathReading & MatrixReading;
export type ReadingKey = keyof Reading;

/** The reading for a file of channels, which takes every link and every step unless the user names one. */
export const withWholeFile = ({ link = ALL, step = ALL, ...rest }: Reading): Reading => ({
  link,
  step,
  ...rest,
});

const COMMON_FLAGS: Record<keyof CommonReading, string> = {
  variable: '--variable',
  axes: '--axes',
  carrierPhaseGhz: '--carrier-phase',
  polarisation: '--polarisation',
};
export const PATH_FLAGS: Record<keyof PathReading, string> = {
  link: '--link',
  step: '--step',
  side: '--side',
  bearingDeg: '--bearing',
  tiltDeg: '--tilt',
  columns: '--column',
  azimuthColumn: '--azimuth-column',
  azimuthSign: '--azimuth-sign',
  angleUnit: '--angle-unit',
  verticalFrom: '--vertical-from',
  gainScale: '--gain-scale',
  sentDbm: '--sent-dbm',
  patternIncluded: '--pattern-included',
  phaseUnit: '--phase-unit',
  phaseSign: '--phase-sign',
  delayUnit: '--delay-unit',
  ...COMMON_FLAGS,
};
export const MATRIX_FLAGS: Record<keyof MatrixReading, string> = {
  ...COMMON_FLAGS,
  conjugate: '--conjugate',
  elementOrder: '--element-order',
  polarisationLayout: '--polarisation-layout',
  panels: '--panels',
  pilotOrder: '--pilot-order',
  gainScale: PATH_FLAGS.gainScale,
  phaseUnit: PATH_FLAGS.phaseUnit,
  columns: PATH_FLAGS.columns,
};
export const READING_FLAGS = { ...PATH_FLAGS, ...MATRIX_FLAGS };
export const READING_KEYS = Object.keys(READING_FLAGS) as ReadingKey[];

/** Wherever a file is a scenario's channel, the tilt is that scenario's. */
export const CHANNEL_READING_KEYS = READING_KEYS.filter((key) => key !== 'tiltDeg');

export const choicesOf = (key: ReadingKey): readonly string[] | undefined =>
  (READING_CHOICES as Partial<Record<ReadingKey, readonly string[]>>)[key];

const VALUE_NAMES: Partial<Record<ReadingKey, string>> = {
  link: 'TX,RX',
  step: 'n',
  bearingDeg: 'degrees',
  tiltDeg: 'degrees',
  columns: 'ROLE=NAME',
  variable: 'name',
  axes: 'list',
  carrierPhaseGhz: 'GHz',
  polarisation: '1|2',
  sentDbm: 'dBm',
  panels: 'ROWS,COLUMNS',
};
/** What follows a setting's flag. */
export const valueName = (key: ReadingKey): string => VALUE_NAMES[key] ?? choicesOf(key)?.join('|') ?? '';

export const axesIn = (axes: string): AxisName[] =>
  (axes.toLowerCase().match(/[^\s,]+/g) ?? []) as AxisName[];

/** Throws an InputError unless the text is two whole numbers, as in 2,4. */
export function panelsIn(panels: string): { rows: number; columns: number } {
  const [, rows, columns] = /^\s*([1-9]\d{0,2})\s*[,x×\s]\s*([1-9]\d{0,2})\s*$/.exec(panels) ?? [];
  if (rows && columns) return { rows: Number(rows), columns: Number(columns) };
  throw new InputError('The panels are two whole numbers, the rows and then the columns, as in 2,4.');
}

/** Each role with one of its columns. */
export const statedPairs = (columns: StatedColumns = {}): [ColumnRole, string][] =>
  COLUMN_ROLES.flatMap((role) =>
    [columns[role] ?? []].flat().map((name): [ColumnRole, string] => [role, name]),
  );

/** Whether a column is named for a role that only a path list has. */
export const namesPathColumns = (columns?: StatedColumns): boolean =>
  statedPairs(columns).some(([role]) => !/^[xyz]$/.test(role));

export const namesPosition = (columns?: StatedColumns): boolean =>
  statedPairs(columns).some(([role, name]) => /^[xy]$/.test(role) && name !== WITHOUT_COLUMN);

function checkColumns(columns: StatedColumns): void {
  if (!isRecord(columns)) throw new InputError('The columns must be an object, with a name for any role.');
  for (const [role, given] of Object.entries<unknown>(columns)) {
    requireOneOf(role, COLUMN_ROLES, 'A column’s role');
    const names = [given ?? []].flat();
    const most = MOST_COLUMNS_OF[role as ColumnRole] ?? 1;
    if (names.length > most || names.some((name) => typeof name !== 'string'))
      throw new InputError(
        `The ${role} takes the name of ${most === 1 ? 'one column' : `at most ${most} columns`}.`,
      );
  }
  if (columns.elevation !== undefined && columns.zenith !== undefined)
    throw new InputError('Name a column for the elevation or for the zenith angle, not for both.');
}

export function checkReading(reading: Reading): void {
  for (const key of Object.keys(READING_CHOICES) as ChoiceKey[]) {
    const choice = reading[key];
    if (choice !== undefined) requireOneOf(choice, READING_CHOICES[key], key);
  }
  const { bearingDeg = 0, tiltDeg = 0, carrierPhaseGhz = 0, step = 0, polarisation = 1, axes = '' } = reading;
  requireWithin(bearingDeg, { min: -360, max: 360 }, 'The bearing in degrees');
  requireWithin(tiltDeg, { min: -90, max: 90 }, 'The tilt in degrees');
  requireWithin(carrierPhaseGhz, { min: 0, max: 10_000 }, 'The carrier in GHz');
  requireWithin(reading.sentDbm ?? 0, { min: -100, max: 100 }, 'The sent power in dBm');
  if (reading.panels !== undefined) panelsIn(reading.panels);
  requireWhole(polarisation, { min: 1, max: 2 }, 'The polarization');
  if (step !== ALL) requireWhole(step, { min: 0, max: 1e9 }, 'The step');
  for (const text of [axes, reading.variable ?? '', reading.link ?? ''])
    if (typeof text !== 'string') throw new InputError('The link, the variable and the axes must be text.');
  for (const axis of axesIn(axes)) requireOneOf(axis, AXIS_NAMES, 'Each axis');
  checkColumns(reading.columns ?? {});
}

/**
 * The reading as results and storage hold it: flat, with the columns as JSON. Only the keys that have a flag are kept.
 */
export const toRecord = (reading: Reading, flags: object = READING_FLAGS): ChannelLabel['reading'] =>
  Object.fromEntries(
    Object.entries(reading)
      .filter(([key, value]) => key in flags && value !== undefined && value !== false)
      .map(([key, value]) => [
        key,
        key === 'columns' ? JSON.stringify(value) : (value as string | number | true),
      ]),
  );

/**
 * Stored columns that cannot be parsed are dropped. The channels' digest then shows that the file is read differently.
 */
export function fromRecord({ columns, ...rest }: ChannelLabel['reading']): Reading {
  try {
    const stated = JSON.parse(String(columns)) as StatedColumns;
    checkColumns(stated);
    return { ...rest, columns: stated };
  } catch {
    return rest;
  }
}
