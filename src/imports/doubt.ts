// What a reader could not be sure of, with the settings that say it. The command names their flags, and the page
// marks their fields.

import { InputError } from '../design/input-error.ts';
import { listed } from '../design/wording.ts';
import { shellWord } from '../encoding/shell-word.ts';
import { READING_FLAGS, type ReadingKey, valueName } from './reading.ts';

/** Something that was assumed or left out, fit to show to a user. */
export interface ImportWarning {
  code: string;
  message: string;
}

/** The settings that would settle a doubt, each with an example of its value where that helps. */
export type Settlers = readonly (ReadingKey | readonly [key: ReadingKey, example: string])[];

export interface Doubt extends ImportWarning {
  settings?: Settlers;
}

/** A refusal that these settings can lift. */
export class Unsettled extends InputError {
  readonly settings: Settlers;

  constructor(message: string, settings: Settlers) {
    super(message);
    this.settings = settings;
  }
}

export const keysOf = (settings: Settlers = []): ReadingKey[] =>
  settings.map((setting) => (typeof setting === 'string' ? setting : setting[0]));

/** Whether some setting is named with several values, of which the user is to choose one. */
export const hasAlternatives = (settings: Settlers): boolean =>
  new Set(keysOf(settings)).size < settings.length;

/** A sentence that names the flags, to add to a message. It is empty if there are no settings. */
export function flagsThatSettle(settings: Settlers = []): string {
  const flags = settings.map((setting) =>
    typeof setting === 'string'
      ? `${READING_FLAGS[setting]} ${valueName(setting)}`.trim()
      : `${READING_FLAGS[setting[0]]} ${shellWord(setting[1].replace(/\p{Cc}/gu, ' '))}`,
  );
  // Columns that still need names are all required, and so are no alternatives.
  const isChoice = hasAlternatives(settings) && !flags.every((flag) => flag.endsWith('=NAME'));
  return flags.length > 0 ? ` To settle it here, give ${listed(flags, isChoice ? 'or' : 'and')}.` : '';
}

export const withFlags = (doubts: readonly Doubt[]): ImportWarning[] =>
  doubts.map(({ code, message, settings }) => ({ code, message: message + flagsThatSettle(settings) }));

/** A message, perhaps with what settles it, or nothing if there is no doubt. */
export type PossibleDoubt = false | undefined | string | [string, ...Settlers];

/** Turns a table of possible doubts, keyed by their codes, into a list of those that apply. */
export const doubtsIn = (found: Record<string, PossibleDoubt>): Doubt[] =>
  Object.entries(found).flatMap(([code, doubt]) => {
    if (!doubt) return [];
    const [message, ...settings] = typeof doubt === 'string' ? [doubt] : doubt;
    return { code, message, settings };
  });

/** The end of a message about gains that may lack the phase of their delays. */
export const CARRIER_TERM_ADVICE =
  'the term exp(−j2π f τ) of each path’s delay, and then the paths add up wrongly. Give the carrier to add that term, or 0 if the phases include it already.';
