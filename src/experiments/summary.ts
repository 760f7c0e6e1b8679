// From a point's samples to its figures.

import { trialSeed } from '../numerics/random.ts';
import { modelOf } from '../scenario/channel-models.ts';
import {
  countedValues,
  FIGURE_KEYS,
  type FigureKey,
  MEASURE_KEYS,
  FIGURES,
  type Figures,
  type Intervals,
  type MeasureKey,
  MEASURES,
  type Samples,
} from './measures.ts';
import { trialAt } from './shard.ts';
import {
  type Interval95,
  isDominated,
  meanOf,
  percentileInterval,
  percentileOfSorted,
} from './statistics.ts';
import { type Coordinates, ownTrials, type Point, type Sweep } from './sweep.ts';

/** The figures and their intervals are those of the table of measures. */
export interface SweepPoint extends Coordinates, Figures, Intervals {
  /** The number of symbols that it takes to sound a user. */
  symbols: number;
  /**
   * A rival's tilts, from the boresight and negative downwards. For tracking, these are the tilts on which it sounded a
   * user.
   */
  tiltsDeg: number[] | null;
  /** The number of trials that are done. */
  trials: number;
  /** How many of those failed. Each counts as an estimate of zero, whose NMSE is 0 dB. */
  failedTrials: number;
  /** Only if some failed: one of the causes. */
  failure?: string;
  /** A few trials set the mean NMSE, so its interval cannot be trusted. */
  dominated: boolean;
  /** The seed with which `simulate` repeats the worst trial. */
  worstSeed: number | null;
}

const samplesOf = (sweep: Sweep, { tally }: Point): Samples => tally.upTo(ownTrials(sweep));

/** Each trial's value, with a failed trial as it counts. */
export const valuesOf = (sweep: Sweep, point: Point, measure: MeasureKey): Float32Array =>
  countedValues(samplesOf(sweep, point), measure);

/** The share of the users who have paths. The others are in outage: they get no trials, and count with 0. */
export function servedShareOf({ plan }: Sweep): number {
  const { count = 1, outages = 0 } = modelOf(plan.channel).file ?? {};
  return count / (count + outages);
}

/**
 * Turns a percentile of all users into one of the users who have paths. Those in outage rank lowest, and a percentile
 * that falls among them comes out negative.
 */
export const percentAmongServed = (percent: number, servedShare: number): number =>
  (percent - 100 * (1 - servedShare)) / servedShare;

function figureOf(
  key: FigureKey,
  values: Float32Array,
  sorted: Float32Array,
  served: number,
): { figure: number; ends: () => Interval95 } {
  const { measure, statistic } = FIGURES[key];
  const { scale } = MEASURES[measure];
  if (statistic === 'mean')
    return {
      figure: served * scale.express(meanOf(values)),
      ends: () => scale.interval(sorted).map((end) => served * end) as Interval95,
    };
  const percent = percentAmongServed(statistic, served);
  if (percent < 0) return { figure: 0, ends: () => [0, 0] };
  return {
    figure: scale.express(percentileOfSorted(sorted, percent)),
    ends: () => percentileInterval(sorted, percent).map(scale.express) as Interval95,
  };
}

function figuresOf(samples: Samples, servedShare: number): Figures & Intervals {
  const entries = MEASURE_KEYS.flatMap((measure) => {
    const { skipsMissing, countsOutages } = MEASURES[measure];
    const keys = FIGURE_KEYS.filter((key) => FIGURES[key].measure === measure);
    if (keys.length === 0) return [];
    const all = countedValues(samples, measure);
    const values = skipsMissing ? all.filter(Number.isFinite) : all;
    const isKnown = values.length > 0 && !values.some(Number.isNaN);
    const sorted = values.toSorted();
    return keys.flatMap((key): [string, number | Interval95 | null][] => {
      const { figure, ends } = figureOf(key, values, sorted, countsOutages ? servedShare : 1);
      const exists = isKnown && Number.isFinite(figure);
      const { interval } = FIGURES[key];
      const entry: [string, number | null] = [key, exists ? figure : null];
      return interval ? [entry, [interval, exists && values.length > 1 ? ends() : null]] : [entry];
    });
  });
  return Object.fromEntries(entries) as Figures & Intervals;
}

/** Rounded, because engines differ in the last bits and the samples have single precision. */
function tiltsInUse({ setup, tally }: Point, { heardTiltsDeg }: Samples): number[] | null {
  const tracked = setup.beam === 'tracked' ? [...new Set(heardTiltsDeg.toSorted())] : null;
  return (tracked ?? tally.tiltsDeg)?.map((tiltDeg) => Number(tiltDeg.toFixed(3)) + 0) ?? null;
}

/**
 * The mean bound is dropped if the measured errors beat it, which shows that the estimator is biased, or if a few
 * trials set it.
 */
function boundHolds({ bounds }: Samples, { crbDb, ci95Db }: Figures & Intervals): boolean {
  const isBeaten = crbDb !== null && ci95Db !== null && ci95Db[1] < crbDb;
  // Among near aliases a few bounds are huge, and their mean grows with the run.
  return !isBeaten && !isDominated(bounds.toSorted());
}

export function summarise(sweep: Sweep, point: Point): SweepPoint {
  const samples = samplesOf(sweep, point);
  const figures = figuresOf(samples, servedShareOf(sweep));
  const errors = countedValues(samples, 'errors');
  const sorted = errors.toSorted();
  const worst = errors.indexOf(sorted[sorted.length - 1]);
  const failedTrials = samples.errors.filter(Number.isNaN).length;
  const { failure } = point.tally;
  return {
    ...point.at,
    symbols: point.setup.symbols,
    tiltsDeg: tiltsInUse(point, samples),
    trials: errors.length,
    failedTrials,
    ...(failedTrials > 0 && failure !== null && { failure }),
    ...figures,
    crbDb: boundHolds(samples, figures) ? figures.crbDb : null,
    dominated: isDominated(sorted),
    worstSeed: worst < 0 ? null : trialSeed(sweep.plan.seed, trialAt(sweep.shard, worst)),
  };
}

export const summariseAll = (sweep: Sweep): SweepPoint[] =>
  sweep.points.map((point) => summarise(sweep, point));
