// The runs that share a plot: the one that is shown, and those that are drawn with it.

import type { MeasureKey } from '../../../experiments/measures.ts';
import { differenceOfPoints, observationsKey, shareObservations } from '../../../experiments/pairing.ts';
import { hasOwnEstimator } from '../../../experiments/plan.ts';
import type { PairedDifference } from '../../../experiments/statistics.ts';
import type { Axis } from '../../../experiments/axes.ts';
import type { Point, Sweep } from '../../../experiments/sweep.ts';
import type { Run } from '../run.ts';
import { type Curve, curvesOf } from './curves.ts';

/** Those that have a place along the run's axis. Only the sparse channel has a number of paths. */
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

interface DrawnSweep {
  title: string;
  sweep: Sweep;
}

/** Its `points` count on through all the sweeps. */
export interface DrawnCurve extends Curve {
  sweep: Sweep;
  /** The same points, themselves. */
  along: Point[];
}

/** Curves that share a label get another, which may use their place among those. */
function toldApart<C extends Curve>(curves: readonly C[], relabel: (curve: C, place: number) => string): C[] {
  return curves.map((curve) => {
    const namesakes = curves.filter(({ label }) => label === curve.label);
    return namesakes.length > 1 ? { ...curve, label: relabel(curve, namesakes.indexOf(curve)) } : curve;
  });
}

/** Where two runs would give the same label, it gains the run's title, and if need be a number. */
export function curvesOfAll(drawn: readonly DrawnSweep[], axis: Axis): DrawnCurve[] {
  let before = 0;
  const curves = drawn.flatMap(({ title, sweep }) => {
    const offset = before;
    before += sweep.points.length;
    return curvesOf(sweep, axis, drawn.length > 1).map((curve) => ({
      ...curve,
      title,
      sweep,
      along: curve.points.map((index) => sweep.points[index]),
      points: curve.points.map((index) => offset + index),
    }));
  });
  if (drawn.length === 1) return curves;
  const titled = toldApart(curves, ({ label, title }) => `${label}, ${title}`);
  return toldApart(titled, ({ label }, place) => `${label} (${place + 1})`);
}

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

/**
 * The first run with our own estimators is the reference. Another run's curve is held against the reference's curves on
 * the very same observations, or if there are none, against all on the same users.
 */
export function differenceRows(
  curves: readonly DrawnCurve[],
  axis: Axis,
  measure: MeasureKey,
): DifferenceRow[] {
  const { sweep } = curves.find((curve) => !hasOwnEstimator(curve.sweep.plan)) ?? curves[0];
  const references = curves.filter((curve) => curve.sweep === sweep);
  return curves
    .filter((curve) => curve.sweep !== sweep)
    .flatMap((curve) => {
      const alike = references.filter((reference) => haveSameObservations(curve, reference));
      return (alike.length > 0 ? alike : references).map((reference) =>
        differenceRow(curve, reference, axis, measure),
      );
    })
    .filter(({ differences }) => differences.size > 0);
}
