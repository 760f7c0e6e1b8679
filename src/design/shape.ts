// How h and y lie in memory: pilot by pilot, within a pilot polarization by polarization, and within that one complex
// entry for each element (h) or for each RF chain (y). An element has one port for each polarization.

import { type ComplexVector, complexZeros } from '../numerics/complex.ts';

export interface Shape {
  pilots: number;
  polarizations: number;
  /** The number of complex entries of one polarization at one pilot. */
  entries: number;
}

export const entriesPerPilot = ({ polarizations, entries }: Shape): number => polarizations * entries;
export const entriesOf = (shape: Shape): number => shape.pilots * entriesPerPilot(shape);
export const zerosOf = (shape: Shape): ComplexVector => complexZeros(entriesOf(shape));

/** A view of one polarization at one pilot. */
export function partOf(
  vector: ComplexVector,
  shape: Shape,
  pilot: number,
  polarization: number,
): ComplexVector {
  const start = 2 * shape.entries * (pilot * shape.polarizations + polarization);
  return vector.subarray(start, start + 2 * shape.entries);
}
