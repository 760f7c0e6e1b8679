// Which of a plot's curves get a paired difference, and against which.

import type { Axis } from '../../../experiments/axes.ts';
import type { MeasureKey } from '../../../experiments/measures.ts';
import { differenceOfPoints, observationsKey } from '../../../experiments/pairing.ts';
import { hasOwnEstimator } from '../../../experiments/plan.ts';
import type { PairedDifference } from '../../../experiments/statistics.ts';
import type { DrawnCurve } from './drawn-runs.ts';

export interface DifferenceRow {
  curve: DrawnCurve;
  reference: DrawnCurve;
  /** The curve minus the reference, by the place along the axis. Only where they met the same users. */
  differences: Map<number | null, PairedDifference>;
}

function differenceRow(
  curve: DrawnCurve,
  reference: DrawnCurve,
  axis: Axis,
  measure: MeasureKey,
): DifferenceRow {
  const entries = curve.along.flatMap((point) => {
    const partner = reference.along.find(({ at }) => at[axis] === point.at[axis]);
    const paired =
      partner &&
      differenceOfPoints({ sweep: reference.sweep, point: partner }, { sweep: curve.sweep, point }, measure);
    return paired ? [[point.at[axis], paired] as const] : [];
  });
  return { curve, reference, differences: new Map(entries) };
}

function haveSameObservations(first: DrawnCurve, second: DrawnCurve): boolean {
  const keys = new Set(first.along.map(({ setup }) => observationsKey(setup)));
  return second.along.some(({ setup }) => keys.has(observationsKey(setup)));
}

/** The closest rivals are those on the very same observations, and next those with the same estimator. */
function rivalsOf(curve: DrawnCurve, references: readonly DrawnCurve[]): readonly DrawnCurve[] {
  const sameObservations = references.filter((reference) => haveSameObservations(curve, reference));
  const sameEstimator = references.filter(
    ({ along }) => along[0].at.estimator === curve.along[0].at.estimator,
  );
  return [sameObservations, sameEstimator].find(({ length }) => length > 0) ?? references;
}

/**
 * The references are the curves of our own methods in the first run that has any. All others are held against them:
 * those of other runs, and those of the user's own weights in the same run.
 */
export function differenceRows(
  curves: readonly DrawnCurve[],
  axis: Axis,
  measure: MeasureKey,
): DifferenceRow[] {
  const withOurEstimators = curves.filter(({ sweep }) => !hasOwnEstimator(sweep.plan));
  const ours = withOurEstimators.filter(({ along }) => along[0].at.beam !== 'own');
  const candidates = [ours, withOurEstimators].find(({ length }) => length > 0) ?? curves;
  const references = candidates.filter(({ sweep }) => sweep === candidates[0].sweep);
  return curves
    .filter((curve) => !references.includes(curve))
    .flatMap((curve) =>
      rivalsOf(curve, references).map((rival) => differenceRow(curve, rival, axis, measure)),
    )
    .filter(({ differences }) => differences.size > 0);
}
