// Paths that follow from a formula, so that another program can be given the same ones.

import { range, sum, toDb } from '../../../src/numerics/scalars.ts';
import { HistogramBuilder } from '../../../src/optimization/surrogate/histogram.ts';
import { Surrogate } from '../../../src/optimization/surrogate/nmse.ts';
import { sine } from '../../support/dense.ts';

const PLAIN = { snrDb: 5, phaseErrorDeg: 0, gainErrorDb: 0, marginDeg: 0, crosstalk: 0, falseAlarms: 0 };

/** Evenly spread over 0 to 1, in no order. */
export const scattered = (index, step = Math.SQRT2) => ((index + 1) * step) % 1;

/** 200 channels, each of a direct path and nine that are about 6 dB weaker together. `elevationAt` takes 0 to 1. */
export const channelsOver = (elevationAt) =>
  range(200).map((channel) => {
    const indices = range(10).map((path) => 10 * channel + path);
    const powers = indices.map((index, path) => (path === 0 ? 36 : -Math.log(scattered(index, Math.PI))));
    return indices.map((index, path) => ({
      v: sine(elevationAt(scattered(index))),
      power: powers[path] / sum(powers),
    }));
  });

export const evenlyOver = (low, high) => channelsOver((share) => low + share * (high - low));

/** One channel of one path. */
export const alone = (elevationDeg) => [[{ v: sine(elevationDeg), power: 1 }]];

export function histogramOf({ array }, channels) {
  const builder = new HistogramBuilder(array);
  for (const path of channels.flat()) builder.add({ ...path, count: 1 / channels.length });
  return builder.finish();
}

/** At 5 dB and without the penalties, unless the conditions say otherwise. */
export const predicted = (design, channels, conditions = {}) =>
  new Surrogate(design, histogramOf(design, channels), { ...PLAIN, ...conditions }).predict(design);

export const predictedDb = (design, channels, conditions = {}) =>
  toDb(predicted(design, channels, conditions));
