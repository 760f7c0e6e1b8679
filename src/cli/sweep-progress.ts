import { duration } from '../design/wording.ts';
import { describeCount, progressOf } from '../experiments/schedule.ts';
import type { Sweep } from '../experiments/sweep.ts';
import { say, showStatus } from './terminal.ts';

const BAR_WIDTH = 20;
const TERMINAL_EVERY_MS = 200;
/** In a log, each pause is three times the one before, up to the longest. */
const LOG_MS = { first: 3000, longest: 120_000 };

/** Shows a bar on a terminal, and writes a line now and then to a log. Returns the function that ends it. */
export function watchProgress(sweep: Sweep, cores: number): () => void {
  const { isTTY } = process.stderr;
  const show = (isFirst: boolean): void => {
    const progress = progressOf(sweep);
    const { share, remainingMs } = progress;
    // The first trials include the warm-up, so they overstate the time left many times over, and a log keeps the figure.
    const left = remainingMs === null || isFirst ? '' : `, about ${duration(remainingMs / cores)} left`;
    const status = `${Math.floor(100 * share)}%, ${describeCount(progress)}${left}`;
    if (isTTY) showStatus(`${'█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░')} ${status}`);
    else say(status);
  };
  let timer: NodeJS.Timeout;
  const showAfter = (ms: number, isFirst = false): void => {
    timer = setTimeout(() => {
      show(isFirst);
      showAfter(isTTY ? ms : Math.min(3 * ms, LOG_MS.longest));
    }, ms);
  };
  showAfter(isTTY ? TERMINAL_EVERY_MS : LOG_MS.first, true);
  return () => {
    clearTimeout(timer);
    showStatus('');
  };
}
