// Beam squint as a few panels that have none. Across the band the direction is scaled by s_p, and the response is
// smooth in it, so it is interpolated between S Chebyshev nodes:
//   a(s_p u, s_p v) ≈ Σ_i L_i(s_p) · a(s_i u, s_i v), with an error of about 2 (θ/2)^S / S!.
// L_i are Lagrange's polynomials, and θ is the largest phase that the squint adds. This is our addition.

import { range } from '../../numerics/scalars.ts';
import { type Band, squintPhase, squintScales } from '../../design/band.ts';
import type { AntennaArray } from '../../design/design.ts';

/** Of the amplitude, at a corner of the panel. The mean over the panel is far lower. */
const MOST_ERROR = 1e-3;

export interface SquintNode {
  /** s_i */
  scale: number;
  /** L_i at each pilot. */
  shares: number[];
}

export function squintNodes(array: AntennaArray, band: Band): SquintNode[] {
  const scales = squintScales(band);
  const reach = 1 - scales[0];
  const phase = squintPhase(array, band);
  let count = 1;
  for (let error = phase; error > MOST_ERROR && count < band.pilots; error *= phase / 2 / ++count);
  if (count === band.pilots)
    return scales.map((scale, own) => ({ scale, shares: scales.map((_, pilot) => Number(pilot === own)) }));
  const nodes = range(count).map((node) => 1 + reach * Math.cos((Math.PI * (node + 0.5)) / count));
  return nodes.map((scale, own) => ({
    scale,
    shares: scales.map((at) =>
      nodes.reduce(
        (share, other, node) => (node === own ? share : (share * (at - other)) / (scale - other)),
        1,
      ),
    ),
  }));
}
