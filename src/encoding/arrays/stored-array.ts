// An array in any container. Its shape is known at once, and its entries are read only on demand.

import { shallowEqual } from 'fast-equals';

/** A number, or text as the file has it. */
export type Cell = number | string;

/** In both parts, the entry with the indices i is at Σ i_k · strides_k. Only an array of text holds strings. */
export interface ArrayValues<Entry = number> {
  real: ArrayLike<Entry>;
  imaginary: ArrayLike<number> | null;
  strides: readonly number[];
}

/** Compressed sparse columns: column j holds the entries from starts[j] up to starts[j + 1], each in its row. */
export interface SparseValues extends Omit<ArrayValues, 'strides'> {
  starts: ArrayLike<number>;
  rows: ArrayLike<number>;
}

export interface StoredArray {
  shape: readonly number[];
  /** An array of the kind `complex`, `real` or `text` can be loaded. Any other kind only describes the variable. */
  kind: string;
  /** MATLAB has no vectors, so a last side of 1 means nothing there. */
  isMatlab?: boolean;
  load: () => ArrayValues<Cell>;
  /** Loads a sparse matrix as its file holds it, where `load` would expand it. Other arrays lack this. */
  loadSparse?: () => SparseValues;
}

/** NumPy's own limit. */
export const MOST_AXES = 64;

export const entryCount = (shape: readonly number[]): number =>
  shape.reduce((count, side) => count * side, 1);

/** The axes that are longer than 1, or empty. */
export const longAxes = (shape: readonly number[]): number[] =>
  shape.flatMap((side, axis) => (side === 1 ? [] : axis));

/** The axes of that length, which must be above 1. */
export const axesOfLength = (shape: readonly number[], length: number): number[] =>
  longAxes(shape).filter((axis) => shape[axis] === length);

export const longSides = (shape: readonly number[]): number[] => shape.filter((side) => side !== 1);

/** Whether the array has that shape, if sides of 1 are ignored. */
export const hasSides = ({ shape }: StoredArray, sides: readonly number[]): boolean =>
  shallowEqual(longSides(shape), longSides(sides));

export const isNumeric = ({ kind }: StoredArray): boolean => kind === 'real' || kind === 'complex';

export const numbersOf = (array: StoredArray): ArrayValues => array.load() as ArrayValues;

/** The strides of an array without gaps, in which each entry takes `step` numbers. */
export const stridesOf = (shape: readonly number[], isColumnMajor: boolean, step = 1): number[] =>
  shape.map((_, axis) => step * entryCount(isColumnMajor ? shape.slice(0, axis) : shape.slice(axis + 1)));

/** The offset of an entry, given its index in row-major order. */
export function offsetOf(shape: readonly number[], strides: readonly number[], index: number): number {
  let offset = 0;
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    offset += (index % shape[axis]) * strides[axis];
    index = Math.floor(index / shape[axis]);
  }
  return offset;
}

/** A variable that can be named in a message, but has no values to load. */
export const unreadable = (kind: string, shape: readonly number[] = []): StoredArray => ({
  kind,
  shape,
  load: () => ({ real: [], imaginary: null, strides: shape.map(() => 0) }),
});

/** An array from its entries in row-major order. */
export const arrayOf = (
  kind: string,
  shape: readonly number[],
  real: ArrayLike<Cell>,
  imaginary: ArrayLike<number> | null = null,
): StoredArray => ({ kind, shape, load: () => ({ real, imaginary, strides: stridesOf(shape, false) }) });

/** A copy of the real or the imaginary part, in row-major order. */
export function packedPart(
  { shape }: StoredArray,
  part: ArrayLike<number>,
  strides: readonly number[],
): Float64Array {
  const packed = new Float64Array(entryCount(shape));
  for (let index = 0; index < packed.length; index++) packed[index] = part[offsetOf(shape, strides, index)];
  return packed;
}

/** The real array at one index of an axis, which becomes a side of 1. */
export function sliceOf<Sliced extends StoredArray>(array: Sliced, axis: number, index: number): Sliced {
  const shape = array.shape.with(axis, 1);
  const load = (): ArrayValues => {
    const { real, strides } = numbersOf(array);
    const packed = new Float64Array(entryCount(shape)).map(
      (_, entry) => real[index * strides[axis] + offsetOf(shape, strides, entry)],
    );
    return { real: packed, imaginary: null, strides: stridesOf(shape, false) };
  };
  return { ...array, shape, load, loadSparse: undefined };
}

/** Two real arrays of one shape as the parts of a complex one. */
export function joinedParts<Joined extends StoredArray>(real: Joined, imaginary: StoredArray): Joined {
  const load = (): ArrayValues => {
    const first = numbersOf(real);
    const second = numbersOf(imaginary);
    if (shallowEqual(first.strides, second.strides)) return { ...first, imaginary: second.real };
    return {
      real: packedPart(real, first.real, first.strides),
      imaginary: packedPart(real, second.real, second.strides),
      strides: stridesOf(real.shape, false),
    };
  };
  return { ...real, kind: 'complex', load, loadSparse: undefined };
}

/** A real array whose axis of two holds the real and the imaginary part. That axis becomes a side of 1. */
export const pairedAlong = <Paired extends StoredArray>(array: Paired, axis: number): Paired =>
  joinedParts(sliceOf(array, axis, 0), sliceOf(array, axis, 1));

/** Drops an axis, which must have the length 1. */
export function withoutAxis<Shorter extends StoredArray>(array: Shorter, axis: number): Shorter {
  const load = (): ArrayValues<Cell> => {
    const values = array.load();
    return { ...values, strides: values.strides.toSpliced(axis, 1) };
  };
  return { ...array, shape: array.shape.toSpliced(axis, 1), load, loadSparse: undefined };
}
