import { trialSeed } from '../numerics/random.ts';
import { toDb } from '../numerics/scalars.ts';
import { type Interval95, isDominated, meanInterval, meanOf, medianOfSorted } from './statistics.ts';
import { type Coordinates, ownTrials, type Point, type Sweep } from './sweep.ts';

/** A figure that does not exist, as before the first trial, is null. */
export interface SweepPoint extends Coordinates {
  /** Those that are done. */
  trials: number;
  /** Among them. Each counts as an estimate of zero, which is 0 dB. */
  failedTrials: number;
  /** The mean, taken before the decibels. */
  nmseDb: number | null;
  ci95Db: Interval95 | null;
  medianDb: number | null;
  /** The mean of the channels' Cramér–Rao bounds. Null where it would bound nothing. */
  crbDb: number | null;
  /** The mean error of the best linear estimator that knows each path's direction, delay and power. */
  oracleDb: number | null;
  /** The mean share of the ideal beamforming gain that a beam formed on the estimate keeps. */
  sgcs: number | null;
  /** The estimator's own time. */
  medianMs: number | null;
  /** A few trials set the mean, so the interval cannot be trusted. */
  dominated: boolean;
  /** The seed with which `simulate` repeats the worst trial. */
  worstSeed: number | null;
}

const finite = (figure: number): number | null => (Number.isFinite(figure) ? figure : null);

/** Each trial's NMSE as a ratio. Leaving a failed trial out would flatter the estimator. */
export const errorsOf = (sweep: Sweep, { tally }: Point): Float32Array =>
  tally.upTo(ownTrials(sweep)).errors.map((error) => (Number.isNaN(error) ? 1 : error));

/** The errors show when the bound's premise fails, also in trials that were kept without that test. */
function meanBoundDb(bounds: Float32Array, errorsDb: Interval95 | null): number | null {
  const boundDb = finite(toDb(meanOf(bounds)));
  const isBeaten = boundDb !== null && errorsDb !== null && errorsDb[1] < boundDb;
  // Among near aliases a few bounds are huge, and their mean grows with the run.
  return isBeaten || isDominated(bounds.toSorted()) ? null : boundDb;
}

export function summarise(sweep: Sweep, point: Point): SweepPoint {
  const { plan, shard } = sweep;
  const samples = point.tally.upTo(ownTrials(sweep));
  const errors = errorsOf(sweep, point);
  const sorted = errors.toSorted();
  const worst = errors.indexOf(sorted[sorted.length - 1]);
  const ci95Db = meanInterval(sorted);
  return {
    ...point.at,
    trials: errors.length,
    failedTrials: samples.errors.filter(Number.isNaN).length,
    nmseDb: finite(toDb(meanOf(errors))),
    ci95Db,
    medianDb: finite(toDb(medianOfSorted(sorted))),
    crbDb: meanBoundDb(samples.bounds, ci95Db),
    oracleDb: finite(toDb(meanOf(samples.oracles.filter(Number.isFinite)))),
    sgcs: finite(meanOf(samples.sgcs)),
    medianMs: finite(Number(medianOfSorted(samples.ms.filter(Number.isFinite).sort()).toPrecision(4))),
    dominated: isDominated(sorted),
    worstSeed: worst < 0 ? null : trialSeed(plan.seed, shard.index - 1 + worst * shard.count),
  };
}

export const summariseAll = (sweep: Sweep): SweepPoint[] =>
  sweep.points.map((point) => summarise(sweep, point));
