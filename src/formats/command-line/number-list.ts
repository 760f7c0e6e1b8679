import { range } from '../../numerics/scalars.ts';
import { InputError } from '../../design/input-error.ts';

const MOST_VALUES = 1000;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?$/i;
/** Stands for the infinitely many bits of an ideal phase shifter. */
const IDEAL = 'ideal';

/** 0.1 × 3 is 0.3 here, and −0 is 0. */
const tidy = (value: number): number => Number(value.toFixed(10)) + 0;

function parseItem(item: string): number[] {
  if (item.toLowerCase() === IDEAL) return [Infinity];
  const parts = item.split(':');
  if (parts.length > 3 || !parts.every((part) => NUMBER.test(part))) {
    throw new InputError(`“${item}” is not a number or a range. Write a list as 0,5,10 or as from:step:to.`);
  }
  const [from, to] = [Number(parts[0]), Number(parts[parts.length - 1])];
  const step = parts.length === 3 ? Number(parts[1]) : 1;
  const count = Math.floor(tidy((to - from) / step)) + 1;
  if (step === 0 || count < 1) {
    throw new InputError(
      `The range ${item} is empty. In from:step:to, the step must lead from the first number to the last.`,
    );
  }
  if (count === 1 && from !== to)
    throw new InputError(
      `The range ${item} steps past its end at once. The step comes in the middle: from:step:to.`,
    );
  if (count > MOST_VALUES)
    throw new InputError(`The range ${item} has more than ${MOST_VALUES} values. Use a larger step.`);
  return range(count).map((index) => tidy(from + index * step));
}

/** The values of a list as MATLAB writes it, whose items may be ranges. A value that is repeated counts once. */
export function parseList(text: string, valuesOf: (item: string) => number[]): number[] {
  const items = text.replace(/\s*:\s*/g, ':').split(/[\s,;[\]]+/);
  return [...new Set(items.filter((item) => item !== '').flatMap(valuesOf))];
}

/** "-10:5:0, 2.5" is −10, −5, 0 and 2.5. */
export function parseNumberList(text: string): number[] {
  return parseList(text.replaceAll('−', '-'), parseItem);
}

/** As a range, where the values are one. */
export function formatNumberList(values: readonly number[]): string {
  const step = tidy(values[1] - values[0]);
  const isRange =
    values.length > 3 &&
    values.every((value, index) => Number.isFinite(value) && value === tidy(values[0] + index * step));
  if (isRange) return `${values[0]}:${step}:${values[values.length - 1]}`;
  return values.map((value) => (value === Infinity ? IDEAL : value)).join(',');
}
