import { clamp, mean, sum } from '../numerics/scalars.ts';
import { counted, withCommas } from '../design/wording.ts';
import { modelOf } from '../scenario/channel-models.ts';
import { type Batch, batchOf, type BatchResult } from './batch.ts';
import { trialCost } from './cost.ts';
import { trialAt } from './shard.ts';
import { distinctPoints, ownTrials, type Point, type Sweep } from './sweep.ts';

/** A batch that one worker is to run. */
export interface Claim {
  batch: Batch;
  record: (result: BatchResult) => void;
}

const FIRST_QUICK_BATCH = 4;
const MOST_QUICK_COST = 2;
/** A batch carries its imported channels, each of up to a megabyte for each pilot. */
const MOST_USERS = 64;

const costOf = ({ setup }: Point): number => trialCost(setup.design, setup.scenario);

/**
 * The size of a point's first batch, before its pace is known. One costly trial can take longer than a whole batch
 * should.
 */
const firstBatchOf = (point: Point): number => (costOf(point) > MOST_QUICK_COST ? 1 : FIRST_QUICK_BATCH);

/**
 * The size of the batch that begins at a point's trial `from`. `fitting` is how many trials would fill a batch's time,
 * or NaN if there is no clock.
 */
export function batchSize(sweep: Sweep, point: Point, from: number, fitting: number): number {
  const { file, isMatrix } = modelOf(sweep.plan.channel);
  // Batches at most double, in case the pace was misjudged or there is no clock.
  const most = Math.min(
    ownTrials(sweep) - from,
    Math.max(firstBatchOf(point), from),
    file ? Math.ceil(MOST_USERS / (isMatrix ? point.setup.scenario.pilots : 1)) : Infinity,
  );
  return Number.isNaN(fitting) ? most : clamp(Math.round(fitting), 1, most);
}

export const claimOf = (
  { plan, shard }: Sweep,
  { setup, tally }: Point,
  from: number,
  count: number,
): Claim => ({
  batch: batchOf(setup, plan.channel, { first: trialAt(shard, from), stride: shard.count, count }),
  record: (result) => tally.record(from, result),
});

/**
 * Returns the function that hands out the trials still to do, in batches of about `batchMs`, and null once all
 * are handed out. The point that has had the least work goes first, so that all curves fill in together and a cheap one
 * never waits for a costly one.
 */
export function createSchedule(sweep: Sweep, batchMs: number): () => Claim | null {
  const wanted = ownTrials(sweep);
  let lanes = distinctPoints(sweep).map((point) => ({ ...point, cost: costOf(point), issued: 0 }));
  // Each kind of point gets a trial at the start, which tells how long the run will take.
  const tried = new Set<string>();
  return () => {
    // Another schedule may be at work on the same tally.
    for (const lane of lanes) lane.issued = Math.max(lane.issued, lane.tally.count);
    lanes = lanes.filter(({ issued }) => issued < wanted);
    if (lanes.length === 0) return null;
    const lane =
      lanes.find((each) => !tried.has(kindOf(each))) ??
      lanes.reduce((a, b) => ((b.issued + 1) * b.cost < (a.issued + 1) * a.cost ? b : a));
    tried.add(kindOf(lane));
    const { tally, issued: from } = lane;
    const count = batchSize(sweep, lane, from, batchMs / (tally.msPerTrial ?? Infinity));
    lane.issued += count;
    return claimOf(sweep, lane, from, count);
  };
}

export interface Progress {
  /** Estimates, over all points. */
  done: number;
  total: number;
  /** The share of the work that is done, by time where that is known. */
  share: number;
  /** The time left on one core. Null until every kind of point has been timed. */
  remainingMs: number | null;
}

/** Points of one kind take about as long. */
export const kindOf = ({ at }: Pick<Point, 'at'>): string => `${at.estimator} ${at.pilots}`;

/** A point that has not been timed is taken to be like the others of its kind. */
export function progressOf(sweep: Sweep): Progress {
  const wanted = ownTrials(sweep);
  const points = distinctPoints(sweep);
  const usual = new Map(
    [...new Set(points.map(kindOf))].map((kind) => [
      kind,
      mean(points.flatMap((point) => (kindOf(point) === kind ? (point.tally.msPerTrial ?? []) : []))),
    ]),
  );
  const paces = points.map((point) => point.tally.msPerTrial ?? usual.get(kindOf(point)) ?? NaN);
  const doneOf = ({ tally }: Point): number => Math.min(wanted, tally.count);
  const remainingMs = sum(
    points.map((point, index) => (doneOf(point) < wanted ? (wanted - doneOf(point)) * paces[index] : 0)),
  );
  const done = sum(sweep.points.map(doneOf));
  const total = wanted * sweep.points.length;
  return Number.isNaN(remainingMs)
    ? { done, total, share: done / total, remainingMs: null }
    : {
        done,
        total,
        share: 1 - remainingMs / (wanted * sum(paces.filter(Number.isFinite)) || 1),
        remainingMs,
      };
}

export const describeCount = ({ done, total }: Progress): string =>
  `${withCommas(done)} of ${counted(total, 'estimate')}`;
