// Several sweeps of one point each, which go through the same users side by side. One task takes a few users through all
// of them, so a worker draws each user once, and the comparison is paired at every moment.

import QuickLRU from 'quick-lru';
import { sum } from '../numerics/scalars.ts';
import { trialBytes } from '../estimation/memory.ts';
import { isTrained, trainingKey } from './rival-tilts.ts';
import { batchSize, claimOf } from './schedule.ts';
import { ownTrials, type Point, type Sweep } from './sweep.ts';
import type { Task, Tasks } from './tasks.ts';

interface Lane {
  sweep: Sweep;
  point: Point;
  /** How many trials have been handed out. */
  issued: number;
  /** Only for a rival whose tilts are trained. */
  tiltsKey: string | null;
}

/** Training takes seconds in a cell, so one worker does it, and the others are sent its tilts. */
const knownTilts = new QuickLRU<string, number[]>({ maxSize: 32 });

function laneOf(sweep: Sweep): Lane {
  const [point] = sweep.points;
  const { design, scenario, beam, symbols } = point.setup;
  const tiltsKey = isTrained(beam) ? `${trainingKey(design.array, scenario)} ${symbols}` : null;
  return { sweep, point, issued: 0, tiltsKey };
}

const tiltsOf = ({ point, tiltsKey }: Lane): number[] | undefined =>
  point.tally.tiltsDeg ?? (tiltsKey === null ? undefined : knownTilts.get(tiltsKey));

function taskOf(lanes: readonly Lane[], count: number): Task {
  const claims = lanes.map((lane) => {
    const { batch, record } = claimOf(lane.sweep, lane.point, lane.issued, count);
    return { batch: { ...batch, tiltsDeg: batch.tiltsDeg ?? tiltsOf(lane) }, record };
  });
  for (const lane of lanes) lane.issued += count;
  return async (worker) => {
    const outcomes = await Promise.all(claims.map(({ batch }) => worker.run(batch)));
    const refusal = outcomes.find((outcome) => !outcome.ok);
    if (refusal) return refusal;
    const results = outcomes.flatMap((outcome) => (outcome.ok ? outcome.value : []));
    // The tilts are kept also if an edit has stopped the job meanwhile.
    lanes.forEach(({ tiltsKey }, index) => {
      const { tiltsDeg } = results[index];
      if (tiltsKey && tiltsDeg) knownTilts.set(tiltsKey, tiltsDeg);
    });
    return { ok: true, value: () => claims.forEach(({ record }, index) => record(results[index])) };
  };
}

/** Each task lasts about `batchMs`. The sweeps that lag behind catch up first. */
export function tasksInStep(sweeps: readonly Sweep[], batchMs: number): Tasks {
  // Two sweeps may share their trials, as when the user adopts the random grouping that the design is compared with.
  const lanes = [...new Map(sweeps.map(laneOf).map((lane) => [lane.point.tally, lane])).values()];
  const tasks: Tasks = () => {
    // Another part of the page may be at work on the same tally.
    for (const lane of lanes) lane.issued = Math.max(lane.issued, lane.point.tally.count);
    const open = lanes.filter(({ sweep, issued }) => issued < ownTrials(sweep));
    const untrained = open.filter((lane) => lane.tiltsKey !== null && !tiltsOf(lane));
    const toTrain = untrained.filter(({ issued }) => issued === 0);
    if (toTrain.length > 0) return taskOf(toTrain, 1);

    const ready = open.filter((lane) => !untrained.includes(lane));
    const from = Math.min(...ready.map(({ issued }) => issued));
    const last = ready.filter(({ issued }) => issued === from);
    if (last.length === 0) return null;
    const fitting = batchMs / sum(last.map(({ point }) => point.tally.msPerTrial ?? Infinity));
    const sizes = ready.map(({ sweep, point, issued }) =>
      issued === from ? batchSize(sweep, point, from, fitting) : issued - from,
    );
    return taskOf(last, Math.min(...sizes));
  };
  tasks.bytes = Math.max(
    0,
    ...lanes.map(({ point }) => trialBytes(point.setup.design.array, point.at.pilots)),
  );
  return tasks;
}
