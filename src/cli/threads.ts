import { Worker } from 'node:worker_threads';
import { type Remote, wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import { range } from '../numerics/scalars.ts';
import { InputError } from '../design/input-error.ts';
import type { Tasks, TrialWork } from '../experiments/tasks.ts';

/** Worker threads, each of which starts when there is first a task for it. */
export class Threads {
  private readonly size: number;
  private readonly started: { worker: Worker; remote: Remote<TrialWork> }[] = [];
  /** Aborted, with the cause, when a thread dies. Its task would never settle. */
  private readonly health = new AbortController();

  constructor(size: number) {
    this.size = size;
  }

  /** Runs tasks until `next` has no more. The signal ends the wait at once, even in the middle of a task. */
  drain(next: Tasks, signal: AbortSignal): Promise<void> {
    const ended = AbortSignal.any([signal, this.health.signal]);
    const serve = async (index: number): Promise<void> => {
      for (let task = next(); task && !ended.aborted; task = next()) {
        const outcome = await task((this.started[index] ??= this.start()).remote);
        if (!outcome.ok) throw new InputError(outcome.message);
        if (!ended.aborted) outcome.value();
      }
    };
    return new Promise((resolve, reject) => {
      ended.onabort = () => (signal.aborted ? resolve() : reject(ended.reason as Error));
      Promise.all(range(this.size).map(serve)).then(() => resolve(), reject);
    });
  }

  async close(): Promise<void> {
    await Promise.all(this.started.map(({ worker }) => worker.terminate()));
  }

  private start(): { worker: Worker; remote: Remote<TrialWork> } {
    const worker = new Worker(new URL('trial-thread.js', import.meta.url));
    worker.on('error', ({ message }: Error) =>
      this.health.abort(
        new InputError(`A worker thread died: ${message}. If memory is short, use fewer --jobs.`),
      ),
    );
    return { worker, remote: wrap<TrialWork>(nodeEndpoint(worker)) };
  }
}
