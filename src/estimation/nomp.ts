import { admitPath, freedom, NOISE_FLOOR, threshold } from './admission.ts';
import { refine } from './grid-refinement.ts';
import { PathFit } from './path-fit.ts';
import { findPeaks } from './peaks.ts';
import type { SearchGrid } from './search-grid.ts';
import type { Solver } from './solver.ts';

const MOST_STEPS = 8;
/** A step that explains less than this many noise variances is the last. */
const LEAST_PROGRESS = 4;

/** Newtonized OMP: after every pick, Gauss–Newton steps refine all directions and gains together. */
export function createNomp(grid: SearchGrid): Solver {
  const fit = new PathFit(grid.operator);
  const noiseVariance = (): number => fit.misfit / freedom(fit, 2);
  return (y) => {
    fit.start(y);
    while (fit.terms.length < fit.room) {
      const [best] = findPeaks(grid, grid.score(fit.residual), threshold(grid, fit));
      if (!best || !admitPath(grid, fit, best, 0)) break;
      for (let step = 0; step < MOST_STEPS; step++) {
        if (refine(fit, grid.interval) < LEAST_PROGRESS * noiseVariance() + NOISE_FLOOR / fit.y.length) break;
      }
    }
    return { waves: fit.waves(), noiseVariance: noiseVariance() };
  };
}
