// The runs that share a plot: the one that is shown, and those that are drawn with it.

import { deepEqual } from 'fast-equals';
import { isSameChannel } from '../../../scenario/channel.ts';
import { isSweptKey, SETTING_KEYS } from '../../../scenario/settings.ts';
import { shareObservations } from '../../../experiments/pairing.ts';
import { hasOwnEstimator } from '../../../experiments/plan.ts';
import { AXES, type Axis } from '../../../experiments/axes.ts';
import type { Point, Sweep } from '../../../experiments/sweep.ts';
import type { Run } from '../run.ts';
import { channelTitle } from '../../workspace/titles.ts';
import { type Curve, curvesOf, type Dimension, titleAlong } from './curves.ts';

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

const FIXED_KEYS = SETTING_KEYS.filter((key) => !isSweptKey(key));

const differIn = (drawn: readonly DrawnSweep[], describe: (sweep: Sweep) => unknown): boolean =>
  drawn.some(({ sweep }) => !deepEqual(describe(sweep), describe(drawn[0].sweep)));

/** The coordinates in which the runs differ. Several runs always name their estimators. */
function tellingDimensions(drawn: readonly DrawnSweep[], axis: Axis): Dimension[] {
  if (drawn.length === 1) return [];
  const telling = (['beam', 'design', ...AXES] as const).filter(
    (dimension) =>
      dimension !== axis &&
      // Only some channels have these, and the label names the channel.
      ((dimension !== 'paths' && dimension !== 'siteDistanceM') ||
        drawn.every(({ sweep }) => sweep.points[0].at[dimension] !== null)) &&
      differIn(drawn, ({ points }) => new Set(points.map((point) => titleAlong(point, dimension)))),
  );
  return ['estimator', ...telling];
}

/**
 * A label names all in which its run differs from the others: its coordinates, its channel, and for any other setting
 * the run's title. Labels that are still alike get that title too, and if need be a number.
 */
export function curvesOfAll(drawn: readonly DrawnSweep[], axis: Axis): DrawnCurve[] {
  const alsoNamed = tellingDimensions(drawn, axis);
  const differInChannel = drawn.some(
    ({ sweep }) => !isSameChannel(sweep.plan.channel, drawn[0].sweep.plan.channel),
  );
  const differInSettings =
    !differInChannel &&
    differIn(drawn, ({ points }) => FIXED_KEYS.map((key) => points[0].setup.scenario[key]));
  let before = 0;
  const curves = drawn.flatMap(({ title, sweep }) => {
    const offset = before;
    before += sweep.points.length;
    const marks = [
      ...(differInChannel ? [channelTitle(sweep.plan.channel)] : []),
      ...(differInSettings ? [title] : []),
    ];
    return curvesOf(sweep, axis, alsoNamed).map((curve) => ({
      ...curve,
      label: [curve.label, ...marks].join(', '),
      title,
      sweep,
      along: curve.points.map((index) => sweep.points[index]),
      points: curve.points.map((index) => offset + index),
    }));
  });
  if (drawn.length === 1) return curves;
  const titled = differInSettings ? curves : toldApart(curves, ({ label, title }) => `${label}, ${title}`);
  return toldApart(titled, ({ label }, place) => `${label} (${place + 1})`);
}
