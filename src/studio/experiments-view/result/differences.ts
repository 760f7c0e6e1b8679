// Which of a plot's curves get a paired difference, and against which.

import { type BeamName, isRival } from '../../../design/beams.ts';
import type { Axis } from '../../../experiments/axes.ts';
import type { MeasureKey } from '../../../experiments/measures.ts';
import { differenceOfPoints, observationsKey } from '../../../experiments/pairing.ts';
import { hasOwnEstimator } from '../../../experiments/plan.ts';
import type { PairedDifference } from '../../../experiments/statistics.ts';
import type { DrawnCurve } from './drawn-curves.ts';

export interface DifferenceRow {
  curve: DrawnCurve;
  reference: DrawnCurve;
  /** The curve minus the reference, for each value of the axis at which both met the same users. */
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

/** The curves that pass the first test which any curve passes, or else all the curves. */
const preferring = (
  curves: readonly DrawnCurve[],
  ...tests: ((curve: DrawnCurve) => boolean)[]
): readonly DrawnCurve[] =>
  tests.map((test) => curves.filter(test)).find(({ length }) => length > 0) ?? curves;

/** The closest references are those on the very same observations, and next those with the same estimator. */
const closestTo = (curve: DrawnCurve, references: readonly DrawnCurve[]): readonly DrawnCurve[] =>
  preferring(
    references,
    (reference) => haveSameObservations(curve, reference),
    ({ along }) => along[0].at.estimator === curve.along[0].at.estimator,
  );

const beamOf = ({ along }: DrawnCurve): BeamName => along[0].at.beam;

/**
 * The references are the curves of our own methods in the first run that has any. All others are held against them:
 * those of other runs, and those of the user's own weights in the same run. That run's rivals are held against its
 * group-wise beam.
 */
export function differenceRows(
  curves: readonly DrawnCurve[],
  axis: Axis,
  measure: MeasureKey,
): DifferenceRow[] {
  const hasOurEstimator = ({ sweep }: DrawnCurve): boolean => !hasOwnEstimator(sweep.plan);
  const candidates = preferring(
    curves,
    (curve) => hasOurEstimator(curve) && beamOf(curve) !== 'own',
    hasOurEstimator,
  );
  const references = candidates.filter(({ sweep }) => sweep === candidates[0].sweep);
  const designs = references.filter((curve) => beamOf(curve) === 'group-wise');
  const referencesFor = (curve: DrawnCurve): readonly DrawnCurve[] =>
    references.includes(curve) ? (isRival(beamOf(curve)) ? designs : []) : references;
  return curves
    .flatMap((curve) =>
      closestTo(curve, referencesFor(curve)).map((reference) =>
        differenceRow(curve, reference, axis, measure),
      ),
    )
    .filter(({ differences }) => differences.size > 0);
}
