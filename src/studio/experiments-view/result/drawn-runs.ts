// The runs that share a plot: the one that is shown, and those that are drawn with it.

import { shareObservations } from '../../../experiments/pairing.ts';
import { hasOwnEstimator } from '../../../experiments/plan.ts';
import type { Run } from '../run.ts';

/**
 * The other runs that have a value along this run's axis. For example, only the sparse channel has a number of paths.
 */
export const drawableWith = ({ id, axis }: Run, runs: readonly Run[]): Run[] =>
  runs.filter(
    (other) => other.id !== id && (axis === 'phaseBits' || other.sweep.points[0].at[axis] !== null),
  );

/** Until the user chooses, their own estimates are drawn with every run on the same observations. */
function companionsOf(run: Run, runs: readonly Run[]): Run[] {
  const { drawnWith, sweep } = run;
  return drawableWith(run, runs).filter(({ id, sweep: other }) =>
    drawnWith
      ? drawnWith.includes(id)
      : (hasOwnEstimator(sweep.plan) || hasOwnEstimator(other.plan)) && shareObservations(sweep, other),
  );
}

/** The oldest comes first, so that a curve keeps its colour whichever run is shown. */
export const drawnRuns = (run: Run, runs: readonly Run[]): Run[] =>
  [run, ...companionsOf(run, runs)].sort(
    (a, b) => a.startedAt - b.startedAt || a.title.localeCompare(b.title),
  );
