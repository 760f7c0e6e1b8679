// No estimate is worse than ĥ = 0, whose NMSE is 0 dB.

import { expect, test } from 'vitest';
import { createDesign, createEstimator, runSweep, sgcs, simulate } from '../../src/index.ts';
import { mean, range } from '../../src/numerics/scalars.ts';
import { PRESETS } from '../../src/scenario/presets.ts';
import { PAPER } from '../support/designs.ts';

const PANEL = PRESETS['5g-panel'];

test.each([
  ['the paper’s array', 'gw-sc-vbi', PAPER, 40],
  ['32 RF chains', 'gw-sc-vbi', PANEL, 150],
  ['32 RF chains', 'cluster-vbi', PANEL, 40],
  ['32 RF chains', 'nomp', PANEL, 100],
  ['8 RF chains', 'gw-sc-vbi', createDesign({ columns: 8, rows: 4, subarraySize: 4, groups: 2 }), 150],
  ['M = 1', 'gw-sc-vbi', createDesign({ columns: 8, rows: 4, subarraySize: 1, groups: 1 }), 150],
])('with %s, %s is no worse than ĥ = 0 from −50 to −20 dB', (_, estimator, design, trials) => {
  for (const { nmseDb } of runSweep([design], { snrDb: [-50, -30, -20], estimator, trials }))
    expect(nmseDb).toBeLessThan(0.5);
});

test('noise alone gets no path, and its power is the noise variance', () => {
  const estimate = createEstimator(PANEL);
  for (const seed of range(100)) {
    const { observation } = simulate(PANEL, { snrDb: -50, seed });
    const { paths, candidates, noiseVariance } = estimate(observation);
    expect([...paths, ...candidates.flat()]).toEqual([]);
    expect(noiseVariance / (2 * mean([...observation].map((part) => part ** 2)))).toBeCloseTo(1, 4);
  }
});

test('a fit that is too weak to list still points the serving beam', () => {
  const estimate = createEstimator(PANEL);
  const unlisted = range(60)
    .map((seed) => simulate(PANEL, { snrDb: -5, seed }))
    .map(({ observation, channel }) => ({ actual: channel, ...estimate(observation) }))
    .filter(({ paths }) => paths.length === 0);
  expect(unlisted.length).toBeGreaterThan(10);
  // A beam at random would have an SGCS of 1 / 96.
  expect(mean(unlisted.map(({ channel, actual }) => sgcs(channel, actual)))).toBeGreaterThan(0.3);
});

test('the caution costs the random beam next to nothing at −10 dB', () => {
  const [{ nmseDb }] = runSweep([PAPER], { snrDb: -10, beams: 'random', estimator: 'sc-vbi', trials: 200 });
  // docs/results.md has −4.7 dB. The caution of the other beams would give −4.0 dB.
  expect(nmseDb).toBeLessThan(-4.4);
});
