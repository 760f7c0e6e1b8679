// The horizontal ambiguity of group g, for azimuths Δ = sin θ₂ − sin θ₁ apart at its beam's centre φ_g:
//   χ_g(Δ) = Σ_n s_n exp(j k_g n Δ) / Σ_n s_n, with k_g = 2π d_y cos φ_g.
// The group's indicator s has N_y entries, and is passed as the list of its columns.
// This is from the paper, section IV-A, eq. (10), divided by its value at Δ = 0 and for any spacing d_y.

import { beamCentre, type Design } from '../design/design.ts';
import { columnWavenumber } from '../design/steering.ts';

/** k_g: the phase from column to column, per unit of Δ. */
export function groupWavenumber(design: Design, group: number): number {
  return columnWavenumber(design.array) * Math.sqrt(1 - beamCentre(design, group) ** 2);
}

/** |χ(Δ)|² at Δ = from + i · step. It is 0 for a group whose columns have all failed. */
export function horizontalAmbiguity(
  columns: readonly number[],
  wavenumber: number,
  { from, step, count }: { from: number; step: number; count: number },
): Float64Array {
  const phasors = (delta: number): Float64Array[] =>
    [Math.cos, Math.sin].map((part) =>
      Float64Array.from(columns, (column) => part(wavenumber * column * delta)),
    );
  const [re, im] = phasors(from);
  const [turnRe, turnIm] = phasors(step);
  const ratios = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    let totalRe = 0;
    let totalIm = 0;
    // The columns turn side by side, so that no product waits for the one before it.
    for (let n = 0; n < re.length; n++) {
      const termRe = re[n];
      const termIm = im[n];
      totalRe += termRe;
      totalIm += termIm;
      re[n] = termRe * turnRe[n] - termIm * turnIm[n];
      im[n] = termRe * turnIm[n] + termIm * turnRe[n];
    }
    ratios[i] = (totalRe ** 2 + totalIm ** 2) / Math.max(1, columns.length) ** 2;
  }
  return ratios;
}
