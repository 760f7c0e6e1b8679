// From a point's samples to its figures.

import { trialSeed } from '../numerics/random.ts';
import {
  countedValues,
  FIGURE_KEYS,
  FIGURES,
  type Figures,
  type Intervals,
  type MeasureKey,
  MEASURES,
  type Samples,
} from './measures.ts';
import { trialAt } from './plan.ts';
import { type Interval95, isDominated, meanOf, percentileOfSorted } from './statistics.ts';
import { type Coordinates, ownTrials, type Point, type Sweep } from './sweep.ts';

/** The figures and their intervals are those of the table of measures. */
export interface SweepPoint extends Coordinates, Figures, Intervals {
  /** Those that are done. */
  trials: number;
  /** Among them. Each counts as an estimate of zero, which is 0 dB. */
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

function figuresOf(samples: Samples): Figures & Intervals {
  const entries = FIGURE_KEYS.flatMap((key): [string, number | Interval95 | null][] => {
    const { measure, statistic, interval } = FIGURES[key];
    const { scale, skipsMissing } = MEASURES[measure];
    const all = countedValues(samples, measure);
    const values = skipsMissing ? all.filter(Number.isFinite) : all;
    const expressed = scale.express(
      statistic === 'mean' ? meanOf(values) : percentileOfSorted(values.toSorted(), statistic),
    );
    const figure = Number.isFinite(expressed) ? expressed : null;
    if (!interval) return [[key, figure]];
    const ends = figure !== null && values.length > 1 ? scale.interval(values.toSorted()) : null;
    return [
      [key, figure],
      [interval, ends],
    ];
  });
  return Object.fromEntries(entries) as Figures & Intervals;
}

/** The errors show when the bound's premise fails, also in trials that were kept without that test. */
function boundHolds({ bounds }: Samples, { crbDb, ci95Db }: Figures & Intervals): boolean {
  const isBeaten = crbDb !== null && ci95Db !== null && ci95Db[1] < crbDb;
  // Among near aliases a few bounds are huge, and their mean grows with the run.
  return !isBeaten && !isDominated(bounds.toSorted());
}

export function summarise(sweep: Sweep, point: Point): SweepPoint {
  const samples = samplesOf(sweep, point);
  const figures = figuresOf(samples);
  const errors = countedValues(samples, 'errors');
  const sorted = errors.toSorted();
  const worst = errors.indexOf(sorted[sorted.length - 1]);
  const failedTrials = samples.errors.filter(Number.isNaN).length;
  const { failure } = point.tally;
  return {
    ...point.at,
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
