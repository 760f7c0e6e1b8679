import { range } from '../numerics/scalars.ts';
import { attempt, InputError } from '../design/input-error.ts';
import { type NumberSyntax, parseNumber } from './number-text.ts';

const MOST_VALUES = 1000;
/** Stands for the infinitely many bits of an ideal phase shifter. */
const IDEAL = 'ideal';

/** 0.1 × 3 is 0.3 here, and −0 is 0. */
const tidy = (value: number): number => Number(value.toFixed(10)) + 0;

/** A single number gives a range that begins and ends there. Null if the item is neither a number nor a range. */
export function rangeIn(item: string, syntax?: NumberSyntax): Record<'from' | 'step' | 'to', number> | null {
  const parts = attempt(() => item.split(':').map((part) => parseNumber(part, syntax)));
  if (!parts.ok || parts.value.length > 3) return null;
  const numbers = parts.value;
  return { from: numbers[0], step: numbers.length === 3 ? numbers[1] : 1, to: numbers[numbers.length - 1] };
}

function parseItem(item: string): number[] {
  if (item.toLowerCase() === IDEAL) return [Infinity];
  const written = rangeIn(item);
  if (!written) {
    throw new InputError(`“${item}” is not a number or a range. Write a list as 0,5,10 or as from:step:to.`);
  }
  const { from, step, to } = written;
  if (from === to && step !== 0) return [from];
  const count = Math.floor(tidy((to - from) / step)) + 1;
  if (step === 0 || count < 1) {
    throw new InputError(
      `The range ${item} is empty. In from:step:to, the step must lead from the first number to the last.`,
    );
  }
  if (count === 1)
    throw new InputError(
      `The range ${item} steps past its end at once. The step comes in the middle: from:step:to.`,
    );
  if (count > MOST_VALUES)
    throw new InputError(`The range ${item} has more than ${MOST_VALUES} values. Use a larger step.`);
  return range(count).map((index) => tidy(from + index * step));
}

/** The values of a list as MATLAB writes it, whose items may be ranges. A value that is repeated counts once. */
export function parseList(text: string, valuesOf: (item: string) => number[]): number[] {
  // Nobody writes 24 as 024, so this comma marks thousands or decimals.
  const [joined] = /(?<!\d)\d+,0\d+/.exec(text) ?? [];
  if (joined) {
    throw new InputError(
      `The comma in “${joined}” would separate two values. Write a number without a comma, as in 1024 or 0.05.`,
    );
  }
  const items = text.replace(/\s*:\s*/g, ':').split(/[\s,;[\]]+/);
  return [...new Set(items.filter((item) => item !== '').flatMap(valuesOf))];
}

/** "-10:5:0, 2.5" is −10, −5, 0 and 2.5. */
export function parseNumberList(text: string): number[] {
  return parseList(text, parseItem);
}

/** More than three evenly spaced values are written as a range. */
export function formatNumberList(values: readonly number[]): string {
  const step = tidy(values[1] - values[0]);
  const isRange =
    values.length > 3 &&
    values.every((value, index) => Number.isFinite(value) && value === tidy(values[0] + index * step));
  if (isRange) return `${values[0]}:${step}:${values[values.length - 1]}`;
  return values.map((value) => (value === Infinity ? IDEAL : value)).join(',');
}
