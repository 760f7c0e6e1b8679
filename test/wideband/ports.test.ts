// Both polarizations in one estimate. Each port alone, through the same estimator, is the yardstick.

import { describe, expect, test } from 'vitest';
import { createDesign, createEstimator, nmse, simulate } from '../../src/index.ts';
import { combine } from '../../src/design/combiner.ts';
import { energy } from '../../src/numerics/complex.ts';
import { mean, range, toDb } from '../../src/numerics/scalars.ts';
import { plantedOverBand } from '../support/band.ts';
import { largestGap } from '../support/dense.ts';
import { soundingOf } from '../support/scenarios.ts';

const BAND = { pilots: 16, bandwidthMhz: 100, carrierGhz: null };
const ONE = createDesign({ preset: '16x24-panel' });
const TWO = createDesign({ preset: '16x24-panel', polarizations: 2 });
const jointly = createEstimator(TWO, BAND);
const alone = createEstimator(ONE, BAND);

const portOf = (vector, index) => Math.floor((2 * BAND.pilots * index) / vector.length) % 2;
const atPort = (vector, port) => vector.filter((_, i) => portOf(vector, i) === port);
const secondTimes = (factor, vector) => vector.map((part, i) => (portOf(vector, i) ? factor * part : part));

const DRAWS = range(8).map((seed) => {
  const { channel, observation, noiseVariance } = simulate(TWO, { ...BAND, snrDb: 5, seed: 300 + seed });
  const signal = combine(soundingOf(TWO, BAND).combiner, channel);
  return { channel, signal, noise: observation.map((part, i) => part - signal[i]), noiseVariance };
});

/** With the second port's signal and its noise times a factor each. */
const unequal = (ofSignal, ofNoise) =>
  DRAWS.map(({ channel, signal, noise }) => {
    const added = secondTimes(ofNoise, noise);
    return {
      h: secondTimes(ofSignal, channel),
      y: secondTimes(ofSignal, signal).map((part, i) => part + added[i]),
    };
  });

const errorsDb = (draws, port) => ({
  joint: mean(draws.map(({ y, h }) => toDb(nmse(atPort(jointly(y).channel, port), atPort(h, port))))),
  apart: mean(draws.map(({ y, h }) => toDb(nmse(alone(atPort(y, port)).channel, atPort(h, port))))),
});

test('a planted path has the mean power of its ports, the first port’s phase, and a factor for each', () => {
  const [first, second] = [
    [0, 40],
    [-6, 130],
  ].map(([powerDb, phaseDeg]) => plantedOverBand(ONE, BAND, [[30, -10, powerDb, phaseDeg, 101.3]]).y);
  const span = first.length / BAND.pilots;
  const y = Float64Array.from(
    range(BAND.pilots).flatMap((pilot) =>
      [first, second].flatMap((port) => [...port.subarray(span * pilot, span * (pilot + 1))]),
    ),
  );
  const { paths } = jointly(y);
  const power = (1 + 10 ** -0.6) / 2;
  expect(paths).toHaveLength(1);
  const [{ azimuthDeg, elevationDeg, powerDb, phaseDeg, delayNs, ports }] = paths;
  expect(
    largestGap([azimuthDeg, elevationDeg, powerDb, phaseDeg, delayNs], [30, -10, toDb(power), 40, 101.3]),
  ).toBeLessThan(0.01);
  expect(
    largestGap(
      ports.map(({ re, im }) => [re, im]),
      [
        [power ** -0.5, 0],
        [0, 10 ** -0.3 * power ** -0.5],
      ],
    ),
  ).toBeLessThan(1e-3);
});

test('the ports gain from each other, as a path has 7 real unknowns and not 10', () => {
  // That is worth 1.5 dB.
  const { joint, apart } = errorsDb(unequal(1, 1), 0);
  expect(joint).toBeLessThan(apart - 1);
});

test('the noise is learnt, as the mean of the ports’', () => {
  const learnt = (factor) => jointly(unequal(factor, factor)[0].y).noiseVariance / DRAWS[0].noiseVariance;
  expect(learnt(1)).toBeCloseTo(1, 1);
  expect(learnt(0.01)).toBeCloseTo(0.5, 1);
  expect(learnt(0)).toBeCloseTo(0.5, 1);
});

describe('ports that are not alike', () => {
  test('a port of zeros gets zeros, and costs the other nothing', () => {
    const draws = unequal(0, 0);
    const { joint, apart } = errorsDb(draws, 0);
    expect(joint).toBeLessThan(apart + 0.2);
    expect(energy(atPort(jointly(draws[0].y).channel, 1))).toBe(0);
  });

  test.each([0.01, 100])('a receiver’s gain of %d on one port changes neither port’s error', (factor) => {
    for (const port of [0, 1])
      expect(errorsDb(unequal(factor, factor), port).joint).toBeCloseTo(
        errorsDb(unequal(1, 1), port).joint,
        0,
      );
  });

  test('without noise, a port that is 80 dB weaker is still recovered', () => {
    expect(
      errorsDb(
        unequal(1e-4, 0)
          .slice(0, 2)
          .map(({ h }) => ({ h, y: combine(soundingOf(TWO, BAND).combiner, h) })),
        1,
      ).joint,
    ).toBeLessThan(-50);
  });

  test.each([
    ['hears 40 dB less of the user', 0.01, 1],
    ['has 40 dB more noise', 1, 100],
  ])('a port that %s is about as good as none, and costs the other little', (_, ofSignal, ofNoise) => {
    const draws = unequal(ofSignal, ofNoise);
    const { joint, apart } = errorsDb(draws, 0);
    expect(joint).toBeLessThan(apart + 1);
    // Its least-squares gains would be 10 dB worse than ĥ = 0.
    expect(errorsDb(draws, 1).joint).toBeLessThan(2);
  });
});

test.each([1e-9, 1e9])('y times %d gives ĥ times the same', (scale) => {
  const [{ y }] = unequal(1, 1);
  const scaled = jointly(y.map((part) => scale * part)).channel;
  expect(
    toDb(
      nmse(
        scaled.map((part) => part / scale),
        jointly(y).channel,
      ),
    ),
  ).toBeLessThan(-50);
});
