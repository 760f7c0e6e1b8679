// What every estimator promises.

import { describe, expect, test } from 'vitest';
import { BEAM_KINDS } from '../../src/design/beams.ts';
import { withArray } from '../../src/design/edits.ts';
import { createStepwiseEstimator } from '../../src/estimation/estimator.ts';
import { ESTIMATOR_NAMES } from '../../src/estimation/registry.ts';
import { createDesign, createEstimator, nmse, simulate } from '../../src/index.ts';
import { mean, range, toDb } from '../../src/numerics/scalars.ts';
import { anyDesign, forAll, largestGap } from '../support/dense.ts';
import { PAPER, SMALL } from '../support/designs.ts';
import { figures, listed, planted } from '../support/planted.ts';
import { soundingOf } from '../support/scenarios.ts';

const HANDFUL = [
  [21.3, -12.7, 0, 40],
  [-38.9, -24.1, -6, -130],
  [48.2, -27.5, -9, 10],
  [-12.4, -17.9, -14, 170],
  [3.3, -3.9, -20, 95],
];
const withoutPhases = (rows) => rows.map((row) => row.slice(0, 3));

describe.each(ESTIMATOR_NAMES.filter((name) => name !== 'omp'))(
  '%s moves its grid, so without noise',
  (estimator) => {
    test.each([1, 5])('it recovers %d planted paths to 0.01° and 0.01 dB', (count) => {
      const paths = HANDFUL.slice(0, count);
      const estimate = createEstimator(PAPER, { estimator })(planted(PAPER, paths).y);
      expect(largestGap(withoutPhases(figures(estimate.paths)), withoutPhases(paths))).toBeLessThan(0.01);
    });
  },
);

describe.each(ESTIMATOR_NAMES)('%s', (estimator) => {
  test.each(BEAM_KINDS)('finds two paths with the %s beam and columns off', (beam) => {
    // Subarrays of 3 are short enough for the wide beam to have no alias.
    const whole = withArray(SMALL, { rows: 12, subarraySize: 3 });
    const design = { ...whole, grouping: whole.grouping.with(2, 0).with(11, 0) };
    const { observation, channel } = simulate(design, {
      snrDb: 30,
      beam,
      source: listed(HANDFUL.slice(0, 2)),
    });
    const estimate = createEstimator(design, { estimator, beam })(observation);
    // 88 measurements at about 30 dB for two paths put the bound near −43 dB. OMP is held back by its grid.
    expect(toDb(nmse(estimate.channel, channel))).toBeLessThan(estimator === 'omp' ? -15 : -35);
    expect(estimate.ranAs).toBe(estimator === 'gw-sc-vbi' && beam !== 'group-wise' ? 'sc-vbi' : undefined);
  });

  test.each([1e-9, 1e9, 1e12])('gives the same channel when y is scaled by %d, after another y', (scale) => {
    const estimate = createEstimator(SMALL, { estimator });
    const { observation } = simulate(SMALL, { snrDb: 5, seed: 3 });
    const plain = estimate(observation);
    estimate(simulate(SMALL, { snrDb: 20, seed: 4 }).observation);
    const scaled = estimate(observation.map((value) => scale * value));
    expect(
      nmse(
        scaled.channel.map((value) => value / scale),
        plain.channel,
      ),
    ).toBeLessThan(1e-12);
    expect(scaled.noiseVariance / scale ** 2).toBeCloseTo(plain.noiseVariance, 6);
  });

  test('finds next to nothing in noise, and nothing in silence', () => {
    const estimate = createEstimator(SMALL, { estimator });
    const counts = range(20).map(
      (seed) => estimate(simulate(SMALL, { snrDb: -50, seed }).observation).paths.length,
    );
    expect(mean(counts)).toBeLessThan(1);
    const silence = estimate(new Float64Array(192));
    expect(silence).toMatchObject({ paths: [], noiseVariance: 0 });
    expect(silence.channel.every((value) => value === 0)).toBe(true);
  });

  test('gives finite numbers on any design', () => {
    forAll([anyDesign], (design) => {
      for (const model of ['sparse', 'cdl-b']) {
        const { observation } = simulate(design, { snrDb: 20, source: { model } });
        const { paths, channel, noiseVariance } = createEstimator(design, { estimator })(observation);
        expect([noiseVariance, ...channel, ...figures(paths).flat()].every(Number.isFinite)).toBe(true);
      }
    });
  });

  test('refuses a y of the wrong size, or with a NaN', () => {
    const estimate = createEstimator(SMALL, { estimator });
    expect(() => estimate(new Float64Array(96))).toThrow(/96 RF chains need 192/);
    expect(() => estimate(new Float64Array(192).fill(NaN, 9))).toThrow(/RF chain 4 holds NaN/);
  });
});

test('turbo-vbi refuses more than 2,048 RF chains, and names an estimator that takes them', () => {
  expect(() => createEstimator(createDesign({ columns: 342 }), { estimator: 'turbo-vbi' })).toThrow(
    /up to 2,048 RF chains.*2,052.*gw-sc-vbi/,
  );
});

test.each(['turbo-vbi', 'cluster-vbi'])('%s reports rising progress', (estimator) => {
  const shares = [
    ...createStepwiseEstimator(SMALL, soundingOf(SMALL), { estimator, marginDeg: 0 })(
      simulate(SMALL, { snrDb: 10 }).observation,
    ),
  ];
  expect(new Set(shares).size).toBeGreaterThan(4);
  expect([0, ...shares, 1]).toEqual([0, ...shares, 1].toSorted((a, b) => a - b));
});

test.each([
  [{ estimator: 'magic' }, /estimator must be gw-sc-vbi, .* or cluster-vbi, not .*“magic”/],
  [{ beam: 'narrow' }, /beam must be group-wise, wide, random, own, fixed, swept or tracked/],
  [{ marginDeg: -1 }, /margin in degrees must be from 0 to 90/],
  [{ estimator: 'omp', jointStage: 'published' }, /omp has no joint stage/],
])('refuses the options %j', (options, message) => {
  expect(() => createEstimator(SMALL, options)).toThrow(message);
});
