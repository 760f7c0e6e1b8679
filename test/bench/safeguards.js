// On one pilot: what the test against noise costs small panels, and how often the check of a poor fit marks a y.

import console from 'node:console';
import { createDesign, createEstimator, runSweep, simulate } from '../../dist/index.js';
import { rounded } from './rows.js';

const SNRS_DB = [-10, -5, 0, 5, 15];
console.log('The NMSE in dB over 500 sparse channels. The published form has no test against noise.');
console.table(
  ['paper', '16x24-panel', '5g-panel', '8x8-panel'].flatMap((preset) =>
    ['gw-sc-vbi', 'gw-sc-vbi-published'].map((estimator) => {
      const points = runSweep([createDesign({ preset })], { estimator, snrDb: SNRS_DB, trials: 500 });
      const figures = points.map(({ snrDb, nmseDb }) => [`${snrDb} dB`, rounded(nmseDb, 1)]);
      return { preset, estimator, ...Object.fromEntries(figures) };
    }),
  ),
);

const OBSERVATIONS = 100;
/** Its multiples by the cubes are spread evenly over the circle, in no pattern that a path could explain. */
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

const chainsOf = (y) => Array.from({ length: y.length / 2 }, (_, chain) => [y[2 * chain], y[2 * chain + 1]]);
const turned = ([re, im], angle) => [
  re * Math.cos(angle) - im * Math.sin(angle),
  re * Math.sin(angle) + im * Math.cos(angle),
];

/** Each takes and gives the RF chains' values, as [real, imaginary]. */
const FAULTS = {
  none: (chains) => chains,
  conjugated: (chains) => chains.map(([re, im]) => [re, -im]),
  'row by row': (chains, columns) =>
    chains.map(
      (_, index) => chains[(index % columns) * (chains.length / columns) + Math.floor(index / columns)],
    ),
  uncalibrated: (chains) => chains.map((value, index) => turned(value, GOLDEN_ANGLE * index ** 3)),
  'right half turned': (chains) =>
    chains.map((value, index) => (index < chains.length / 2 ? value : turned(value, Math.PI))),
};

console.log(`The per cent of ${OBSERVATIONS} sparse observations at 15 dB that are marked as a poor fit`);
console.table(
  ['paper', '16x24-panel', '5g-panel'].map((preset) => {
    const design = createDesign({ preset });
    const estimate = createEstimator(design);
    const observe = (source) =>
      Array.from({ length: OBSERVATIONS }, (_, seed) => simulate(source, { snrDb: 15, seed }).observation);
    const percentMarked = (observations) =>
      rounded((100 * observations.filter((y) => estimate(y).warning).length) / OBSERVATIONS, 1);
    const clean = observe(design);
    const row = { preset };
    for (const [name, spoil] of Object.entries(FAULTS))
      row[name] = percentMarked(
        clean.map((y) => Float64Array.from(spoil(chainsOf(y), design.array.columns).flat())),
      );
    row['another grouping'] = percentMarked(observe(createDesign({ preset, pattern: 'random', seed: 99 })));
    return row;
  }),
);
