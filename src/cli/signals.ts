import { constants } from 'node:os';

/** Ctrl-C, a scheduler's cancellation or time limit, and a closed terminal. */
export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** By the shell's convention. */
export const exitCodeOf = (signal: NodeJS.Signals): number => 128 + constants.signals[signal];

/** From this call on, a stop signal sets the exit code and aborts the result, and the command can finish its output. */
export function untilStopped(): AbortSignal {
  const stopping = new AbortController();
  const stop = (signal: NodeJS.Signals): void => {
    process.exitCode = exitCodeOf(signal);
    stopping.abort();
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  return stopping.signal;
}
