import type { Command } from 'commander';
import { withConstraints } from '../design/edits.ts';
import { InputError } from '../design/input-error.ts';
import { type Objective, OBJECTIVES } from '../grouping/problem.ts';
import { METHODS, OPTIMIZE_DEFAULTS, type OptimizeOptions, searchSettings } from '../grouping/settings.ts';
import { about } from './file-errors.ts';
import { readDesign, warnOfDeadColumns } from './input.ts';
import { lowestError, type LowestErrorFlags, withLowestErrorFlags } from './lowest-error.ts';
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

interface CommandOptions extends Omit<OptimizeOptions, 'objective'>, LowestErrorFlags {
  objective: Objective | 'nmse';
  srlSlack?: number;
  lock?: number[];
  out?: string;
}

const SIDE_LOBES = 'With --objective isl or psl:';
const LOWEST_ERROR = 'With --objective nmse:';

/** A flag of the other kind of search would be ignored in silence. */
function checkFlagsSuit(command: Command, objective: string): void {
  const idle = command.options.find((option) => {
    const isShared = option.helpGroupHeading === undefined;
    const isOwn = (option.helpGroupHeading === SIDE_LOBES) === (objective !== 'nmse');
    return !isShared && !isOwn && command.getOptionValueSource(option.attributeName()) === 'cli';
  });
  if (!idle) return;
  throw new InputError(
    objective === 'nmse'
      ? `${idle.long} belongs to the search for low side lobes. Leave it out, or give --objective isl or psl.`
      : `${idle.long} belongs to the search for the lowest error. Add --objective nmse, or leave it out.`,
  );
}

async function optimize(file: string, flags: CommandOptions, command: Command): Promise<void> {
  const { srlSlack, lock, out, objective, ...options } = flags;
  checkFlagsSuit(command, objective);
  const settings = objective === 'nmse' ? null : searchSettings({ ...options, objective });
  await checkOutput(out, flags.channel === undefined ? [] : [flags.channel]);
  const given = await readDesign(file);
  if (settings) warnOfDeadColumns(file, given);
  const constraints = { ...(srlSlack !== undefined && { srlSlack }), ...(lock && { lockedColumns: lock }) };
  const design = await about(file, () => withConstraints(given, constraints));
  await emitDesign(
    await (settings ? about(file, () => optimized(design, settings)) : lowestError(design, flags)),
    out,
  );
}

export function addOptimize(program: Command): void {
  const command = program
    .command('optimize')
    .description(
      'print the design with the lowest side lobes within the SRL limits, or with the lowest error',
    )
    .argument('<design>', 'a design file')
    .addOption(
      choiceOption(
        '--objective <name>',
        'lower the worst group’s mean side lobe (isl), its highest (psl), or the measured error (nmse)',
        [...OBJECTIVES, 'nmse'],
        OPTIMIZE_DEFAULTS.objective,
      ),
    )
    .option(
      '--effort <factor>',
      'multiplies the steps, samples or trials',
      decimalNumber,
      OPTIMIZE_DEFAULTS.effort,
    )
    .option('--lock <columns>', 'replaces the design’s locked columns, as in 0:3,60:63', indexList)
    .addOption(seedOption('of the search'))
    .addOption(designOutOption())
    .addOption(impliedJsonOption())
    .optionsGroup(SIDE_LOBES)
    .addOption(
      choiceOption(
        '--method <name>',
        'the paper’s EDA, or annealing, which finds lower side lobes',
        METHODS,
        OPTIMIZE_DEFAULTS.method,
      ),
    )
    .option('--population <n>', 'the EDA’s samples in a generation', wholeNumber)
    .option('--selected <n>', 'how many of them the EDA learns from', wholeNumber)
    .option('--generations <n>', 'the EDA’s generations', wholeNumber)
    .option('--srl-slack <factor>', 'replaces the design’s SRL slack', decimalNumber)
    .optionsGroup(LOWEST_ERROR);
  withLowestErrorFlags(command).action(optimize);
}
