import { type Command, Option } from 'commander';
import { createDesign, type DesignOptions, PAPER_SIZE } from '../grouping/create-design.ts';
import { PATTERNS } from '../grouping/patterns.ts';
import { emitDesign } from './files.ts';
import { optimized } from './optimize.ts';
import { designOutOption, impliedJsonOption, seedOption, wholeNumber } from './options.ts';

const PATTERN_CHOICES = [...PATTERNS, 'optimized'] as const;

interface InitOptions extends Required<Pick<DesignOptions, 'columns' | 'rows' | 'groups' | 'seed'>> {
  subarray: number;
  pattern: (typeof PATTERN_CHOICES)[number];
  out?: string;
}

async function init({ columns, rows, subarray, groups, pattern, seed, out }: InitOptions): Promise<void> {
  const size = { columns, rows, subarraySize: subarray, groups };
  await emitDesign(
    pattern === 'optimized' ? optimized(createDesign(size), seed) : createDesign({ ...size, pattern, seed }),
    out,
  );
}

export function addInit(program: Command): void {
  program
    .command('init')
    .description('print a new design')
    .option('--columns <n>', 'columns of the panel', wholeNumber, PAPER_SIZE.columns)
    .option('--rows <n>', 'rows of the panel', wholeNumber, PAPER_SIZE.rows)
    .option('--subarray <n>', 'M, the elements that one RF chain sums', wholeNumber, PAPER_SIZE.subarraySize)
    .option('--groups <n>', 'G, the number of groups and sub-intervals', wholeNumber, PAPER_SIZE.groups)
    .addOption(new Option('--pattern <name>', 'the grouping').choices(PATTERN_CHOICES).default('contiguous'))
    .addOption(seedOption('of the random or optimized pattern'))
    .addOption(designOutOption())
    .addOption(impliedJsonOption())
    .action(init);
}
