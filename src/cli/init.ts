import type { Command } from 'commander';
import { type AntennaArray, ELEMENT_PATTERNS } from '../design/design.ts';
import { withFailedElements } from '../design/edits.ts';
import { randomFailures } from '../design/failures.ts';
import { createDesign, type DesignOptions, PAPER_SIZE } from '../design/create-design.ts';
import { PATTERNS } from '../design/patterns.ts';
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
import { checkOutput } from './output.ts';
import { lowestSideLobes } from './side-lobes.ts';

const PATTERN_CHOICES = [...PATTERNS, 'optimized'] as const;

interface InitOptions extends Required<Pick<DesignOptions, 'columns' | 'rows' | 'groups' | 'seed'>> {
  subarray: number;
  pattern: (typeof PATTERN_CHOICES)[number];
  phaseBits?: number | 'ideal';
  element: AntennaArray['element'];
  failedElements?: Failures;
  out?: string;
}

type Failures = number[] | { percent: number };

function failures(text: string): Failures {
  return text.endsWith('%') ? { percent: decimalNumber(text.slice(0, -1)) } : indexList(text);
}

const bits = (text: string): number | 'ideal' => (text === 'ideal' ? text : wholeNumber(text));

async function init(options: InitOptions): Promise<void> {
  const {
    columns,
    rows,
    subarray,
    groups,
    pattern,
    phaseBits,
    element,
    failedElements = [],
    seed,
    out,
  } = options;
  await checkOutput(out);
  const sound = createDesign({
    columns,
    rows,
    subarraySize: subarray,
    groups,
    pattern: pattern === 'optimized' ? 'contiguous' : pattern,
    seed,
    phaseBits: phaseBits === 'ideal' ? null : phaseBits,
    element,
  });
  const design = withFailedElements(
    sound,
    'percent' in failedElements ? randomFailures(sound.array, failedElements.percent, seed) : failedElements,
  );
  if (pattern === 'optimized') await emitFound(await lowestSideLobes(design, { seed }), out);
  else await emitDesign(design, out);
}

export function addInit(program: Command): void {
  program
    .command('init')
    .description('print a new design')
    .option('--columns <n>', 'columns of the panel', wholeNumber, PAPER_SIZE.columns)
    .option('--rows <n>', 'rows of the panel', wholeNumber, PAPER_SIZE.rows)
    .option('--subarray <n>', 'M, the elements that one RF chain sums', wholeNumber, PAPER_SIZE.subarraySize)
    .option('--groups <n>', 'G, the number of groups and sub-intervals', wholeNumber, PAPER_SIZE.groups)
    .addOption(choiceOption('--pattern <name>', 'the grouping', PATTERN_CHOICES, 'contiguous'))
    .option('--phase-bits <n>', 'bits of the phase shifters, or ideal (default: ideal)', bits)
    .addOption(choiceOption('--element <name>', 'the element pattern', ELEMENT_PATTERNS, 'isotropic'))
    .option(
      '--failed-elements <list>',
      'their indices, as in 7,144:155, or a random share, as in 5%',
      failures,
    )
    .addOption(seedOption('of the pattern and the random failures'))
    .addOption(designOutOption())
    .addOption(impliedJsonOption())
    .action(init);
}
