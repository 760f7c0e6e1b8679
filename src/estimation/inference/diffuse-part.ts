// The posterior mean of the part of the channel that a map γ of variances on the grid describes:
//   ĥ_diffuse = Σ_l μ_l a_l, with μ_l = γ_l f_lᴴC⁻¹y.
// C is the R × R covariance of y. The array response a_l and ĥ_diffuse have N_y·N_z complex entries, and
// the sensing column f_l = F_a a_l has R. This is our addition, for Cluster-VBI.

import { type ComplexVector, complexZeros, fillPhasors } from '../../numerics/complex.ts';
import { range } from '../../numerics/scalars.ts';
import { elementCount } from '../../design/design.ts';
import { centrePhase, rowWavenumber } from '../../design/steering.ts';
import { type GridMap, type Receivers, responseTable } from '../operator/grid-products.ts';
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

/** The panel as one bank, with a chain for each row. */
function antennasOf({ operator, lines }: SearchGrid): Receivers {
  const { array } = operator;
  const responses = lines.map(({ v }) =>
    fillPhasors(complexZeros(array.rows), rowWavenumber(array) * v, -centrePhase(array, 0, v)),
  );
  return {
    chains: array.rows,
    bankEnds: Int32Array.of(array.columns),
    columns: new Int32Array(range(array.columns)),
    responses: responseTable(responses),
  };
}

function powerMap({ lines, sines, stride }: SearchGrid, variances: GridMap): PowerMap {
  const powers = new Float64Array(lines.length * sines.length);
  for (let line = 0, at = 0; line < lines.length; line++) {
    for (let from = line; from < variances.length; from += stride) powers[at++] = variances[from];
  }
  return { us: sines.slice(), vs: Float64Array.from(lines, ({ v }) => v), powers };
}

/** Returns the function from γ and C⁻¹y to the diffuse part. */
export function createDiffusePart(
  grid: SearchGrid,
): (variances: GridMap, weighted: ComplexVector) => DiffusePart {
  const antennas = antennasOf(grid);
  return (variances, weighted) => ({
    channel: grid.products.radiate(
      variances,
      weighted,
      complexZeros(elementCount(grid.operator.array)),
      antennas,
    ),
    map: powerMap(grid, variances),
  });
}
