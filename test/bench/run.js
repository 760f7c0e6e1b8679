// Runs the named parts of the benchmark, or all, one at a time. A part that fails does not cost the later ones.

import { spawnSync } from 'node:child_process';
import console from 'node:console';
import { join } from 'node:path';
import { performance } from 'node:perf_hooks';
import process from 'node:process';

const PARTS = [
  'page',
  'coverage',
  'heap',
  'figures',
  'wideband',
  'cell',
  'files',
  'lowest-error',
  'lowest-loss',
  'optimizer',
  'groupings',
  'estimators',
  'safeguards',
  'sweeps',
  'sets',
];

function run(part) {
  console.log(`\n== ${part}`);
  const start = performance.now();
  const { status } = spawnSync(process.execPath, [join(import.meta.dirname, `${part}.js`)], {
    stdio: 'inherit',
  });
  return { part, minutes: Number(((performance.now() - start) / 60_000).toFixed(1)), finished: status === 0 };
}

const named = process.argv.slice(2);
const outcomes = (named.length > 0 ? named : PARTS).map(run);
console.table(outcomes);
if (outcomes.some(({ finished }) => !finished)) process.exitCode = 1;
