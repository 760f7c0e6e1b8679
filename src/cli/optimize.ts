import type { Command } from 'commander';
import { withConstraints } from '../design/edits.ts';
import { OBJECTIVES } from '../grouping/problem.ts';
import { METHODS, OPTIMIZE_DEFAULTS, type OptimizeOptions, searchSettings } from '../grouping/settings.ts';
import { about } from './file-errors.ts';
import { readDesign, warnOfDeadColumns } from './input.ts';
import {
  choiceOption,
  decimalNumber,
  designOutOption,
  impliedJsonOption,
  indexList,
  seedOption,
  wholeNumber,
} from './options.ts';
import { checkOutput, emitDesign } from './output.ts';
import { optimized } from './search.ts';

interface CommandOptions extends OptimizeOptions {
  srlSlack?: number;
  lock?: number[];
  out?: string;
}

async function optimize(file: string, { srlSlack, lock, out, ...options }: CommandOptions): Promise<void> {
  const settings = searchSettings(options);
  await checkOutput(out);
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
      choiceOption(
        '--method <name>',
        'the paper’s EDA, or annealing, which finds lower side lobes',
        METHODS,
        OPTIMIZE_DEFAULTS.method,
      ),
    )
    .addOption(
      choiceOption(
        '--objective <name>',
        'lower the worst group’s mean side lobe (isl) or its highest (psl)',
        OBJECTIVES,
        OPTIMIZE_DEFAULTS.objective,
      ),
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
