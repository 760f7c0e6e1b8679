import type { ComplexVector } from './complex.ts';

/** Complex vectors of one length, one after another. */
export interface Vectors {
  count: number;
  length: number;
  values: Float32Array | Float64Array;
}

export const vectorAt = ({ length, values }: Vectors, index: number): ComplexVector =>
  new Float64Array(values.subarray(2 * length * index, 2 * length * (index + 1)));
