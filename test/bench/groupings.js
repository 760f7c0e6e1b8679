// What each kind of grouping does to channel estimation on the paper's array, and where its error comes from.

import console from 'node:console';
import { runnerImport } from 'vite';
import {
  analyzeDesign,
  createDesign,
  createEstimator,
  nmse,
  optimizeGrouping,
  simulate,
} from '../../dist/index.js';

// The library does not export these.
const { createSounding } = (await runnerImport('./src/design/sounding.ts')).module;
const { limitsOf } = (await runnerImport('./src/experiments/limits.ts')).module;
const { DECIBELS, pairedDifference } = (await runnerImport('./src/experiments/statistics.ts')).module;

const TRIALS = 4000;
/** A trial this far above its bound has put a path on the wrong lobe, or lost it. */
const OUTLIER_DB = 6;

const optimized = (options) => [...optimizeGrouping(createDesign(), options)].at(-1).design;
const DESIGNS = {
  random: createDesign({ pattern: 'random' }),
  contiguous: createDesign(),
  'annealing, ISL': optimized({ method: 'anneal' }),
  'EDA, ISL': optimized({}),
  'annealing, PSL': optimized({ method: 'anneal', objective: 'psl' }),
};

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const meanDb = (ratios) => Number((10 * Math.log10(total(ratios) / ratios.length)).toFixed(2));

function trialsOf(design) {
  const estimate = createEstimator(design);
  const sounding = createSounding(design, 'group-wise', { pilots: 1, bandwidthMhz: 100, carrierGhz: null });
  return Array.from({ length: TRIALS }, (_, index) => {
    const simulation = simulate(design, { snrDb: 5, seed: index + 1 });
    const error = nmse(estimate(simulation.observation).channel, simulation.channel);
    const bound = limitsOf(sounding, simulation).bound();
    return { error, bound: typeof bound === 'number' ? bound : Infinity };
  });
}

const errorsOf = (trials) => Float32Array.from(trials, ({ error }) => error);
let random;
console.log(`GW-SC-VBI on ${TRIALS} common sparse channels at 5 dB SNR`);
console.table(
  Object.entries(DESIGNS).map(([grouping, design]) => {
    const trials = trialsOf(design);
    const { maxIsl, maxPslDb } = analyzeDesign(design);
    const { ci95 } = pairedDifference((random ??= errorsOf(trials)), errorsOf(trials), DECIBELS);
    const ordinary = trials.filter(({ error, bound }) => error < bound * 10 ** (OUTLIER_DB / 10));
    return {
      grouping,
      ISL: Number(maxIsl.toFixed(4)),
      'PSL dB': Number(maxPslDb.toFixed(1)),
      'NMSE dB': meanDb(errorsOf(trials)),
      'against random': ci95.map((db) => db.toFixed(2)).join(' to '),
      'median bound dB': meanDb([trials.map(({ bound }) => bound).sort((a, b) => a - b)[TRIALS / 2]]),
      'outliers %': Number((100 * (1 - ordinary.length / TRIALS)).toFixed(1)),
      'without them dB': meanDb(errorsOf(ordinary)),
    };
  }),
);
