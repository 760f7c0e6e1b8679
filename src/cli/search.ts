import type { Design } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { describeProgress, explainUnchanged, REPAIRED } from '../grouping/explain.ts';
import { type OptimizationProgress, optimizeGrouping } from '../grouping/optimize.ts';
import type { OptimizeOptions } from '../grouping/settings.ts';
import { note, showStatus } from './messages.ts';

/** Past this, or past the usual effort, a search is long enough for a log to want its progress. */
const MOST_QUIET_COLUMNS = 128;

/** Runs the optimizer to its end. A terminal shows its progress, and a log each tenth of a long search. */
export function optimized(design: Design, options: OptimizeOptions): Design {
  const isLogged =
    !process.stderr.isTTY && (design.array.columns > MOST_QUIET_COLUMNS || (options.effort ?? 1) > 1);
  let last: OptimizationProgress | undefined;
  let loggedTenth = -1;
  for (last of optimizeGrouping(design, options)) {
    showStatus(describeProgress(last));
    const tenth = Math.floor((10 * last.step) / last.steps);
    if (isLogged && tenth > loggedTenth) console.error(describeProgress(last));
    loggedTenth = tenth;
  }
  showStatus('');
  if (last?.outcome === 'infeasible') throw new InputError(explainUnchanged(last));
  if (last?.outcome === 'kept') console.error(explainUnchanged(last));
  if (last?.outcome === 'improved' && last.best.isRepaired) note(REPAIRED);
  return last?.design ?? design;
}
