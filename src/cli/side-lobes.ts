// The search for the lowest side lobes. It runs in a thread, so that Ctrl-C is heard in the middle of a long stage.

import type { Design } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { analyzeGrouping } from '../metrics/analysis.ts';
import {
  describeImprovement,
  describeLearning,
  describeProgress,
  explainUnchanged,
  populationMean,
  REPAIRED,
} from '../grouping/explain.ts';
import type { OptimizationProgress } from '../grouping/optimize.ts';
import type { OptimizeOptions } from '../grouping/settings.ts';
import { keeping, type Task } from '../experiments/tasks.ts';
import type { SearchOutcome } from './design-output.ts';
import { note } from './messages.ts';
import { untilStopped } from './signals.ts';
import { say, showStatus } from './terminal.ts';
import { Threads } from './threads.ts';
import type { ThreadWork } from './trial-thread.ts';

/** With more columns, or more than the usual effort, a search takes long enough to write its progress to a log. */
const MOST_QUIET_COLUMNS = 128;

/** A terminal shows every stage, and a log each tenth of a long search. */
function progressReporter(isLong: boolean): (progress: OptimizationProgress) => void {
  const isLogged = isLong && !process.stderr.isTTY;
  let loggedTenth = -1;
  return (progress) => {
    showStatus(describeProgress(progress));
    const tenth = Math.floor((10 * progress.step) / progress.steps);
    if (isLogged && tenth > loggedTenth) say(describeProgress(progress));
    loggedTenth = tenth;
  };
}

/** Returns the EDA's mean in generation 0, and the last stage that ended, which is null if the search is stopped at once. */
async function search(
  design: Design,
  options: OptimizeOptions,
  stopped: AbortSignal,
): Promise<{ firstMean: number | null; last: OptimizationProgress | null }> {
  const report = progressReporter(design.array.columns > MOST_QUIET_COLUMNS || (options.effort ?? 1) > 1);
  const threads = new Threads(1);
  let last: OptimizationProgress | null = null;
  let firstMean: number | null = null;
  let hasEnded = false;
  const stage: Task<ThreadWork> = async (thread) =>
    keeping(await thread.nextStage(design, options), (progress) => {
      hasEnded = progress === null;
      last = progress ?? last;
      if (progress?.step === 0) firstMean = populationMean(progress);
      if (progress) report(progress);
    });
  try {
    await threads.drain(() => (hasEnded ? null : stage), stopped);
  } finally {
    showStatus('');
    await threads.close();
  }
  return { firstMean, last };
}

/** Ctrl-C gives the best design so far. A new design has no earlier grouping for a summary to compare with. */
export async function lowestSideLobes(
  design: Design,
  options: OptimizeOptions,
  { isNew = false } = {},
): Promise<SearchOutcome> {
  const stopped = untilStopped();
  const { firstMean, last } = await search(design, options, stopped);
  const isBetter = last?.outcome === 'improved';
  if (stopped.aborted)
    say(
      isBetter ? `Stopped early. ${describeProgress(last)}.` : 'Stopped before a better grouping was found.',
    );
  else if (last?.outcome === 'infeasible')
    throw new InputError(explainUnchanged(last), 'constraints.srlSlack');
  else if (last?.outcome === 'kept') say(explainUnchanged(last));
  if (last?.population && !isNew) {
    if (isBetter) say(describeImprovement(analyzeGrouping(design), last));
    const learning = describeLearning(firstMean, last);
    if (learning) say(learning);
  }
  if (isBetter && last.best.isRepaired) note(REPAIRED);
  return { design: last?.design ?? design, isBetter, isStopped: stopped.aborted };
}
