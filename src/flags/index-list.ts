import { range } from '../numerics/scalars.ts';
import { InputError } from '../design/input-error.ts';
import { MOST_ANTENNAS } from '../design/validation.ts';
import { parseList, rangeIn } from './number-list.ts';

function parseItem(item: string): number[] {
  const written = rangeIn(item, { isWhole: true });
  if (!written || !Object.values(written).every((part) => Number.isInteger(part) && part >= 0)) {
    throw new InputError(
      `“${item}” is not an index. List whole numbers from 0, and ranges such as 8:15 or 0:2:14.`,
    );
  }
  const { from, step, to } = written;
  const count = Math.floor((to - from) / step) + 1;
  if (!(count >= 1 && count <= MOST_ANTENNAS)) {
    throw new InputError(
      `The range ${item} is empty or longer than any panel. Write from:to or from:step:to, rising.`,
    );
  }
  return range(count).map((index) => from + index * step);
}

/** "3, 8:10 20:2:24" is 3, 8, 9, 10, 20, 22 and 24: ranges are MATLAB's, and hold both ends. */
export function parseIndexList(text: string): number[] {
  return parseList(text, parseItem);
}

/** Rising, with neighbours joined into ranges. */
export function formatIndexList(indices: readonly number[]): string {
  const runs: [number, number][] = [];
  for (const index of indices.toSorted((a, b) => a - b)) {
    const last = runs.at(-1);
    if (last && index <= last[1] + 1) last[1] = index;
    else runs.push([index, index]);
  }
  return runs.map(([from, to]) => (from === to ? from : `${from}:${to}`)).join(', ');
}
