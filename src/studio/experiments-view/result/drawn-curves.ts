// The curves of all the runs in one plot, with labels and factors that tell the runs apart.

import { deepEqual } from 'fast-equals';
import { recordOf } from '../../../numerics/collections.ts';
import { isSameChannel } from '../../../scenario/channel.ts';
import { FIXED_KEYS } from '../../../scenario/settings.ts';
import { AXES, type Axis } from '../../../experiments/axes.ts';
import { type Point, type Sweep, variedDimensions } from '../../../experiments/sweep.ts';
import { channelTitle } from '../../workspace/titles.ts';
import { type Curve, curvesOf, type Dimension, DIMENSIONS, type Factor, titleAlong } from './curves.ts';

interface DrawnSweep {
  title: string;
  /** The user chose the title, so it replaces every other word that would set the run apart. */
  isNamed?: boolean;
  sweep: Sweep;
}

/** Here `points` indexes the points of all the drawn sweeps, laid end to end. */
export interface DrawnCurve extends Curve {
  sweep: Sweep;
  /** The points that those indices stand for. */
  along: Point[];
}

/** Relabels the curves that share a label. `place` counts among the curves of that label. */
function toldApart<C extends Curve>(curves: readonly C[], relabel: (curve: C, place: number) => string): C[] {
  return curves.map((curve) => {
    const namesakes = curves.filter(({ label }) => label === curve.label);
    return namesakes.length > 1 ? { ...curve, label: relabel(curve, namesakes.indexOf(curve)) } : curve;
  });
}

const differIn = (drawn: readonly DrawnSweep[], describe: (sweep: Sweep) => unknown): boolean =>
  drawn.some(({ sweep }) => !deepEqual(describe(sweep), describe(drawn[0].sweep)));

/** The coordinates in which the runs differ. Several runs always name their estimators. */
function tellingDimensions(drawn: readonly DrawnSweep[], axis: Axis): Dimension[] {
  if (drawn.length === 1) return [];
  const telling = (['beam', 'design', ...AXES] as const).filter(
    (dimension) =>
      dimension !== axis &&
      // Only some channels have these settings. Where one lacks them, the label names the channel instead.
      ((dimension !== 'paths' && dimension !== 'siteDistanceM') ||
        drawn.every(({ sweep }) => sweep.points[0].at[dimension] !== null)) &&
      differIn(drawn, ({ points }) => new Set(points.map((point) => titleAlong(point, dimension)))),
  );
  return ['estimator', ...telling];
}

type Factors = Curve['factors'];

/**
 * Each curve keeps the factors that vary within a run. The factors that vary only between the runs identify the runs.
 * If those factors are not enough, or the user has named a run, the run itself becomes a factor.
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
 * A label names everything in which its run differs from the others: its coordinates and its channel, or the run's
 * title for any other setting. Labels that are still equal get that title too, and then a number if they need one.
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
  const needsTitles = differInSettings || drawn.some(({ isNamed }) => isNamed);
  const factors = factorsOf(curves, axis, alsoNamed, needsTitles);
  const numbered = toldApart(
    drawn.length > 1 ? titled : curves,
    ({ label }, place) => `${label} (${place + 1})`,
  );
  return numbered.map((curve, index) => ({ ...curve, factors: factors[index] }));
}
