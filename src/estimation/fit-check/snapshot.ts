// Any weighted sum of the pilots is itself an observation of the same paths on one pilot.
// The strongest is the principal component of the rows y_p, which the steps s ← Σ_p (y_pᴴs) y_p approach.
// They favour no RF chain, so noise alone stays white. This is our addition.

import { type ComplexVector, complexZeros, energy, innerProduct } from '../../numerics/complex.ts';
import { indexOfMost } from '../../numerics/scalars.ts';

const STEPS = 3;

/** Takes the chains at each pilot, at about unit mean power. The result's scale is arbitrary. */
export function strongestSnapshot(rows: readonly ComplexVector[]): ComplexVector {
  if (rows.length === 1) return rows[0];
  const span = rows[0].length;
  let snapshot = rows[indexOfMost(rows.map(energy))];
  for (let step = 0; step < STEPS; step++) {
    const next = complexZeros(span / 2);
    for (const row of rows) {
      const { re, im } = innerProduct(row, snapshot);
      for (let i = 0; i < span; i += 2) {
        next[i] += re * row[i] - im * row[i + 1];
        next[i + 1] += re * row[i + 1] + im * row[i];
      }
    }
    const size = Math.sqrt(energy(next)) || 1;
    snapshot = next.map((part) => part / size);
  }
  return snapshot;
}
