// Subspace-constrained variational Bayesian inference (SC-VBI) for y = Fx + w. Each iteration admits peaks of
// the residual, moves their directions, and updates the posterior with an inverse on the support alone:
//   Σ = (κF_SᴴF_S + diag⟨ρ⟩)⁻¹ and μ = κΣF_Sᴴy, with x = 0 off the support.
// F is R × L, its K columns on the support are F_S, and Σ is K × K. κ and ρ are the precisions of w and x.
// The paper, section V-C, outlines the method. The steps are our reconstruction, from that outline and the
// abstract of Liu, Zhou and Xu (arXiv 2407.16947). The restarts in `converge` are our addition.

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
