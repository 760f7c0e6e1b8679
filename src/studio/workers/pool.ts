// The workers that run Monte Carlo trials, shared by everything on the page that needs some.

import { clamp, range } from '../../numerics/scalars.ts';
import { MOST_BYTES } from '../../estimation/memory.ts';
import type { Task, Tasks } from '../../experiments/tasks.ts';
import type { SearchWork } from '../../optimization/jobs.ts';
import { isDragging } from '../browser/pointer.ts';
import { isDrawing } from '../plots/draw-queue.ts';
import { trialsBridge } from './bridges.ts';

/**
 * The most urgent rank comes first. A live measurement takes a first look in its own rank, and then moves to a refining
 * one.
 */
const RANKS = [
  'asked for',
  'shown design',
  'search',
  'comparison',
  'baseline',
  'refining',
  'refining a baseline',
  'sweep',
  'timing',
] as const;
export type Rank = (typeof RANKS)[number];

interface PoolJob {
  rank: () => Rank;
  next: Tasks<SearchWork>;
  running: number;
  hasEnded: boolean;
  /** Aborted when what is left of the job may be cut off. */
  overdue: AbortSignal;
  onProgress: () => void;
  end: (failure: string | null) => void;
}

/** Short enough for a more urgent job not to wait. */
export const BATCH_MS = 40;
/**
 * A stopped job's batch gets this long to end by itself, because a worker that is cut off must compile again.
 * The oracle LMMSE can take half a second for one trial on clusters.
 */
const GRACE_MS = 700;
/** A job starts after this long, and once the plots are drawn: they need the processor first. */
const SETTLE_MS = 80;
/**
 * A job waits for the plots at most this many times, as those of an optimizer's run or of a hidden tab are never done.
 */
const MOST_TURNS = 4;
/** In a drag, trials start only once the pointer has rested this long. */
const REST_MS = 200;
const MOST_WORKERS = 16;

const cores = (typeof navigator === 'object' && navigator.hardwareConcurrency) || 2;
/** A machine that can spare a core leaves it to the page. */
export const POOL_SIZE = clamp(cores > 3 ? cores - 1 : cores, 1, MOST_WORKERS);

/**
 * One extra worker is reserved for the most urgent job, so that it never waits behind a slow estimator. Each starts on
 * first use.
 */
const idle = range(POOL_SIZE + 1).map(trialsBridge);
let jobs: PoolJob[] = [];
/** What the running tasks may hold in memory. */
let heldBytes = 0;
/** Workers outside the pool that are busy. */
let busyOutside = 0;

const hasMemoryFor = ({ next: { bytes = 0 } }: PoolJob): boolean =>
  bytes === 0 || heldBytes === 0 || heldBytes + bytes <= MOST_BYTES;

async function perform(job: PoolJob, task: Task<SearchWork>): Promise<void> {
  const [bridge] = idle.splice(-1);
  const { bytes = 0 } = job.next;
  heldBytes += bytes;
  job.running++;
  let outcome = await bridge.run(task, job.overdue);
  // A task that fails is tried once more: the bridge replaces a worker that died, and any worker gives the same result.
  if (outcome?.ok === false && !job.hasEnded) outcome = await bridge.run(task, job.overdue);
  job.running--;
  heldBytes -= bytes;
  // A worker that was cut off must compile again, so it is the last to be taken.
  if (outcome) idle.push(bridge);
  else idle.unshift(bridge);
  if (outcome && !job.hasEnded) {
    if (outcome.ok) {
      outcome.value();
      job.onProgress();
    } else job.end(outcome.message);
  }
  dispatch();
}

/** How many workers this job must leave idle. */
function reservedFrom(job: PoolJob): number {
  const freeCores = busyOutside === 0 ? POOL_SIZE : clamp(cores - 1 - busyOutside, 0, POOL_SIZE);
  const mayStart = freeCores > 0 || RANKS.indexOf(job.rank()) <= RANKS.indexOf('shown design');
  // Only the most urgent job may take the reserved worker, and only for its first task.
  return job === jobs[0] && job.running === 0 && mayStart ? 0 : POOL_SIZE + 1 - freeCores;
}

function dispatch(): void {
  jobs = jobs.toSorted((a, b) => RANKS.indexOf(a.rank()) - RANKS.indexOf(b.rank()));
  for (const job of jobs) {
    while (!job.hasEnded && idle.length > reservedFrom(job) && hasMemoryFor(job)) {
      const task = job.next();
      if (task) void perform(job, task);
      else if (job.running > 0) break;
      else job.end(null);
    }
  }
}

/**
 * While a worker outside the pool does this work, the pool leaves one core to it and one to the page, whose drawing
 * would otherwise take three times as long. If no core is left, only the first look at the shown design runs.
 */
export async function withCoreLent<T>(work: () => Promise<T>): Promise<T> {
  busyOutside++;
  try {
    return await work();
  } finally {
    busyOutside--;
    dispatch();
  }
}

/** Resolves when the tasks are done or the signal stops them, or else to the reason why they failed. */
export function runTasks(
  rank: Rank | (() => Rank),
  next: Tasks<SearchWork>,
  signal: AbortSignal,
  onProgress: () => void,
): Promise<string | null> {
  if (signal.aborted) return Promise.resolve(null);
  return new Promise((resolve) => {
    const cutOff = new AbortController();
    const end = (failure: string | null): void => {
      job.hasEnded = true;
      clearInterval(waiting);
      jobs = jobs.filter((other) => other !== job);
      if (job.running > 0) setTimeout(() => cutOff.abort(), GRACE_MS);
      resolve(failure);
    };
    const job: PoolJob = {
      rank: typeof rank === 'string' ? () => rank : rank,
      next,
      running: 0,
      hasEnded: false,
      overdue: cutOff.signal,
      onProgress,
      end,
    };
    signal.addEventListener('abort', () => end(null), { once: true });
    let turns = 0;
    const waiting = setInterval(() => {
      if (isDrawing()) turns++;
      if ((isDrawing() && turns < MOST_TURNS) || isDragging(REST_MS)) return;
      clearInterval(waiting);
      jobs = [...jobs, job];
      dispatch();
    }, SETTLE_MS);
  });
}
