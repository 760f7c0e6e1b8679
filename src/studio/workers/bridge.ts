import { type Remote, wrap } from 'comlink';
import type { Outcome } from '../../design/input-error.ts';

/** Owns one worker, which starts on first use, and again after it was stopped or died. One job at a time. */
export class WorkerBridge<Api> {
  private readonly start: () => Worker;
  private live: { worker: Worker; remote: Remote<Api> } | null = null;

  constructor(start: () => Worker) {
    this.start = start;
  }

  close(): void {
    this.live?.worker.terminate();
    this.live = null;
  }

  /** Resolves to null when the signal stops the job, which ends the worker in the middle of its work. */
  run<T>(job: (remote: Remote<Api>) => Promise<Outcome<T>>, signal: AbortSignal): Promise<Outcome<T> | null> {
    if (signal.aborted) return Promise.resolve(null);
    const worker = this.live?.worker ?? this.start();
    const { remote } = (this.live ??= { worker, remote: wrap<Api>(worker) });
    const listening = new AbortController();
    return new Promise<Outcome<T> | null>((resolve) => {
      // After terminate() the job's own promise never settles.
      const end = (outcome: Outcome<T> | null): void => {
        this.close();
        resolve(outcome);
      };
      const die = (): void =>
        end({
          ok: false,
          message: 'The background worker failed, and this run is lost. The design is safe: run it again.',
        });
      signal.addEventListener('abort', () => end(null), { signal: listening.signal });
      worker.addEventListener('error', die, { signal: listening.signal });
      job(remote).then(resolve, die);
    }).finally(() => listening.abort());
  }
}
