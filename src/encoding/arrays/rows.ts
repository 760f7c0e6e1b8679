// An array as rows: its first axes count the rows, and the others run within each. Rows and entries are counted with
// the last axis running fastest, whatever the order in the file.

import { type ComplexVector, complexZeros } from '../../numerics/complex.ts';
import { type ArrayValues, entryCount, offsetOf, stridesOf } from './stored-array.ts';

/** Where each row starts, and where each of its entries lies from there. */
function placesOf(
  shape: readonly number[],
  strides: readonly number[],
  length: number,
): { startOf: (row: number) => number; offsets: Float64Array } {
  return {
    startOf: (row) => offsetOf(shape, strides, row * length),
    offsets: new Float64Array(length).map((_, entry) => offsetOf(shape, strides, entry)),
  };
}

/** Returns a reader of rows with `length` entries each. The rows of a real array get imaginary parts of 0. */
export function rowReader(
  shape: readonly number[],
  { real, imaginary, strides }: ArrayValues,
  length: number,
): (row: number) => ComplexVector {
  const { startOf, offsets } = placesOf(shape, strides, length);
  return (row) => {
    const start = startOf(row);
    const values = complexZeros(length);
    for (let entry = 0; entry < length; entry++) {
      values[2 * entry] = real[start + offsets[entry]];
      if (imaginary) values[2 * entry + 1] = imaginary[start + offsets[entry]];
    }
    return values;
  };
}

/** An array of zeros, laid out as its file will hold it. */
export interface BlankArray {
  shape: number[];
  /** In NumPy's layout this holds the imaginary parts too, each after its real part. */
  real: Float64Array;
  imaginary: Float64Array | null;
  /** Writes one row, which is a ComplexVector if the array is complex. Entries past a short row stay as they are. */
  put: (row: number, values: ArrayLike<number>) => void;
}

export function blankArray(
  layout: 'numpy' | 'matlab',
  rows: readonly number[],
  within: readonly number[],
  isComplex: boolean,
): BlankArray {
  const shape = [...rows, ...within];
  const parts = isComplex ? 2 : 1;
  const step = layout === 'numpy' ? parts : 1;
  const real = new Float64Array(step * entryCount(shape));
  let imaginary: Float64Array | null = null;
  if (isComplex) imaginary = layout === 'numpy' ? real.subarray(1) : new Float64Array(real.length);
  const { startOf, offsets } = placesOf(
    shape,
    stridesOf(shape, layout === 'matlab', step),
    entryCount(within),
  );
  const put = (row: number, values: ArrayLike<number>): void => {
    const start = startOf(row);
    for (let entry = 0; parts * entry < values.length; entry++) {
      real[start + offsets[entry]] = values[parts * entry];
      if (imaginary) imaginary[start + offsets[entry]] = values[2 * entry + 1];
    }
  };
  return { shape, real, imaginary, put };
}
