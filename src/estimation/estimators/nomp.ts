// Newtonized OMP (NOMP) picks a peak of |fᴴr|² / ‖f‖², and after every pick takes steps that lower
//   ‖r‖² = ‖y − Σ_k x_k f(u_k, v_k)‖², over the K complex gains and the K directions.
// The observation y, the residual r and a sensing column f have R complex entries.
// The method is from Mamandipoor, Ramasamy and Madhow (2016), and is not in the paper. Our version moves all
// directions and gains together by Gauss–Newton steps, and stops at the threshold in admission.ts.

import { admitPeaks, freedom, gridPeaks, NOISE_FLOOR } from '../inference/admission.ts';
import { refine } from '../inference/grid-refinement.ts';
import { PathFit } from '../inference/path-fit.ts';
import type { SearchGrid } from '../operator/search-grid.ts';
import type { Solver } from './solver.ts';

const MOST_STEPS = 8;
/** A step that explains less than this many noise variances is the last. */
const LEAST_STEP_GAIN = 4;

export function createNomp(grid: SearchGrid): Solver {
  const fit = new PathFit(grid.operator);
  const noiseVariance = (): number => fit.misfit / freedom(fit, 2);
  const settle = (): void => {
    for (let step = 0; step < MOST_STEPS; step++) {
      if (refine(fit, grid.interval) < LEAST_STEP_GAIN * noiseVariance() + NOISE_FLOOR / fit.y.length) return;
    }
  };
  return (y) => {
    fit.start(y);
    while (admitPeaks(grid, fit, gridPeaks(grid, fit), settle) > 0);
    return { waves: fit.waves(), noiseVariance: noiseVariance() };
  };
}
