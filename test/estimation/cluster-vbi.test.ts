import { expect, test } from 'vitest';
import { createEstimator, simulate } from '../../src/index.ts';
import { range } from '../../src/numerics/scalars.ts';
import { PAPER } from '../support/designs.ts';
import { meanNmseDb } from '../support/errors.ts';

const draws = (count, model, snrDb) =>
  range(count).map((seed) => simulate(PAPER, { snrDb, seed, source: { model } }));
const [clustered, sparse] = ['cluster-vbi', 'sc-vbi'].map((estimator) =>
  createEstimator(PAPER, { estimator }),
);

test('on clusters of rays it is well ahead of a sparse estimator', () => {
  // An oracle that knows every ray's direction and power leads by about 8 dB.
  const channels = draws(3, 'cdl-c', 5);
  expect(meanNmseDb(clustered, channels)).toBeLessThan(meanNmseDb(sparse, channels) - 2.5);
});

test('it keeps CDL-D’s direct path apart from the clusters', () => {
  const { paths, diffuseShare } = clustered(draws(1, 'cdl-d', 15)[0].observation);
  // TR 38.901, table 7.7.1-4: the direct path has 89% of the power, at a zenith of 98.5°.
  // A cluster lies right behind it, and may pull it by a tenth of the 1.8° beam.
  expect(Math.hypot(paths[0].azimuthDeg, paths[0].elevationDeg + 8.5)).toBeLessThan(0.18);
  expect(diffuseShare).toBeGreaterThan(0.01);
  expect(diffuseShare).toBeLessThan(0.2);
});

test('on a sparse channel it loses next to nothing', () => {
  const channels = draws(3, 'sparse', 5);
  expect(meanNmseDb(clustered, channels)).toBeLessThan(meanNmseDb(sparse, channels) + 0.3);
});

test('a sparse estimator suggests it for most clustered channels, and for no sparse one', () => {
  const suggestions = (channels) =>
    channels.filter(({ observation }) => sparse(observation).suggested === 'cluster-vbi');
  expect(suggestions(draws(10, 'cdl-c', 5)).length).toBeGreaterThan(5);
  expect(suggestions(draws(50, 'sparse', 15))).toEqual([]);
});
