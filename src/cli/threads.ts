import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { type Remote, wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import { Option } from 'commander';
import { clamp, range } from '../numerics/scalars.ts';
import { InputError, requireWhole } from '../design/input-error.ts';
import { MOST_BYTES } from '../estimation/memory.ts';
import type { Task, Tasks } from '../experiments/tasks.ts';
import { wholeNumber } from './options.ts';
import type { ThreadWork } from './trial-thread.ts';

const JOBS = { min: 1, max: 1024 };

export const jobsOption = (): Option =>
  new Option(
    '--jobs <n>',
    'worker threads (default: one for each core, but fewer if they would need over 1 GB)',
  ).argParser(wholeNumber);

/** Worker threads, each of which starts when there is first a task for it. */
export class Threads {
  private readonly jobs: number | undefined;
  private readonly started: { worker: Worker; remote: Remote<ThreadWork> }[] = [];
  /** Aborted, with the cause, when a thread dies. Its task would never settle. */
  private readonly health = new AbortController();

  constructor(jobs?: number) {
    if (jobs !== undefined) requireWhole(jobs, JOBS, 'The number of jobs');
    this.jobs = jobs;
  }

  /** How many of the tasks run at once. */
  countFor({ bytes = 0 }: Tasks<ThreadWork>): number {
    return this.jobs ?? clamp(Math.floor(MOST_BYTES / bytes), 1, availableParallelism());
  }

  /**
   * Runs tasks until `next` has no more and none is running, as a result may bring new ones. The signal ends the
   * wait at once, even in the middle of a task.
   */
  drain(next: Tasks<ThreadWork>, signal: AbortSignal): Promise<void> {
    const ended = AbortSignal.any([signal, this.health.signal]);
    const size = this.countFor(next);
    const idle = range(size).reverse();
    return new Promise((resolve, reject) => {
      const perform = async (task: Task<ThreadWork>, index: number): Promise<void> => {
        const outcome = await task((this.started[index] ??= this.start()).remote);
        if (!outcome.ok) throw new InputError(outcome.message);
        if (ended.aborted) return;
        outcome.value();
        idle.push(index);
        dispatch();
      };
      const dispatch = (): void => {
        for (let task; idle.length > 0 && (task = next());) perform(task, idle.splice(-1)[0]).catch(reject);
        if (idle.length === size) resolve();
      };
      ended.onabort = () => (signal.aborted ? resolve() : reject(ended.reason as Error));
      if (signal.aborted) resolve();
      else dispatch();
    });
  }

  async close(): Promise<void> {
    await Promise.all(this.started.map(({ worker }) => worker.terminate()));
  }

  private start(): { worker: Worker; remote: Remote<ThreadWork> } {
    const worker = new Worker(new URL('trial-thread.js', import.meta.url));
    worker.on('error', ({ message }: Error) =>
      this.health.abort(
        new InputError(`A worker thread died: ${message}. If memory is short, use fewer --jobs.`),
      ),
    );
    return { worker, remote: wrap<ThreadWork>(nodeEndpoint(worker)) };
  }
}
