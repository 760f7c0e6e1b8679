import { expect, test } from 'vitest';
import { withArray, withBeams } from '../../src/design/edits.ts';
import { createDesign, createEstimator, nmse, simulate } from '../../src/index.ts';
import { fromDb, range, sum, toDb } from '../../src/numerics/scalars.ts';
import {
  anyDesign,
  combined,
  expj,
  forAll,
  largestGap,
  sine,
  steering,
  times,
  total,
} from '../support/dense.ts';
import { PAPER, ROOFTOP } from '../support/designs.ts';

/** h and a noiseless y from the dense formulas, for paths of [azimuth, elevation, power in dB, phase]. */
function planted(design, paths) {
  const waves = paths.map(([azimuth, elevation, powerDb, phaseDeg]) => {
    const gain = times([fromDb(powerDb / 2), 0], expj((phaseDeg * Math.PI) / 180));
    return steering(design.array, sine(azimuth) * sine(90 - elevation), sine(elevation)).map((entry) =>
      times(entry, gain),
    );
  });
  const channel = waves[0].map((_, i) => total(waves.map((wave) => wave[i])));
  return {
    channel: Float64Array.from(channel.flat()),
    y: Float64Array.from(combined(design, channel).flat()),
  };
}

const figures = (paths) =>
  paths.map((path) => [path.azimuthDeg, path.elevationDeg, path.powerDb, path.phaseDeg]);
const THREE_PATHS = [
  [21.3, -12.7, 0, 40],
  [-38.9, -24.1, -8, -130],
  [3.3, -3.9, -20, 95],
];

test.each([
  ['the paper’s design', PAPER],
  ['failed elements, phase bits and a column off', ROOFTOP],
  ['M = 1', withArray(PAPER, { rows: 12, subarraySize: 1 })],
  ['G = 1', createDesign({ rows: 24, subarraySize: 3, groups: 1 })],
  ['one chain for each column', withArray(PAPER, { rows: 12 })],
  [
    'columns closer than half a wavelength',
    withArray(PAPER, { spacing: { horizontal: 0.3, vertical: 0.5 } }),
  ],
])('recovers planted off-grid paths with %s', (_, design) => {
  const { channel, y } = planted(design, THREE_PATHS);
  const estimate = createEstimator(design)(y);
  expect(largestGap(figures(estimate.paths), THREE_PATHS)).toBeLessThan(0.05);
  expect(toDb(nmse(estimate.channel, channel))).toBeLessThan(-60);
});

test('tells a path from its alias, which the group stage alone cannot', () => {
  const { paths, candidates } = createEstimator(PAPER)(planted(PAPER, [[0, -15, 0, 0]]).y);
  expect(largestGap(figures(paths), [[0, -15, 0, 0]])).toBeLessThan(0.01);
  expect(candidates.slice(0, 2).map(([first]) => first.elevationDeg.toFixed(2))).toEqual([
    '-25.18',
    '-15.00',
  ]);
});

test('with wide spacing, reports the grating lobe that lies in the azimuth range', () => {
  const design = withBeams(withArray(PAPER, { spacing: { horizontal: 1, vertical: 0.5 } }), {
    azimuthRangeDeg: [10, 70],
  });
  expect(createEstimator(design)(planted(design, [[55, -10, 0, 0]]).y).paths[0].azimuthDeg).toBeCloseTo(
    55,
    2,
  );
});

test.each([1e-6, 1e12])('gives the same channel when y is scaled by %d', (scale) => {
  const { observation } = simulate(PAPER, { snrDb: 5, seed: 3 });
  const [plain, scaled] = [1, scale].map((factor) =>
    createEstimator(PAPER)(observation.map((value) => factor * value)),
  );
  expect(
    nmse(
      scaled.channel.map((value) => value / scale),
      plain.channel,
    ),
  ).toBeLessThan(1e-12);
  expect(scaled.noiseVariance / scale ** 2).toBeCloseTo(plain.noiseVariance, 6);
});

test('finds next to nothing in noise, and nothing in silence', () => {
  const estimator = createEstimator(PAPER);
  const counts = range(40).map(
    (seed) => estimator(simulate(PAPER, { snrDb: -50, seed }).observation).paths.length,
  );
  expect(sum(counts) / 40).toBeLessThan(1);
  expect(estimator(new Float64Array(768))).toMatchObject({ paths: [], noiseVariance: 0 });
});

test('gives finite numbers on any design', () => {
  forAll([anyDesign], (design) => {
    const { paths, channel, noiseVariance } = createEstimator(design)(
      simulate(design, { snrDb: 20 }).observation,
    );
    expect([noiseVariance, ...channel, ...figures(paths).flat()].every(Number.isFinite)).toBe(true);
  });
});

test('refuses a y of the wrong size, or with a NaN', () => {
  expect(() => createEstimator(PAPER)(new Float64Array(384))).toThrow(/384 RF chains need 768/);
  expect(() => createEstimator(PAPER)(new Float64Array(768).fill(NaN, 9))).toThrow(/RF chain 4 holds NaN/);
});
