import { type ComplexVector, energy } from '../numerics/complex.ts';
import type { Direction } from '../design/steering.ts';
import { admitPaths } from './admission.ts';
import { Posterior } from './posterior.ts';
import type { SearchGrid } from './search-grid.ts';

export interface ScVbiSettings {
  mostSweeps: number;
  /** Directions worth trying beside those of the grid. */
  suggestions: readonly Direction[];
}

/** A sweep that explains less than this many noise variances is the last. */
const LEAST_PROGRESS = 2;

/** Subspace-constrained variational Bayesian inference: the inverse is taken on the support alone. */
export function scVbi(
  grid: SearchGrid,
  y: ComplexVector,
  { mostSweeps, suggestions }: ScVbiSettings,
): Posterior {
  const posterior = new Posterior(grid, y);
  const suggested = suggestions.map(({ u, v }) => grid.operator.atom(u, v));
  for (let sweep = 0; sweep < mostSweeps; sweep++) {
    const before = energy(posterior.residual);
    admitPaths(posterior, suggested);
    posterior.updateNoise();
    posterior.moveGrid();
    posterior.updateNoise();
    posterior.updateGains();
    posterior.dropInsignificant();
    posterior.updatePrecisions();
    posterior.updateActivities();
    posterior.updateNoise();
    if (posterior.noisePrecision * Math.abs(before - energy(posterior.residual)) < LEAST_PROGRESS) break;
  }
  return posterior;
}
