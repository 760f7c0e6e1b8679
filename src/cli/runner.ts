import { setImmediate } from 'node:timers/promises';
import type { Steps } from '../numerics/steps.ts';
import { showStatus } from './terminal.ts';

const PAUSE_EVERY_MS = 100;

/** Returns a function that runs and times steps. It pauses now and then, to show progress and let Ctrl-C in. */
export function createRunner(
  describe: (share: number, index: number) => string,
): <T>(steps: Steps<T>, index: number) => Promise<{ result: T; ms: number }> {
  let pausedAt = performance.now();
  return async (steps, index) => {
    for (let ms = 0, share = 0; ;) {
      if (performance.now() - pausedAt > PAUSE_EVERY_MS) {
        showStatus(describe(share, index));
        await setImmediate();
        pausedAt = performance.now();
      }
      const start = performance.now();
      const step = steps.next();
      ms += performance.now() - start;
      if (step.done) return { result: step.value, ms };
      share = step.value;
    }
  };
}

/** Runs one long piece of work, and shows how much of it is done. */
export async function withProgress<T>(activity: string, steps: Steps<T>): Promise<T> {
  const { result } = await createRunner((share) => `${activity}: ${Math.floor(100 * share)}%`)(steps, 0);
  showStatus('');
  return result;
}
