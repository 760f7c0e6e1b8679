// MATLAB stores text and cells column by column, in level 5 files and in MAT 7.3 alike.

import { range } from '../../numerics/scalars.ts';
import { longSides } from '../../encoding/arrays/stored-array.ts';
import type { Node } from './tree.ts';

/** The most letters that are read from one array. Longer text cannot hold the names of links. */
export const MOST_LETTERS = 2 ** 22;

export const lettersOf = (codes: ArrayLike<number>): string[] =>
  Array.from(codes, (code) => String.fromCharCode(code));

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

/** MATLAB's elements, which run down each column, as lists within lists. Sides of 1 are dropped. */
export function nestedLists(elements: readonly Node[], shape: readonly number[]): readonly Node[] {
  const [first, ...rest] = longSides(shape);
  if (rest.length === 0 || elements.length === 0) return elements;
  const lists = Array.from({ length: first }, (): Node[] => []);
  elements.forEach((element, index) => lists[index % first].push(element));
  return lists.map((list) => nestedLists(list, rest));
}
