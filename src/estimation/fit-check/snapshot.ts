// Any weighted sum of the pilots and the polarizations is itself an observation of the same paths on one pilot.
// The strongest is the principal component of the rows y_p, which the steps s ← Σ_p (y_pᴴs) y_p approach.
// They favour no RF chain, so noise alone stays white. This is our addition.

import { type ComplexVector, complexZeros, energy, innerProduct } from '../../numerics/complex.ts';
import { indexOfMost, range } from '../../numerics/scalars.ts';

const STEPS = 3;

/** Takes rows of so many chains, at about unit mean power. The result's scale is arbitrary. */
export function strongestSnapshot(y: ComplexVector, chains: number): ComplexVector {
  const span = 2 * chains;
  if (y.length === span) return y;
  const rows = range(y.length / span).map((row) => y.subarray(row * span, (row + 1) * span));
  let snapshot = rows[indexOfMost(rows.map(energy))];
  for (let step = 0; step < STEPS; step++) {
    const next = complexZeros(chains);
    for (const row of rows) {
      const { re, im } = innerProduct(row, snapshot);
      for (let i = 0; i < span; i += 2) {
        next[i] += re * row[i] - im * row[i + 1];
        next[i + 1] += re * row[i + 1] + im * row[i];
      }
    }
    snapshot = next;
  }
  return snapshot;
}
