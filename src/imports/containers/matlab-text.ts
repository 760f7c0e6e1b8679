import { range } from '../../numerics/scalars.ts';
import type { Node } from './tree.ts';

/** Of one array. Longer text is no name of a link. */
export const MOST_LETTERS = 2 ** 22;

/** A string for each row of a char array, whose letters run down each column. */
export function matlabText(letters: readonly string[], [rows = 1]: readonly number[]): Node {
  if (rows <= 1 || letters.length === 0) return letters.join('');
  const width = Math.floor(letters.length / rows);
  return range(rows).map((row) =>
    range(width)
      .map((column) => letters[row + rows * column])
      .join(''),
  );
}
