import fc from 'fast-check';
import { expect, test } from 'vitest';
import { direction } from '../../src/design/steering.ts';
import { createDesign } from '../../src/index.ts';
import { rayOracle } from '../../src/metrics/ray-oracle.ts';
import { fromDb, sum } from '../../src/numerics/scalars.ts';
import { anyDesign, between, combined, dot, expj, forAll, steering, times } from '../support/dense.ts';
import { applied, covariance, inverted } from '../support/matrices.ts';
import { soundingOf } from '../support/scenarios.ts';

const wave = ([azimuthDeg, elevationDeg, powerDb, phase = 0]) => {
  const [re, im] = times([fromDb(powerDb / 2), 0], expj(phase));
  return { ...direction(azimuthDeg, elevationDeg), gain: { re, im }, power: fromDb(powerDb) };
};

/**
 * The linear MMSE estimator, by the covariance of y where the code goes by that of the gains. With B = F_aA and
 * C = BPBᴴ + σ²I, its error is tr(APAᴴ) − tr(PBᴴC⁻¹BP AᴴA).
 */
function denseOracle(design, waves, noiseVariance) {
  const powers = waves.map(({ power }) => power);
  const sent = waves.map(({ u, v }) => steering(design.array, u, v));
  const seen = sent.map((column) => combined(design, column));
  const inverse = inverted(covariance(seen, powers, noiseVariance));
  const explained = seen.flatMap((column, l) => {
    const whitened = applied(inverse, column);
    return seen.map(
      (other, k) => powers[k] * powers[l] * times(dot(other, whitened), dot(sent[l], sent[k]))[0],
    );
  });
  return 1 - sum(explained) / (sent[0].length * sum(powers));
}

test('equals the dense formula, for paths that are weak, close or outside the beams', () => {
  const anyPath = fc.tuple(between(-20, 20), between(-50, 20), between(-30, 0), between(-3, 3));
  const anyPaths = fc.array(anyPath, { minLength: 1, maxLength: 8 });
  forAll([anyDesign, anyPaths, between(-10, 20)], (design, paths, noiseDb) => {
    const [waves, noiseVariance] = [paths.map(wave), fromDb(noiseDb)];
    const oracle = rayOracle(soundingOf(design), waves)(noiseVariance);
    expect(oracle / denseOracle(design, waves, noiseVariance)).toBeCloseTo(1, 6);
  });
});

const DIGITAL = soundingOf(createDesign({ columns: 16, rows: 8, subarraySize: 1 }));

// The scalar Wiener filter, after the gain of N = 128 antennas.
test('with a chain for each antenna, one path leaves 1 / (1 + N · SNR)', () => {
  expect(rayOracle(DIGITAL, [wave([20, -10, 0])])(4)).toBeCloseTo(1 / (1 + 128 / 4), 12);
});

test('two paths from one direction act as one with the power of both', () => {
  const twins = [wave([20, -10, 0]), wave([20, -10, 0, 2])];
  expect(rayOracle(DIGITAL, twins)(4)).toBeCloseTo(1 / (1 + (2 * 128) / 4), 12);
});

test('with two ports, each has its own Wiener filter, and counts by its power', () => {
  const two = soundingOf(createDesign({ columns: 16, rows: 8, subarraySize: 1, polarizations: 2 }));
  const ports = [1.5, 0.5].map((power) => ({ re: Math.sqrt(power), im: 0 }));
  const expected = 0.75 / (1 + (1.5 * 128) / 4) + 0.25 / (1 + (0.5 * 128) / 4);
  expect(rayOracle(two, [{ ...wave([20, -10, 0]), ports }])(4)).toBeCloseTo(expected, 12);
});
