import { type ComplexVector, complexZeros } from '../numerics/complex.ts';
import { InputError } from '../design/input-error.ts';
import { counted } from '../design/wording.ts';

/** A complex array as a file holds it, with real and imaginary parts interleaved. */
export interface ComplexArray {
  shape: readonly number[];
  values: Float32Array | Float64Array;
  isColumnMajor: boolean;
}

export interface VectorList {
  count: number;
  at(index: number): ComplexVector;
}

/** The array's vectors of one entry for each RF chain: its rows or, if only they fit, its columns. */
export function observationsIn({ shape, values, isColumnMajor }: ComplexArray, chains: number): VectorList {
  if (values.length === 0) throw new InputError('The array is empty. Save one row for each observation.');
  const sides = shape.filter((side) => side !== 1);
  while (sides.length < 2) sides.unshift(1);
  if (sides.length > 2 || !sides.includes(chains)) {
    throw new InputError(
      `The array has shape (${shape.join(', ')}), but the design has ${counted(chains, 'RF chain')}. ` +
        `Save y with shape (count, ${chains}), or use the design that it was measured with.`,
    );
  }
  const [rows, columns] = sides;
  const [down, across] = isColumnMajor ? [1, rows] : [columns, 1];
  const [count, vectorStride, entryStride] =
    columns === chains ? [rows, down, across] : [columns, across, down];
  const at = (index: number): ComplexVector =>
    complexZeros(chains).map((_, i) => values[2 * (index * vectorStride + (i >> 1) * entryStride) + (i % 2)]);

  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) {
    const [observation, chain] = [
      Math.floor((bad >> 1) / vectorStride) % count,
      Math.floor((bad >> 1) / entryStride) % chains,
    ];
    throw new InputError(
      `Observation ${observation} holds ${values[bad]} at RF chain ${chain}, both counted from 0. Mend or remove it.`,
    );
  }
  return { count, at };
}
