import { setImmediate } from 'node:timers/promises';
import type { Steps } from '../numerics/steps.ts';
import { showStatus } from './messages.ts';

const PAUSE_EVERY_MS = 100;

/** Returns a function that runs and times steps. It pauses now and then, to show progress and let Ctrl-C in. */
export function createRunner(
  count: number,
): <T>(steps: Steps<T>, index: number) => Promise<{ result: T; ms: number }> {
  let pausedAt = performance.now();
  return async (steps, index) => {
    for (let ms = 0, share = 0; ;) {
      if (performance.now() - pausedAt > PAUSE_EVERY_MS) {
        showStatus(`Estimating: ${Math.floor((100 * (index + share)) / count)}%, ${index} of ${count} done`);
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
