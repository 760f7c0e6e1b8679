// Accuracy, time and memory of each estimator, beside the NumPy baseline on the same observations.

import console from 'node:console';
import { performance } from 'node:perf_hooks';
import { createDesign, optimizeGrouping, runSweep } from '../../dist/index.js';
import { median, roughly, rounded, rowOf } from './rows.js';
import { PYTHON, withTrials } from './trials.js';

const BASELINE = 'NumPy baseline';
const ESTIMATORS = {
  'gw-sc-vbi': {},
  'gw-sc-vbi, published': { jointStage: 'published' },
  ...Object.fromEntries(
    ['sc-vbi', 'nomp', 'omp', 'turbo-vbi', 'cluster-vbi'].map((estimator) => [estimator, { estimator }]),
  ),
};
const isSlow = (name) => name === 'turbo-vbi';
const SLOW_TRIALS = 24;

function compare(design, model, snrDb, count) {
  console.log(`The ${model} channel at ${snrDb} dB`);
  withTrials(design, { snrDb, source: { model } }, count, (baseline, measure) => {
    const rows = Object.entries(ESTIMATORS).map(([name, options]) => [
      name,
      rowOf(measure(options, isSlow(name) ? SLOW_TRIALS : count), baseline),
    ]);
    console.table(Object.fromEntries(baseline ? [...rows, [BASELINE, rowOf(baseline, baseline)]] : rows));
  });
}

function growth(model, names, countAt) {
  console.log(`Growth with the columns: median time and peak memory, on the ${model} channel at 5 dB`);
  const table = {};
  for (const columns of [64, 128, 320, 640]) {
    const note = (name, text) => (table[name] = { ...table[name], [`${columns} columns`]: text });
    withTrials(
      createDesign({ columns, pattern: 'random' }),
      { snrDb: 5, source: { model } },
      countAt(columns),
      (baseline, measure) => {
        for (const name of names) {
          // Its time grows with the cube of the size.
          if (isSlow(name) && columns > 128) continue;
          const { times, peakMb } = measure(ESTIMATORS[name], isSlow(name) ? 3 : Infinity);
          note(name, `${roughly(median(times))} ms, ${Math.round(peakMb)} MB`);
        }
        if (baseline) note(BASELINE, `${roughly(median(baseline.times))} ms`);
      },
    );
  }
  console.table(table);
}

/** The two take turns, in batches. */
function groupStage(design) {
  console.log('What the group stage saves, on 2,000 sparse channels at 5 dB');
  const rows = [10, 22].map((paths) => {
    const settings = { estimators: ['gw-sc-vbi', 'sc-vbi'], snrDb: [5], paths: [paths], trials: 2000 };
    const [grouped, plain] = runSweep([design], { ...settings, now: () => performance.now() });
    return {
      paths,
      'time over SC-VBI’s': rounded(grouped.medianMs / plain.medianMs, 2),
      'NMSE above SC-VBI’s (dB)': rounded(grouped.nmseDb - plain.nmseDb, 2),
    };
  });
  console.table(rows);
}

if (!PYTHON) console.log('There is no Python with NumPy here, so the estimators run without the baseline.');
const { design } = [...optimizeGrouping(createDesign(), { seed: 1 })].at(-1);
for (const snrDb of [-5, 5, 25]) compare(design, 'sparse', snrDb, 1000);
compare(design, 'cdl-c', 5, SLOW_TRIALS);
compare(design, 'cdl-c', 20, SLOW_TRIALS);
compare(design, 'cdl-d', 15, SLOW_TRIALS);
groupStage(design);
growth('sparse', Object.keys(ESTIMATORS), (columns) => 64_000 / columns);
growth('cdl-c', ['gw-sc-vbi', 'cluster-vbi'], (columns) => Math.max(9, 3200 / columns));
