import { releaseProxy, type Remote, wrap } from 'comlink';
import type { Lifeline } from '../../../workers/serve.ts';
import type { Outcome } from '../../design/input-error.ts';
import { randomKey } from '../browser/random-key.ts';

interface Connection<Api> {
  worker: Worker;
  remote: Remote<Api>;
  isWatched: Promise<void>;
  died: AbortSignal;
}

const LOST = 'The background worker failed, and this run is lost. The design is safe: run it again.';

/** A killed worker sends no event, but its lock comes free. Plain HTTP and blocked storage have no locks. */
async function watch(remote: Remote<Lifeline>, onDeath: () => void): Promise<void> {
  const name = `beam-studio/worker/${randomKey()}`;
  await remote.holdLock(name).then(
    () => void navigator.locks.request(name, onDeath),
    () => {},
  );
}

/** Owns one worker, which starts on first use, and again after it was stopped or died. One job at a time. */
export class WorkerBridge<Api> {
  private readonly start: () => Worker;
  private live: Connection<Api> | null = null;

  constructor(start: () => Worker) {
    this.start = start;
  }

  close(): void {
    // Or Comlink would keep the unanswered call for good, and all that it refers to.
    this.live?.remote[releaseProxy]();
    this.live?.worker.terminate();
    this.live = null;
  }

  private connect(): Connection<Api> {
    const worker = this.start();
    const remote = wrap(worker);
    const life = new AbortController();
    const die = (): void => {
      if (this.live?.worker !== worker) return;
      this.close();
      life.abort();
    };
    worker.addEventListener('error', die);
    const isWatched = watch(remote as Remote<Lifeline>, die);
    return { worker, remote: remote as Remote<Api>, isWatched, died: life.signal };
  }

  /** Resolves to null when the signal stops the job, which ends the worker in the middle of its work. */
  run<T>(job: (remote: Remote<Api>) => Promise<Outcome<T>>, signal: AbortSignal): Promise<Outcome<T> | null> {
    if (signal.aborted) return Promise.resolve(null);
    const live = (this.live ??= this.connect());
    const listening = new AbortController();
    return new Promise<Outcome<T> | null>((resolve) => {
      // After terminate() the job's own promise never settles.
      const end = (outcome: Outcome<T> | null): void => {
        if (this.live === live) this.close();
        resolve(outcome);
      };
      const fail = (): void => end({ ok: false, message: LOST });
      live.died.addEventListener('abort', fail, { signal: listening.signal });
      signal.addEventListener('abort', () => end(null), { signal: listening.signal });
      live.isWatched.then(() => job(live.remote)).then(resolve, fail);
    }).finally(() => listening.abort());
  }
}
