// The texts typed into a form are judged together, so that 70 rows and subarrays of 10 can be typed one after the other.

import { range } from '../../numerics/scalars.ts';
import { attempt, type Outcome } from '../../design/input-error.ts';
import { parseNumber } from '../../flags/number-text.ts';

export type Changes<Key extends string> = Partial<Record<Key, number>>;
/** Returns the reason if the changes are refused. */
export type Judge<Key extends string> = (changes: Changes<Key>) => string | null;

export interface Entry<Key extends string> {
  key: Key;
  label: string;
  text: string;
  /** Null for a field that may be empty, and is. */
  reading: Outcome<number | null>;
}

export interface Refused<Key extends string> {
  entries: readonly Entry<Key>[];
  message: string;
}

/** Each further entry doubles the combinations to try. */
const MOST_COMBINED = 8;

export const readField = (label: string, text: string, isWhole: boolean): Outcome<number> =>
  text.trim() === ''
    ? { ok: false, message: `${label} is empty. Type a number, or press Escape to go back.` }
    : attempt(() => parseNumber(text, { isWhole, hasDecimalComma: true }));

const changesOf = <Key extends string>(entries: readonly Entry<Key>[]): Changes<Key> =>
  Object.fromEntries(
    entries.flatMap(({ key, reading }) => (reading.ok ? [[key, reading.value]] : [])),
  ) as Changes<Key>;

/** The combinations of the latest items that leave something out, the largest first. */
function partsOf<T>(items: readonly T[]): T[][] {
  const latest = items.slice(-MOST_COMBINED);
  return range(2 ** latest.length)
    .map((bits) => latest.filter((_, index) => bits & (1 << index)))
    .filter(({ length }) => length > 0 && length < items.length)
    .sort((a, b) => b.length - a.length);
}

/** Applies as many of the entries as work together, and returns the others. */
export function applyMost<Key extends string>(
  entries: readonly Entry<Key>[],
  apply: Judge<Key>,
): Refused<Key> | null {
  const numbers = entries.filter(({ reading }) => reading.ok);
  const refusal = numbers.length > 0 ? apply(changesOf(numbers)) : null;
  const applied = refusal ? (partsOf(numbers).find((part) => !apply(changesOf(part))) ?? []) : numbers;
  const left = entries.filter((entry) => !applied.includes(entry));
  const reasons = [
    ...left.flatMap(({ reading }) => (reading.ok ? [] : reading.message)),
    refusal ?? [],
  ].flat();
  return left.length > 0 ? { entries: left, message: [...new Set(reasons)].join('\n') } : null;
}
