import type { Command, Option } from 'commander';
import { isMeasuredObjective, MEASURED_OBJECTIVES, type MeasuredObjective } from '../design/design.ts';
import { withConstraints } from '../design/edits.ts';
import { InputError } from '../design/input-error.ts';
import { type Objective, OBJECTIVES } from '../grouping/problem.ts';
import { METHODS, OPTIMIZE_DEFAULTS, type OptimizeOptions, searchSettings } from '../grouping/settings.ts';
import { emitFound } from './design-output.ts';
import { about } from './file-errors.ts';
import { readDesign } from './input.ts';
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
import { checkOutput } from './out-file.ts';
import { lowestSideLobes } from './side-lobes.ts';

interface CommandOptions extends Omit<OptimizeOptions, 'objective'>, Omit<LowestErrorFlags, 'objective'> {
  objective?: Objective | MeasuredObjective;
  srlSlack?: number;
  lock?: number[];
  out?: string;
}

const SIDE_LOBES = 'For low side lobes (each implies --objective isl):';
const LOWEST_ERROR = 'For the lowest error or loss:';

const isOfSideLobes = (objective: CommandOptions['objective']): objective is Objective =>
  objective !== undefined && !isMeasuredObjective(objective);

/** The flags of one kind of search that are given. */
const givenFlags = (command: Command, heading: string): Option[] =>
  command.options.filter(
    (option) =>
      option.helpGroupHeading === heading && command.getOptionValueSource(option.attributeName()) === 'cli',
  );

/**
 * A flag of the search for low side lobes implies the ISL, and flags of the two kinds of search cannot be mixed.
 * Undefined leaves the choice to the scenario.
 */
function objectiveOf(command: Command, stated: CommandOptions['objective']): CommandOptions['objective'] {
  const [ofSideLobes] = givenFlags(command, SIDE_LOBES);
  const [ofError] = givenFlags(command, LOWEST_ERROR);
  const objective = stated ?? (ofSideLobes ? OPTIMIZE_DEFAULTS.objective : undefined);
  if (isMeasuredObjective(objective) && ofSideLobes) {
    throw new InputError(
      `${ofSideLobes.long} belongs to the search for low side lobes. Leave it out, or give --objective isl or psl.`,
    );
  }
  if (isOfSideLobes(objective) && ofError) {
    const other = stated ? `--objective ${stated}` : ofSideLobes.long;
    throw new InputError(
      `${ofError.long} belongs to the search for the lowest error or loss, and ${other} to the search for low side lobes. Leave one of them out.`,
    );
  }
  return objective;
}

async function optimize(file: string, flags: CommandOptions, command: Command): Promise<void> {
  const { srlSlack, lock, out, ...options } = flags;
  const objective = objectiveOf(command, flags.objective);
  const settings = isOfSideLobes(objective) ? searchSettings({ ...options, objective }) : null;
  const measuring = { ...flags, objective: isOfSideLobes(objective) ? undefined : objective };
  await checkOutput(out, flags.channel === undefined ? [] : [flags.channel]);
  const given = await readDesign(file);
  const constraints = { ...(srlSlack !== undefined && { srlSlack }), ...(lock && { lockedColumns: lock }) };
  const design = await about(file, () => withConstraints(given, constraints));
  await emitFound(
    await (settings ? about(file, () => lowestSideLobes(design, settings)) : lowestError(design, measuring)),
    out,
  );
}

export function addOptimize(program: Command): void {
  const command = program
    .command('optimize')
    .description(
      'print the design with the lowest error or beamforming loss, or with the lowest side lobes within the SRL limits',
    )
    .argument('<design>', 'a design file')
    .addOption(
      choiceOption(
        '--objective <name>',
        'lower the measured error (nmse), the mean beamforming loss (loss), the worst group’s mean side lobe (isl) or its highest (psl) (default: loss in a cell or under a link budget, otherwise nmse)',
        [...MEASURED_OBJECTIVES, ...OBJECTIVES],
      ),
    )
    .option(
      '--effort <factor>',
      'multiplies the work of the search: its steps, samples or trials',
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
    .option('--selected <n>', 'how many of the best samples the EDA learns from', wholeNumber)
    .option('--generations <n>', 'the EDA’s generations', wholeNumber)
    .option(
      '--srl-slack <factor>',
      'replaces the design’s SRL slack, the factor on its resolution limits',
      decimalNumber,
    )
    .optionsGroup(LOWEST_ERROR);
  withLowestErrorFlags(command).action(optimize);
}
