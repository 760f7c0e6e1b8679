// Subspace-constrained variational Bayesian inference (SC-VBI) for y = Fx + w. Each iteration admits peaks of
// the residual, moves their directions, and updates the posterior with an inverse on the support alone:
//   Σ = (κF_SᴴF_S + diag⟨ρ⟩)⁻¹ and μ = κΣF_Sᴴy, with x = 0 off the support.
// F is R × L, its K columns on the support are F_S, and Σ is K × K. κ and ρ are the precisions of w and x.
// The paper, section V-C, outlines the method. The steps are our reconstruction, from that outline and the
// abstract of Liu, Zhou and Xu (arXiv 2407.16947). The restarts are our addition.

import { admitPeaks, gridPeaks } from '../inference/admission.ts';
import { createFurtherSearch } from '../inference/further-search.ts';
import type { PathFit } from '../inference/path-fit.ts';
import type { Peak } from '../operator/peaks.ts';
import { LEAST_SIGNIFICANCE, Posterior } from '../inference/posterior.ts';
import type { SearchGrid } from '../operator/search-grid.ts';
import type { Solution, Solver } from './solver.ts';
import { untangle } from '../inference/untangle.ts';

const MOST_ITERATIONS = 30;
/** An iteration that explains less than this many noise variances is the last. */
export const LEAST_PROGRESS = 2;

/** The directions from which paths may enter, highest score first. */
export type PeakSource = (grid: SearchGrid, fit: PathFit) => readonly Peak[];

/** Updates the posterior once peaks have been admitted. Returns whether ‖r‖² has moved on from `before`. */
function advance(posterior: Posterior, admitted: number, before: number): boolean {
  posterior.initialisePriors(admitted);
  posterior.update();
  return Math.abs(before - posterior.fit.misfit) >= LEAST_PROGRESS * posterior.noiseVariance;
}

export function iterate(posterior: Posterior, source: PeakSource): void {
  const { grid, fit } = posterior;
  for (let count = 0; count < MOST_ITERATIONS; count++) {
    const before = fit.misfit;
    if (!advance(posterior, admitPeaks(grid, fit, source(grid, fit)), before)) return;
  }
}

/** As `iterate` over the whole grid, but without a last step of the grid that would change next to nothing. */
export function converge(posterior: Posterior): void {
  const { grid, fit } = posterior;
  for (let count = 0; count < MOST_ITERATIONS; count++) {
    const before = fit.misfit;
    const admitted = admitPeaks(grid, fit, gridPeaks(grid, fit));
    if (admitted === 0 && posterior.isSettled) {
      // The newest entries' gains have not yet seen their priors.
      if (count > 0) posterior.updateGains(LEAST_SIGNIFICANCE);
      break;
    }
    if (!advance(posterior, admitted, before)) break;
  }
}

export const restart = (posterior: Posterior): void =>
  untangle(posterior, () => iterate(posterior, gridPeaks));

export function solutionOf({ fit, noiseVariance }: Posterior): Solution {
  return { waves: fit.waves(), noiseVariance };
}

export function createScVbi(grid: SearchGrid): Solver {
  const posterior = new Posterior(grid);
  const searchFurther = createFurtherSearch(posterior);
  return (y) => {
    posterior.start(y);
    converge(posterior);
    restart(posterior);
    return searchFurther(y);
  };
}
