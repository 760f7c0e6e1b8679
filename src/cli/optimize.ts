import { type Command, Option } from 'commander';
import type { Design } from '../design/design.ts';
import { InputError, requireSeed } from '../design/input-error.ts';
import { explainUnchanged, type OptimizationProgress, optimizeGrouping } from '../grouping/optimize.ts';
import { about, emitDesign, readDesign } from './files.ts';
import { designOutOption, impliedJsonOption, seedOption } from './options.ts';
import { showStatus } from './status-line.ts';

/** Runs the optimiser to its end, showing progress on a terminal. */
export function optimized(design: Design, seed: number): Design {
  let last: OptimizationProgress | undefined;
  for (last of optimizeGrouping(design, { seed })) {
    showStatus(`Generation ${last.step} of ${last.steps}: worst ISL ${last.best.maxIsl.toFixed(4)}`);
  }
  showStatus('');
  if (last?.outcome === 'infeasible') throw new InputError(explainUnchanged(last));
  if (last?.outcome === 'kept') console.error(explainUnchanged(last));
  return last?.design ?? design;
}

async function optimize(file: string, { seed, out }: { seed: number; out?: string }): Promise<void> {
  requireSeed(seed);
  const design = await readDesign(file);
  await emitDesign(await about(file, () => optimized(design, seed)), out);
}

export function addOptimize(program: Command): void {
  program
    .command('optimize')
    .description('print the design with the best grouping found within the SRL limits')
    .argument('<design>', 'a design file')
    .addOption(new Option('--method <name>', 'how to search').choices(['eda']).default('eda'))
    .addOption(
      new Option('--objective <name>', 'what to lower in the worst group').choices(['isl']).default('isl'),
    )
    .addOption(seedOption('of the search'))
    .addOption(designOutOption())
    .addOption(impliedJsonOption())
    .action(optimize);
}
