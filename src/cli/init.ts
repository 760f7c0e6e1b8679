import { type Command, InvalidArgumentError } from 'commander';
import { type AntennaArray, ELEMENT_PATTERNS } from '../design/design.ts';
import { withFailedElements } from '../design/edits.ts';
import { randomFailures } from '../design/failures.ts';
import { PAPER_SIZE } from '../design/create-design.ts';
import { PATTERNS } from '../design/patterns.ts';
import { newDesign, type NewDesignOptions, PRESETS } from '../scenario/presets.ts';
import { emitDesign, emitFound } from './design-output.ts';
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

const PATTERN_CHOICES = [...PATTERNS, 'optimized'] as const;

interface InitOptions extends Omit<
  NewDesignOptions,
  'subarraySize' | 'pattern' | 'phaseBits' | 'failedElements'
> {
  subarray?: number;
  pattern?: (typeof PATTERN_CHOICES)[number];
  phaseBits?: number | 'ideal';
  failedElements?: Failures;
  seed: number;
  out?: string;
}

type Failures = number[] | { percent: number };

function failures(text: string): Failures {
  return text.endsWith('%') ? { percent: decimalNumber(text.slice(0, -1)) } : indexList(text);
}

const bits = (text: string): number | 'ideal' => (text === 'ideal' ? text : wholeNumber(text));

function spacing(text: string): AntennaArray['spacing'] {
  const parts = text.split(',');
  if (parts.length !== 2)
    throw new InvalidArgumentError(
      'Give two numbers in wavelengths as HORIZONTAL,VERTICAL, such as 0.5,0.8.',
    );
  return { horizontal: decimalNumber(parts[0]), vertical: decimalNumber(parts[1]) };
}

async function init({
  subarray,
  pattern,
  phaseBits,
  failedElements = [],
  out,
  ...options
}: InitOptions): Promise<void> {
  const { seed } = options;
  await checkOutput(out);
  const sound = newDesign({
    ...options,
    subarraySize: subarray,
    pattern: pattern === 'optimized' ? 'contiguous' : pattern,
    phaseBits: phaseBits === 'ideal' ? null : phaseBits,
  });
  const design = withFailedElements(
    sound,
    'percent' in failedElements ? randomFailures(sound.array, failedElements.percent, seed) : failedElements,
  );
  if (pattern === 'optimized') await emitFound(await lowestSideLobes(design, { seed }, { isNew: true }), out);
  else await emitDesign(design, out);
}

export function addInit(program: Command): void {
  program
    .command('init')
    .description('print a new design')
    .option(
      '--preset <name>',
      `start from one of the studio’s presets, with its scenario: ${Object.keys(PRESETS).join(', ')}`,
    )
    .option('--columns <n>', `columns of the panel (default: ${PAPER_SIZE.columns})`, wholeNumber)
    .option('--rows <n>', `rows of the panel (default: ${PAPER_SIZE.rows})`, wholeNumber)
    .option(
      '--subarray <n>',
      `M, the elements that one RF chain sums (default: ${PAPER_SIZE.subarraySize})`,
      wholeNumber,
    )
    .option('--polarizations <n>', '1, or 2 slanted by ±45° (default: 1)', wholeNumber)
    .option('--spacing <horizontal,vertical>', 'in wavelengths (default: 0.5,0.5)', spacing)
    .option(
      '--groups <n>',
      `G, the number of groups and sub-intervals (default: ${PAPER_SIZE.groups})`,
      wholeNumber,
    )
    .addOption(choiceOption('--pattern <name>', 'the grouping, by default contiguous', PATTERN_CHOICES))
    .option('--phase-bits <n>', 'bits of the phase shifters, or ideal (default: ideal)', bits)
    .addOption(
      choiceOption('--element <name>', 'the element pattern, by default isotropic', ELEMENT_PATTERNS),
    )
    .option(
      '--failed-elements <list>',
      'the failed elements’ indices, as in 7,144:155, or a random share, as in 5%',
      failures,
    )
    .addOption(seedOption('of the pattern and the random failures'))
    .addOption(designOutOption())
    .addOption(impliedJsonOption())
    .addHelpText('after', '\nA preset overrides these defaults, and flags override both.')
    .action(init);
}
