// What a user can say about how a file is to be read. Whatever is left out is taken from the file.

import { InputError, requireOneOf, requireWhole, requireWithin } from '../../design/input-error.ts';

export const READING_CHOICES = {
  side: ['arrival', 'departure'],
  azimuthColumn: ['phi', 'theta'],
  angleUnit: ['degrees', 'radians'],
  verticalFrom: ['horizon', 'zenith'],
  gainScale: ['db', 'power', 'amplitude'],
  phaseUnit: ['degrees', 'radians'],
  elementOrder: ['rows-up', 'rows-down', 'columns-up', 'columns-down'],
} as const;
export type ChoiceKey = keyof typeof READING_CHOICES;
export type Choice<Key extends ChoiceKey> = (typeof READING_CHOICES)[Key][number];

export const ALL = 'all';

/** How to read a path list. */
export interface PathReading {
  /** As `TX,RX`, or the receiver alone, in the file's own numbers; or `all`. By default the first. */
  link?: string;
  /** From 0, which is the default; or `all`. */
  step?: number | 'all';
  /** The end of the link at which the base station is. Default `arrival`. */
  side?: Choice<'side'>;
  /** The panel's broadside azimuth in the file's frame. Default 0. */
  bearingDeg?: number;
  /** Which is the azimuth, where the headers are only `theta` and `phi`. */
  azimuthColumn?: Choice<'azimuthColumn'>;
  angleUnit?: Choice<'angleUnit'>;
  verticalFrom?: Choice<'verticalFrom'>;
  /** Decibels, linear power or linear amplitude. */
  gainScale?: Choice<'gainScale'>;
  phaseUnit?: Choice<'phaseUnit'>;
}

/** How to read a complex matrix. */
export interface MatrixReading {
  /** Needed only if several fit. */
  variable?: string;
  /** For a tool whose steering phase has the other sign. */
  conjugate?: boolean;
  /** Of channels: which index runs fastest, and whether rows count up or down. Default `rows-up`. */
  elementOrder?: Choice<'elementOrder'>;
}

export type Reading = PathReading & MatrixReading;

export const PATH_FLAGS: Record<keyof PathReading, string> = {
  link: '--link',
  step: '--step',
  side: '--side',
  bearingDeg: '--bearing',
  azimuthColumn: '--azimuth-column',
  angleUnit: '--angle-unit',
  verticalFrom: '--vertical-from',
  gainScale: '--gain-scale',
  phaseUnit: '--phase-unit',
};
export const MATRIX_FLAGS: Record<keyof MatrixReading, string> = {
  variable: '--variable',
  conjugate: '--conjugate',
  elementOrder: '--element-order',
};
export const READING_FLAGS = { ...PATH_FLAGS, ...MATRIX_FLAGS };
export const READING_KEYS = Object.keys(READING_FLAGS) as (keyof Reading)[];

export function checkReading(reading: Reading): void {
  for (const key of Object.keys(READING_CHOICES) as ChoiceKey[]) {
    const choice = reading[key];
    if (choice !== undefined) requireOneOf(choice, READING_CHOICES[key], key);
  }
  const { bearingDeg = 0, step = 0 } = reading;
  requireWithin(bearingDeg, { min: -360, max: 360 }, 'The bearing in degrees');
  if (step !== ALL) requireWhole(step, { min: 0, max: 1e9 }, 'The step');
}

/** A refusal that these settings of the reading can lift. The command names their flags, and the page their fields. */
export class Unsettled extends InputError {
  readonly settings: readonly (keyof Reading)[];

  constructor(message: string, settings: readonly (keyof Reading)[]) {
    super(message);
    this.settings = settings;
  }
}

/** Something that was assumed or left out, fit to show to a user. */
export interface ImportWarning {
  code: string;
  message: string;
}

/** A file's own text, short and on one line, for a message. */
export function quoted(text: string): string {
  const plain = text.slice(0, 41).replace(/\p{Cc}/gu, ' ');
  return `“${plain.length > 40 ? `${plain.slice(0, 40)}…` : plain}”`;
}
