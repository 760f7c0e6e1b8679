import { admitPeaks, gridPeaks } from '../inference/admission.ts';
import type { PathFit } from '../inference/path-fit.ts';
import type { Peak } from '../operator/peaks.ts';
import { Posterior } from '../inference/posterior.ts';
import type { SearchGrid } from '../operator/search-grid.ts';
import type { Solution, Solver } from './solver.ts';
import { untangle } from '../inference/untangle.ts';

export const MOST_ITERATIONS = 30;
/** An iteration that explains less than this many noise variances is the last. */
export const LEAST_PROGRESS = 2;

/** The directions from which paths may enter, highest score first. */
export type PeakSource = (grid: SearchGrid, fit: PathFit) => readonly Peak[];

/** Subspace-constrained variational Bayesian inference: the inverse is taken on the support alone. */
export function iterate(posterior: Posterior, source: PeakSource, mostIterations: number): void {
  const { grid, fit } = posterior;
  for (let count = 0; count < mostIterations; count++) {
    const before = fit.misfit;
    posterior.initialisePriors(admitPeaks(grid, fit, source(grid, fit)));
    posterior.update();
    if (Math.abs(before - fit.misfit) < LEAST_PROGRESS * posterior.noiseVariance) return;
  }
}

export function converge(posterior: Posterior): void {
  const search = (): void => iterate(posterior, gridPeaks, MOST_ITERATIONS);
  search();
  untangle(posterior, search);
}

export function solutionOf({ fit, noiseVariance }: Posterior): Solution {
  return { waves: fit.waves(), noiseVariance };
}

export function createScVbi(grid: SearchGrid): Solver {
  const posterior = new Posterior(grid);
  return (y) => {
    posterior.start(y);
    converge(posterior);
    return solutionOf(posterior);
  };
}
