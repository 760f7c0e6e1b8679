import { runBatch } from '../../src/experiments/run-batch.ts';
import { planSweep } from '../../src/experiments/sweep-request.ts';
import { createSchedule } from '../../src/experiments/schedule.ts';
import { createSweep } from '../../src/experiments/sweep.ts';
import { SMALL } from './designs.ts';

export const sweepOf = (settings, parts = {}, designs = [SMALL]) =>
  createSweep(planSweep(designs, settings), parts);

/** Runs the sweep's first batches, or all. Its clock ticks once each time that it is read. */
export function ran(sweep, batches = Infinity, batchMs = 20) {
  const claim = createSchedule(sweep, batchMs);
  let ticks = 0;
  for (let next; batches-- > 0 && (next = claim());) next.record(runBatch(next.batch, () => ticks++));
  return sweep;
}

/** Times differ from run to run. */
export const untimed = (points) => points.map((point) => ({ ...point, medianMs: undefined }));

/** What a point of a version 1 result has for all that came later. */
export const NEWER_THAN_VERSION_1 = {
  pilots: 1,
  symbols: 1,
  shifterLossDb: 0,
  ...Object.fromEntries(
    `oracleDb sgcs sgcsCi95 siteDistanceM userPowerDbm tiltsDeg lossDb lossCi95Db lossMedianDb loss90Db rate rateCi95
    medianRate edgeRate edgeRateCi95 perfectRate`
      .split(/\s+/)
      .map((key) => [key, null]),
  ),
};
