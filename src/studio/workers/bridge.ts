import { releaseProxy, type Remote, wrap } from 'comlink';
import type { Lifeline } from '../../../workers/serve.ts';
import type { Outcome } from '../../design/input-error.ts';
import { randomKey } from '../browser/random-key.ts';

/** The worker itself failed, which says nothing against the input. */
export interface WorkerFault {
  ok: false;
  message: string;
  /** The worker's own error, or what is known of its end. */
  cause: string;
}

interface Connection<Api> {
  worker: Worker;
  remote: Remote<Api>;
  isWatched: Promise<void>;
  /** These settle the calls under way, whose own promises never settle once the worker is ended. */
  waiting: Set<(fault: WorkerFault | null) => void>;
}

const faultOf = (cause: string): WorkerFault => ({
  ok: false,
  message: `The background worker failed (${cause}), and this run is lost. The design is safe: run it again.`,
  cause,
});

/** A killed worker sends no event, but its lock comes free. Plain HTTP and blocked storage have no locks. */
async function watch(remote: Remote<Lifeline>, onDeath: () => void): Promise<void> {
  const name = `beam-studio/worker/${randomKey()}`;
  await remote.holdLock(name).then(
    () => void navigator.locks?.request(name, onDeath),
    () => {},
  );
}

/** Owns one worker, which starts on first use, and again after it was stopped or died. */
export class WorkerBridge<Api> {
  private readonly start: () => Worker;
  private live: Connection<Api> | null = null;

  constructor(start: () => Worker) {
    this.start = start;
  }

  /** Ends the worker in the middle of its work. Calls under way resolve to null. */
  close(): void {
    if (this.live) this.end(this.live, null);
  }

  private end(live: Connection<Api>, fault: WorkerFault | null): void {
    if (this.live !== live) return;
    this.live = null;
    // Without this, Comlink would keep the unanswered call for good, with everything that it refers to.
    live.remote[releaseProxy]();
    live.worker.terminate();
    for (const settle of live.waiting) settle(fault);
  }

  private connect(): Connection<Api> {
    const worker = this.start();
    const remote = wrap(worker);
    const die = (cause: string): void => this.end(live, faultOf(cause));
    // The event has no message if the worker's script did not arrive, or could not be parsed.
    worker.addEventListener('error', ({ message }) => die(message || 'its code could not be loaded'));
    const isWatched = watch(remote as Remote<Lifeline>, () => die('the browser ended it'));
    const live: Connection<Api> = { worker, remote: remote as Remote<Api>, isWatched, waiting: new Set() };
    return live;
  }

  /** Resolves to null if the bridge is closed meanwhile. The signal closes it. */
  run<T>(
    call: (remote: Remote<Api>) => Promise<Outcome<T>>,
    signal?: AbortSignal,
  ): Promise<Outcome<T> | WorkerFault | null> {
    if (signal?.aborted) return Promise.resolve(null);
    const live = (this.live ??= this.connect());
    return new Promise((resolve) => {
      const stop = (): void => this.end(live, null);
      const settle = (outcome: Outcome<T> | WorkerFault | null): void => {
        live.waiting.delete(settle);
        signal?.removeEventListener('abort', stop);
        resolve(outcome);
      };
      live.waiting.add(settle);
      signal?.addEventListener('abort', stop);
      live.isWatched
        .then(() => call(live.remote))
        .then(settle, (error: unknown) => this.end(live, faultOf(String(error))));
    });
  }
}
