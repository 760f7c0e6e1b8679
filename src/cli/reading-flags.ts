// The flags that say how another tool's file is to be read.

import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  ALL,
  AXIS_NAMES,
  CHANNEL_READING_KEYS,
  checkReading,
  choicesOf,
  COLUMN_ROLES,
  type ColumnRole,
  type Reading,
  READING_FLAGS,
  READING_KEYS,
  type StatedColumns,
  valueName,
} from '../imports/reading.ts';
import { decimalNumber, parsed, valueOfFlag, wholeNumber } from './options.ts';

const MEANINGS: Record<keyof Reading, string> = {
  link: 'the link to read: its numbers in the file, first or all (default: all; first in the paths command)',
  step: 'the time step to read, counted from 0, or all (default: all; 0 in the paths command)',
  side: 'the base station’s angles: departure if it was the transmitter (default: what the positions show, or arrival)',
  bearingDeg: 'the panel’s broadside azimuth in the file’s frame (default: 0)',
  tiltDeg: 'the panel’s mechanical downtilt (default: 0)',
  columns: `the column for a role, by name, by number or none; repeatable. Roles: ${COLUMN_ROLES.join(', ')}`,
  azimuthColumn: 'which column is the azimuth, if the headers say only theta and phi',
  azimuthSign: 'minus if the azimuths and the bearing run clockwise, as on a compass',
  angleUnit: 'the unit of the azimuth and the vertical angle',
  verticalFrom: 'where the vertical angle is 0',
  gainScale: 'what the gains are: decibels, linear power, linear amplitude, or a loss in decibels',
  sentDbm: 'the transmit power, if the file holds received powers (default: 0)',
  patternIncluded: 'the gains hold the element pattern already, so do not apply it again',
  phaseUnit: 'the unit of the phases',
  phaseSign: 'minus if the file’s phases are lags (default: the tool’s, or plus)',
  delayUnit: 'the unit of the delays',
  variable: 'the array, table or group to read, if several fit; write a.b for a field of a struct',
  axes: `a name for each axis longer than 1, chosen from ${AXIS_NAMES.join(', ')}`,
  carrierPhaseGhz: 'multiply each gain by exp(−j2πfτ); give 0 if the gains hold that term already',
  polarisation: 'which polarization to read, if the file has two and the design has one',
  polarisationLayout: 'how two polarizations are ordered in the file (default: the tool’s, or halves)',
  panels: 'h is ordered panel by panel, with the polarizations inside each panel',
  pilotOrder:
    'the order of the pilots: fft if the carrier comes first, reversed if the pilots run downwards (default: rising)',
  conjugate: 'take the complex conjugate, for a tool whose steering phase has the other sign',
  elementOrder: 'which index runs fastest, and which way the rows count (default: the tool’s, or rows-up)',
};

/** Giving a role again adds a column to it, because a link may be named by several columns. */
function withColumn(text: string, earlier: StatedColumns = {}): StatedColumns {
  const [, role, name] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  if (role === undefined) throw new InvalidArgumentError('Give a role and a column’s name, as in gain=RSRP.');
  const key = role.trim().toLowerCase() as ColumnRole;
  const columns = {
    ...earlier,
    [key]: Object.hasOwn(earlier, key) ? [earlier[key] ?? [], name].flat() : name,
  };
  parsed(() => checkReading({ columns }));
  return columns;
}

const PARSERS: Partial<Record<keyof Reading, (text: string, earlier?: StatedColumns) => unknown>> = {
  step: (text) => (text === ALL ? text : wholeNumber(text)),
  bearingDeg: decimalNumber,
  tiltDeg: decimalNumber,
  carrierPhaseGhz: decimalNumber,
  sentDbm: decimalNumber,
  polarisation: wholeNumber,
  columns: withColumn,
};

/** The flags about the polarization may be spelled with a z too. */
const spellingsOf = (key: keyof Reading): string[] => [
  ...new Set([READING_FLAGS[key], READING_FLAGS[key].replace('polaris', 'polariz')]),
];

function optionOf(key: keyof Reading, flag: string): Option {
  const choices = choicesOf(key);
  const parser = PARSERS[key];
  if (choices) return new Option(`${flag} <choice>`, MEANINGS[key]).choices(choices);
  const option = new Option(flag + (valueName(key) && ` <${valueName(key)}>`), MEANINGS[key]);
  return parser ? option.argParser(parser as (text: string, earlier: unknown) => unknown) : option;
}

export function withReadingFlags(command: Command, keys: readonly (keyof Reading)[]): Command {
  for (const key of keys)
    for (const flag of spellingsOf(key))
      command.addOption(optionOf(key, flag).hideHelp(flag !== READING_FLAGS[key]));
  return command;
}

/** Under a heading of their own in the help. */
export const withChannelReadingFlags = (command: Command): Command =>
  withReadingFlags(command.optionsGroup('How to read a --channel file:'), CHANNEL_READING_KEYS);

export function readingOf(flags: object, keys = READING_KEYS): Reading {
  const entries = keys.flatMap((key) =>
    spellingsOf(key).map((flag) => [key, valueOfFlag(flags, flag)] as const),
  );
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
