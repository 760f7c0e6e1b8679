// The flags that say how another tool's file is to be read.

import { type Command, Option } from 'commander';
import { InputError } from '../design/input-error.ts';
import { listed } from '../design/wording.ts';
import {
  ALL,
  type Reading,
  READING_CHOICES,
  READING_FLAGS,
  READING_KEYS,
  Unsettled,
} from '../formats/imports/reading.ts';
import { decimalNumber, valueOfFlag, wholeNumber } from './options.ts';

const MEANINGS: Record<keyof Reading, string> = {
  link: 'the link, in the file’s own numbers, or all (default: the first, but all in optimize)',
  step: 'the time step, from 0, or all (default: 0)',
  side: 'departure if the base station was the transmitter (default: arrival)',
  bearingDeg: 'the panel’s broadside azimuth in the file’s frame (default: 0)',
  azimuthColumn: 'where the headers are only theta and phi',
  angleUnit: 'of the azimuth and the vertical angle',
  verticalFrom: 'where the vertical angle is 0',
  gainScale: 'decibels, linear power or linear amplitude',
  phaseUnit: 'of the paths’ phases',
  variable: 'the array to read, if several fit',
  conjugate: 'take the complex conjugate, for a tool whose steering phase has the other sign',
  elementOrder: 'which index runs fastest, and which way the rows count (default: rows-up)',
};

const choicesOf = (key: keyof Reading): readonly string[] | undefined =>
  (READING_CHOICES as Partial<Record<keyof Reading, readonly string[]>>)[key];

const VALUE_NAMES: Partial<Record<keyof Reading, string>> = {
  link: 'TX,RX',
  step: 'n',
  bearingDeg: 'degrees',
  variable: 'name',
};
const valueName = (key: keyof Reading): string => VALUE_NAMES[key] ?? choicesOf(key)?.join('|') ?? '';

function optionOf(key: keyof Reading): Option {
  const choices = choicesOf(key);
  if (choices) return new Option(`${READING_FLAGS[key]} <choice>`, MEANINGS[key]).choices(choices);
  const option = new Option(READING_FLAGS[key] + (valueName(key) && ` <${valueName(key)}>`), MEANINGS[key]);
  if (key === 'step') return option.argParser((text) => (text === ALL ? text : wholeNumber(text)));
  return key === 'bearingDeg' ? option.argParser(decimalNumber) : option;
}

export function withReadingFlags(command: Command, keys: readonly (keyof Reading)[]): Command {
  for (const key of keys) command.addOption(optionOf(key));
  return command;
}

export function readingOf(flags: object): Reading {
  const entries = READING_KEYS.map((key) => [key, valueOfFlag(flags, READING_FLAGS[key])] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** What to add to a refusal that flags can lift. */
export function flagsThatSettle(error: InputError): string {
  if (!(error instanceof Unsettled) || error.settings.length === 0) return '';
  const flags = error.settings.map((key) => `${READING_FLAGS[key]} ${valueName(key)}`);
  return ` To settle it here, give ${listed(flags, 'and')}.`;
}
