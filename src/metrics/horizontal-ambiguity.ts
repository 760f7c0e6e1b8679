// The horizontal ambiguity of group g, for azimuths Δ = sin θ₂ − sin θ₁ apart at its beam's centre φ_g:
//   χ_g(Δ) = Σ_n s_n exp(j k_g n Δ) / Σ_n s_n, with k_g = 2π d_y cos φ_g.
// The group's indicator s has N_y entries, and is passed as the list of its columns.
// This is from the paper, section IV-A, eq. (10), divided by its value at Δ = 0 and for any spacing d_y.

import { complexZeros, fillPhasors } from '../numerics/complex.ts';
import { beamCentre, type Design } from '../design/design.ts';
import { columnWavenumber } from '../design/steering.ts';

/** k_g: the phase from column to column, per unit of Δ. */
export function groupWavenumber(design: Design, group: number): number {
  return columnWavenumber(design.array) * Math.sqrt(1 - beamCentre(design, group) ** 2);
}

/** |χ(Δ)|² at Δ = from + i · step. */
export function horizontalAmbiguity(
  columns: readonly number[],
  wavenumber: number,
  { from, step, count }: { from: number; step: number; count: number },
): Float64Array {
  const total = complexZeros(count);
  const term = complexZeros(count);
  for (const column of columns) {
    fillPhasors(term, wavenumber * column * step, wavenumber * column * from);
    for (let i = 0; i < total.length; i++) total[i] += term[i];
  }
  const ratios = new Float64Array(count);
  for (let i = 0; i < count; i++)
    ratios[i] = (total[2 * i] ** 2 + total[2 * i + 1] ** 2) / columns.length ** 2;
  return ratios;
}
