// The posterior mean of the part of the channel that a map γ of variances on the grid describes:
//   ĥ_diffuse = Σ_l μ_l a_l, with μ_l = γ_l f_lᴴC⁻¹y.
// C is the R × R covariance of y. The array response a_l and ĥ_diffuse have N_y·N_z complex entries, and
// the sensing column f_l = F_a a_l has R. This is our addition, for Cluster-VBI.

import { type ComplexVector, complexZeros, fillPhasors } from '../../numerics/complex.ts';
import { antennaCount } from '../../design/design.ts';
import { addOuterProduct, rowWavenumber } from '../../design/steering.ts';
import type { SearchGrid } from '../operator/search-grid.ts';

/** The mean power of the wave from each direction of a grid, at line · us.length + bin. */
export interface PowerMap {
  /** In the FFT's order: from 0 up, then from the most negative up. */
  us: Float64Array;
  vs: Float64Array;
  powers: Float64Array;
}

/** What arrives from a continuum of directions, beside the distinct paths. */
export interface DiffusePart {
  channel: ComplexVector;
  map: PowerMap;
}

/** `weighted` is C⁻¹y. Each line of the grid takes one FFT back to the columns. */
export function diffusePart(grid: SearchGrid, variances: Float64Array, weighted: ComplexVector): DiffusePart {
  const { operator, lines, sines } = grid;
  const { array } = operator;
  const channel = complexZeros(antennaCount(array));
  const [horizontal, vertical] = [complexZeros(sines.length), complexZeros(array.rows)];
  lines.forEach((line, index) => {
    const gains = grid.correlateLine(line, weighted);
    // The inverse transform divides by the number of bins.
    for (let i = 0; i < gains.length; i++)
      gains[i] *= sines.length * variances[index * sines.length + (i >> 1)];
    grid.fft.inverseTransform(horizontal, gains);
    fillPhasors(vertical, rowWavenumber(array) * line.v, operator.cornerPhase(0, line.v));
    addOuterProduct(channel, horizontal, vertical);
  });
  return {
    channel,
    map: { us: sines.slice(), vs: Float64Array.from(lines, ({ v }) => v), powers: variances.slice() },
  };
}
