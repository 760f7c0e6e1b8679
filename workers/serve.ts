import { expose } from 'comlink';

/** Resolves once this worker holds the lock, which the browser takes back when the worker ends. */
const holdLock = (name: string): Promise<void> =>
  new Promise((resolve, reject) => {
    navigator.locks.request(name, () => new Promise(() => resolve())).catch(reject);
  });

const lifeline = { holdLock };
export type Lifeline = typeof lifeline;

/** Offers a worker's functions to its `WorkerBridge`. */
export function serve(api: object): void {
  expose({ ...api, ...lifeline });
}
