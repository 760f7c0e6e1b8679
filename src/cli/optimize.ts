import { type Command, Option } from 'commander';
import type { Design } from '../design/design.ts';
import { withConstraints } from '../design/edits.ts';
import { InputError } from '../design/input-error.ts';
import { describeProgress, explainUnchanged } from '../grouping/explain.ts';
import { type OptimizationProgress, optimizeGrouping } from '../grouping/optimize.ts';
import { OBJECTIVES } from '../grouping/problem.ts';
import { METHODS, OPTIMIZE_DEFAULTS, type OptimizeOptions, searchSettings } from '../grouping/settings.ts';
import { about, emitDesign, readDesign, warnOfDeadColumns } from './files.ts';
import {
  decimalNumber,
  designOutOption,
  impliedJsonOption,
  indexList,
  seedOption,
  wholeNumber,
} from './options.ts';
import { showStatus } from './status-line.ts';

interface CommandOptions extends OptimizeOptions {
  srlSlack?: number;
  lock?: number[];
  out?: string;
}

/** Past this, or past the usual effort, a search is long enough for a log to want its progress. */
const MOST_QUIET_COLUMNS = 128;

/** Runs the optimiser to its end. A terminal shows its progress, and a log each tenth of a long search. */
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
  return last?.design ?? design;
}

async function optimize(file: string, { srlSlack, lock, out, ...options }: CommandOptions): Promise<void> {
  const settings = searchSettings(options);
  const design = await readDesign(file);
  warnOfDeadColumns(file, design);
  const constraints = { ...(srlSlack !== undefined && { srlSlack }), ...(lock && { lockedColumns: lock }) };
  await emitDesign(await about(file, () => optimized(withConstraints(design, constraints), settings)), out);
}

export function addOptimize(program: Command): void {
  program
    .command('optimize')
    .description('print the design with the best grouping found within the SRL limits')
    .argument('<design>', 'a design file')
    .addOption(
      new Option('--method <name>', 'the paper’s EDA, or annealing, which finds lower side lobes')
        .choices(METHODS)
        .default(OPTIMIZE_DEFAULTS.method),
    )
    .addOption(
      new Option('--objective <name>', 'lower the worst group’s mean side lobe (isl) or its highest (psl)')
        .choices(OBJECTIVES)
        .default(OPTIMIZE_DEFAULTS.objective),
    )
    .option('--effort <factor>', 'multiplies the steps or samples', decimalNumber, OPTIMIZE_DEFAULTS.effort)
    .option('--population <n>', 'the EDA’s samples in a generation', wholeNumber)
    .option('--selected <n>', 'how many of them the EDA learns from', wholeNumber)
    .option('--generations <n>', 'the EDA’s generations', wholeNumber)
    .option('--srl-slack <factor>', 'replaces the design’s SRL slack', decimalNumber)
    .option('--lock <columns>', 'replaces the design’s locked columns, as in 0:3,60:63', indexList)
    .addOption(seedOption('of the search'))
    .addOption(designOutOption())
    .addOption(impliedJsonOption())
    .action(optimize);
}
