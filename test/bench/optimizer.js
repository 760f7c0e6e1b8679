// Results, time and memory of both optimizers.

import { execFileSync } from 'node:child_process';
import console from 'node:console';
import { join } from 'node:path';
import process from 'node:process';
import { createDesign, optimizeGrouping } from '../../dist/index.js';

const SEARCHES = ['isl', 'psl'].flatMap((objective) =>
  ['eda', 'anneal'].map((method) => ({ method, objective })),
);

function search(size, options) {
  const script = join(import.meta.dirname, 'search.js');
  const result = JSON.parse(
    execFileSync(process.execPath, [script, JSON.stringify(size), JSON.stringify(options)]),
  );
  if (result.found === null) throw new Error(`No feasible grouping: ${JSON.stringify([size, options])}`);
  return result;
}

const shown = (value, digits = 3) => Number(value.toPrecision(digits));

function overSeeds(size, options, count) {
  const runs = Array.from({ length: count }, (_, index) => search(size, { ...options, seed: index + 1 }));
  const [found, seconds] = ['found', 'seconds'].map((key) =>
    runs.map((run) => run[key]).sort((a, b) => a - b),
  );
  return {
    random: shown(runs[0].random),
    best: shown(found[0], 4),
    median: shown(found[count >> 1], 4),
    worst: shown(found.at(-1), 4),
    'median s': shown(seconds[count >> 1], 2),
    'peak MB': Math.round(Math.max(...runs.map(({ peakMb }) => peakMb))),
  };
}

for (const [columns, groups, seeds] of [
  [64, 4, 10],
  [64, 8, 3],
  [640, 4, 3],
]) {
  console.log(
    `${columns} columns, G = ${groups}, seeds 1 to ${seeds}: the worst ISL, or the worst PSL in dB`,
  );
  console.table(
    SEARCHES.map((options) => ({ ...options, ...overSeeds({ columns, groups }, options, seeds) })),
  );
}

console.log('The mean ISL of the EDA’s population on the paper’s array, with seed 1');
console.table(
  [4, 6, 8].map((groups) => {
    const means = [...optimizeGrouping(createDesign({ groups }))].map(({ population }) => population.meanIsl);
    return { groups, 'first generation': shown(means[0]), 'last generation': shown(means.at(-1)) };
  }),
);

console.log('Annealing on the ISL: the worst of seeds 1 to 5, against a tenfold longer run');
console.table(
  [
    { columns: 40, groups: 8 },
    { columns: 80, groups: 6 },
    { columns: 128, groups: 4 },
  ].map((size) => {
    const { worst, 'median s': seconds } = overSeeds(size, { method: 'anneal' }, 5);
    const { found } = search(size, { method: 'anneal', effort: 10 });
    return { ...size, worst, seconds, longer: shown(found, 4), 'gap %': shown(100 * (worst / found - 1), 2) };
  }),
);
