// The like elements of a list as one array with a further axis: a cell of vectors, the field of a struct array,
// or JSON's lists of lists. Shorter elements are padded with NaN, or with 0 if they are complex.

import { once } from '../../numerics/collections.ts';
import { range } from '../../numerics/scalars.ts';
import { InputError } from '../../design/input-error.ts';
import {
  arrayOf,
  type ArrayValues,
  type Cell,
  entryCount,
  isNumeric,
  numbersOf,
  offsetOf,
  type StoredArray,
  stridesOf,
  unreadable,
} from '../../encoding/arrays/stored-array.ts';
import { checkFileSize } from '../../encoding/limits.ts';
import { quoted } from '../../encoding/refusals.ts';
import { anyNumberIn, complexIn } from './cells.ts';
import { UNLIKE } from './known-formats.ts';
import { Leaf, type Node } from './tree.ts';

export interface Stacked extends StoredArray {
  /** The axes along which some elements were shorter than others. */
  padded: readonly number[];
}

function complexTexts(cellAt: (index: number) => Cell, shape: readonly number[]): ArrayValues {
  const count = entryCount(shape);
  const real = new Float64Array(count);
  const imaginary = new Float64Array(count);
  for (let index = 0; index < count; index++) {
    const number = anyNumberIn(cellAt(index));
    if (!number)
      throw new InputError(
        `${quoted(String(cellAt(index)))} is not a number, but its list holds complex numbers. Mend it.`,
      );
    [real[index], imaginary[index]] = number;
  }
  return { real, imaginary, strides: stridesOf(shape, false) };
}

/** An array of cells. If any cell is text, the first such cell decides whether the array is complex or text. */
export function stackedCells(
  cellAt: (index: number) => Cell,
  firstText: Cell | undefined,
  shape: readonly number[],
): Stacked {
  if (complexIn(String(firstText)))
    return { shape, kind: 'complex', padded: [], load: () => complexTexts(cellAt, shape) };
  const kind = firstText === undefined ? 'real' : 'text';
  const load = (): ArrayValues<Cell> => {
    const count = entryCount(shape);
    const cells = kind === 'real' ? new Float64Array(count) : new Array<Cell>(count);
    for (let index = 0; index < count; index++) cells[index] = cellAt(index);
    return { real: cells, imaginary: null, strides: stridesOf(shape, false) };
  };
  return { shape, kind, padded: [], load };
}

function stackedValues(
  arrays: readonly (StoredArray | null)[],
  inner: readonly number[],
  isComplex: boolean,
): Omit<ArrayValues, 'strides'> {
  const size = entryCount(inner);
  checkFileSize(
    arrays.length * size * (isComplex ? 16 : 8),
    'Padded to one size, the elements of a list have',
  );
  const real = new Float64Array(arrays.length * size).fill(isComplex ? 0 : NaN);
  const imaginary = isComplex ? new Float64Array(real.length) : null;
  const within = stridesOf(inner, false);
  arrays.forEach((array, element) => {
    if (!array) return;
    const values = numbersOf(array);
    for (let entry = 0, count = entryCount(array.shape); entry < count; entry++) {
      const from = offsetOf(array.shape, values.strides, entry);
      const to = element * size + offsetOf(array.shape, within, entry);
      real[to] = values.real[from];
      if (imaginary) imaginary[to] = values.imaginary?.[from] ?? 0;
    }
  });
  return { real, imaginary };
}

/** Stacks the arrays, or returns undefined if they differ too much to hold one quantity. */
function stackedArrays(
  arrays: readonly (StoredArray | null)[],
  outer: readonly number[],
): Stacked | undefined {
  const present = arrays.filter((array) => array !== null);
  if (present.length === 0) return { ...arrayOf('real', [...outer, 0], []), isMatlab: true, padded: [] };
  const other = present.find((array) => !isNumeric(array));
  if (other)
    return present.every(({ kind }) => kind === other.kind)
      ? { ...unreadable(other.kind === 'text' ? UNLIKE : other.kind, outer), padded: [] }
      : undefined;
  const rank = present.reduce((most, { shape }) => Math.max(most, shape.length), 0);
  const inner = range(rank).map((axis) =>
    present.reduce((most, { shape }) => Math.max(most, shape[axis] ?? 1), 0),
  );
  const uneven = range(rank).filter((axis) =>
    present.some(({ shape }) => (shape[axis] ?? 1) !== inner[axis]),
  );
  const isComplex = present.some(({ kind }) => kind === 'complex');
  // MATLAB saves a complex array as real if it happens to be so.
  const isMixed = isComplex && present.some((array) => array.kind === 'real' && entryCount(array.shape) > 1);
  if (uneven.length + Number(isMixed) > 1) return;
  const shape = [...outer, ...inner];
  return {
    shape,
    kind: isComplex ? 'complex' : 'real',
    isMatlab: present[0].isMatlab,
    padded: uneven.map((axis) => outer.length + axis),
    load: once(() => ({ ...stackedValues(arrays, inner, isComplex), strides: stridesOf(shape, false) })),
  };
}

/** The elements fill `outer`, with the last axis running fastest. Undefined if they are not alike. */
export function stacked(elements: readonly Node[], outer: readonly number[]): Stacked | undefined {
  if (elements.every((element) => element === null || typeof element === 'string'))
    return stackedCells(
      (index) => elements[index] ?? NaN,
      elements.find((element) => element !== null),
      outer,
    );
  const arrays = elements.map((element) => {
    if (element instanceof Leaf) return element.array;
    return element === null || element === '' ? null : undefined;
  });
  if (arrays.includes(undefined)) return;
  return stackedArrays(
    arrays.map((array) => (array && entryCount(array.shape) > 0 ? array : null)),
    outer,
  );
}
