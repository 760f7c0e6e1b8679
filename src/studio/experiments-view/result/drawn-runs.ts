// The runs that share a plot: the one that is shown, and those that are drawn with it.

import { deepEqual } from 'fast-equals';
import { recordOf } from '../../../numerics/collections.ts';
import { isSameChannel } from '../../../scenario/channel.ts';
import { isSweptKey, SETTING_KEYS } from '../../../scenario/settings.ts';
import { shareObservations } from '../../../experiments/pairing.ts';
import { hasOwnEstimator } from '../../../experiments/plan.ts';
import { AXES, type Axis } from '../../../experiments/axes.ts';
import { type Point, type Sweep, variedDimensions } from '../../../experiments/sweep.ts';
import type { Run } from '../run.ts';
import { channelTitle } from '../../workspace/titles.ts';
import { type Curve, curvesOf, type Dimension, DIMENSIONS, type Factor, titleAlong } from './curves.ts';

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
  /** The title is the user's own, so it takes the place of all that sets the run apart. */
  isNamed?: boolean;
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

type Factors = Curve['factors'];

/**
 * Each curve keeps the factors that vary within a run. What varies only between the runs stands for them, unless it
 * does not tell them apart or the user has named one: then the run itself is a factor.
 */
function factorsOf(
  curves: readonly (DrawnCurve & DrawnSweep)[],
  axis: Axis,
  between: readonly Dimension[],
  needsTitles: boolean,
): Factors[] {
  const within = DIMENSIONS.filter(
    (dimension) =>
      dimension !== axis && curves.some(({ sweep }) => variedDimensions(sweep.plan).includes(dimension)),
  );
  const picked = ({ factors }: Curve, dimensions: readonly Dimension[]): Factors =>
    recordOf(dimensions, (dimension) => factors[dimension]);
  const untitled = curves.map((curve): Factors => ({
    ...picked(curve, [...within, ...between]),
    channel: channelTitle(curve.sweep.plan.channel),
  }));
  const areDistinct = new Set(untitled.map((factors) => JSON.stringify(factors))).size === curves.length;
  if (areDistinct && !needsTitles) return untitled;
  const ofRuns: Factor[] = [...between.filter((dimension) => !within.includes(dimension)), 'channel'];
  const telling = ofRuns.filter((factor) => untitled.some((each) => each[factor] !== untitled[0][factor]));
  return curves.map((curve, index) => {
    const marks = curve.isNamed ? [] : telling.flatMap((factor) => untitled[index][factor] ?? []);
    const run = [curve.title, ...marks.filter((mark) => !curve.title.includes(mark))].join(', ');
    return { run, ...picked(curve, within) };
  });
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
  const curves = drawn.flatMap(({ title, isNamed, sweep }) => {
    const offset = before;
    before += sweep.points.length;
    const own = curvesOf(sweep, axis, isNamed ? [] : alsoNamed);
    const partsOf = ({ label }: Curve): (string | false)[] =>
      isNamed
        ? [(drawn.length > 1 || own.length === 1) && title, own.length > 1 && label]
        : [label, differInChannel && channelTitle(sweep.plan.channel), differInSettings && title];
    return own.map((curve) => ({
      ...curve,
      label: partsOf(curve).filter(Boolean).join(', '),
      title,
      isNamed,
      sweep,
      along: curve.points.map((index) => sweep.points[index]),
      points: curve.points.map((index) => offset + index),
    }));
  });
  const titled = toldApart(curves, ({ label, title }) =>
    label.includes(title) ? label : `${label}, ${title}`,
  );
  const factors = factorsOf(
    curves,
    axis,
    alsoNamed,
    differInSettings || drawn.some(({ isNamed }) => isNamed),
  );
  return toldApart(drawn.length > 1 ? titled : curves, ({ label }, place) => `${label} (${place + 1})`).map(
    (curve, index) => ({ ...curve, factors: factors[index] }),
  );
}
