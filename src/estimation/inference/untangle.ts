// A greedy pick can land on a side lobe, or beside a path that a stronger neighbour has half absorbed.
// False paths then patch what it leaves, and no single step undoes that. They show as a tangle: terms
// that overlap so much that they inflate one another's variance, to κΣ_ll ‖f‖² > 1.2.
// The search then starts again from other places, and keeps a result if it lowers
//   R ln ‖r‖² + K (ln L + 1),
// for a residual r of R measurements, K paths and L grid points. These restarts are our addition.

import { power } from '../../numerics/complex.ts';
import type { Direction } from '../../design/steering.ts';
import { gridPeaks, inflation, NOISE_FLOOR, offerPath, pathCost } from './admission.ts';
import type { PathFit, Term } from './path-fit.ts';
import type { Posterior } from './posterior.ts';

const LEAST_INFLATION = 1.2;
/** Two terms may simply be two close paths. */
const SMALLEST_TANGLE = 3;
/** More than this is a cluster of rays, which no other start would mend. */
const LARGEST_TANGLE = 20;
/** A restarted path finds its place before the tests of significance see it. */
const SETTLING_STEPS = 2;

/** Clears away some of a tangle, given strongest first, and says where to start again. */
type Restart = (posterior: Posterior, tangle: readonly Term[]) => Direction | undefined;

function clear(posterior: Posterior, terms: readonly Term[]): void {
  for (const term of terms) posterior.fit.remove(term);
  posterior.updateGains();
}

/** Removes the whole tangle, and starts from a peak other than the highest. */
const fromRunnerUp =
  (rank: number): Restart =>
  (posterior, tangle) => {
    clear(posterior, tangle);
    return gridPeaks(posterior.grid, posterior.fit).at(rank);
  };

/** Keeps the tangle's stronger terms, and starts from the next one, moved sideways. */
const movedBy =
  (rank: number, beamwidths: number): Restart =>
  (posterior, tangle) => {
    const { columns, spacing } = posterior.grid.operator.array;
    const { u, v } = tangle[rank].atom;
    clear(posterior, tangle.slice(rank));
    return { u: u + beamwidths / (columns * spacing.horizontal), v };
  };

/** About where a group of neighbouring columns has its nearest false maximum. */
const SHIFT = 1.3;
const bothWays = (rank: number): Restart[] => [movedBy(rank, SHIFT), movedBy(rank, -SHIFT)];
const RESTARTS = [fromRunnerUp(1), ...bothWays(1), ...bothWays(2), fromRunnerUp(2), ...bothWays(0)];

/** −ln p(y), but for a constant, where each path costs what it takes to be admitted. */
function descriptionLength({ grid, fit }: Posterior): number {
  return fit.operator.measurements * Math.log(fit.misfit + NOISE_FLOOR) + pathCost(grid) * fit.terms.length;
}

/** The terms that inflate one another, strongest first, or none if they are too few. */
export function tangleOf({ terms }: PathFit): Term[] {
  const tangle = terms.filter((term) => inflation(term) > LEAST_INFLATION);
  return tangle.length < SMALLEST_TANGLE ? [] : tangle.sort((a, b) => power(b) - power(a));
}

/** Tries other starts while there is a tangle, and keeps each that explains y more briefly. */
export function untangle(posterior: Posterior, search: () => void): void {
  const { grid, fit } = posterior;
  for (const restart of RESTARTS) {
    const tangle = tangleOf(fit);
    if (tangle.length === 0 || tangle.length > LARGEST_TANGLE) return;
    const saved = fit.save();
    const { noiseVariance } = posterior;
    const length = descriptionLength(posterior);
    const start = restart(posterior, tangle);
    if (start && offerPath(grid, fit, start) > 0) {
      posterior.initialisePriors(1);
      for (let step = 0; step < SETTLING_STEPS; step++) posterior.moveGrid();
      posterior.update();
      search();
      if (descriptionLength(posterior) < length) continue;
    }
    fit.restore(saved);
    posterior.noiseVariance = noiseVariance;
  }
}
