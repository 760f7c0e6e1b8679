// Accuracy and time of the built library, on the paper's array. `npm run bench` runs it.

import console from 'node:console';
import { performance } from 'node:perf_hooks';
import { createDesign, createEstimator, nmse, optimizeGrouping, simulate } from '../../dist/index.js';

const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const rounded = (value, digits) => Number(value.toFixed(digits));
const decibels = (ratio) => rounded(10 * Math.log10(ratio), 1);

function timed(work) {
  const start = performance.now();
  return { ...work(), ms: performance.now() - start };
}

const runs = seeds(10).map((seed) => timed(() => [...optimizeGrouping(createDesign(), { seed })].at(-1)));
console.log('The EDA, from the contiguous grouping');
console.table(
  runs.map(({ best, ms }, index) => ({
    seed: index + 1,
    'worst ISL': rounded(best.maxIsl, 4),
    'within SRL limits': best.meetsSrlLimits,
    ms: Math.round(ms),
  })),
);

const { design } = runs[0];
const estimator = createEstimator(design);
console.log('GW-SC-VBI on the grouping of seed 1, over 1,000 sparse channels');
console.table(
  [-5, 5, 15, 25].map((snrDb) => {
    const trials = seeds(1000).map((seed) => {
      const { observation, channel } = simulate(design, { snrDb, seed });
      const estimate = timed(() => estimator(observation));
      return { error: nmse(estimate.channel, channel), ms: estimate.ms };
    });
    const errors = trials.map(({ error }) => error);
    return {
      'SNR (dB)': snrDb,
      'mean NMSE (dB)': decibels(errors.reduce((sum, error) => sum + error) / errors.length),
      'median NMSE (dB)': decibels(median(errors)),
      'median ms': rounded(median(trials.map(({ ms }) => ms)), 1),
    };
  }),
);
