import { expect, test } from 'vitest';
import {
  DECIBELS,
  isDominated,
  pairedDifference,
  percentileOfSorted,
  PLAIN,
} from '../../src/experiments/statistics.ts';
import { power } from '../../src/numerics/complex.ts';
import { randomStream } from '../../src/numerics/random.ts';
import { range, toDb } from '../../src/numerics/scalars.ts';

const random = randomStream(1, 'noise');
const exponential = () => power(random.complexGaussian(1));
const draws = (count, draw) => Float32Array.from(range(count), draw);
const covers = ([low, high], truth) => low <= toDb(truth) && toDb(truth) <= high;

test('the interval covers the mean of a heavy-tailed error, and is not much wider than it needs to be', () => {
  // Log-normal with σ = 1, whose mean is √e.
  const logNormal = () => Math.exp(random.complexGaussian(2).re);
  const covered = range(1000).filter(() =>
    covers(DECIBELS.interval(draws(200, logNormal).sort()), Math.exp(0.5)),
  );
  expect(covered.length).toBeGreaterThan(935);
  expect(covered.length).toBeLessThan(990);
});

test('its lower end is Student’s', () => {
  // 1 to 10 have a mean of 5.5 and a standard error of 0.9574, and tables give t = 2.262.
  const [low] = DECIBELS.interval(draws(10, (index) => index + 1));
  expect(low).toBeCloseTo(toDb(5.5 * Math.exp((-2.262 * 0.9574) / 5.5)), 2);
});

test('a few outliers dominate a mean; an ordinary spread does not', () => {
  const ordinary = draws(300, () => 1 + exponential());
  expect(isDominated(ordinary.toSorted())).toBe(false);
  expect(isDominated(ordinary.with(7, 200).sort())).toBe(true);
  expect(isDominated(Float32Array.of(1, 1, 4))).toBe(false);
});

test('the paired interval covers a planted ratio 95 times in 100', () => {
  const covered = range(400).filter(() => {
    const shared = draws(300, exponential);
    const [before, after] = [1, 0.8].map((scale) => shared.map((part) => scale * (part + exponential())));
    return covers(pairedDifference(before, after, DECIBELS).ci95, 0.8);
  });
  // Three standard deviations of the count are 13.
  expect(Math.abs(covered.length - 380)).toBeLessThan(13);
});

test('percentiles are NumPy’s', () => {
  // numpy.percentile([1, 2, 4, 8], [0, 5, 50, 90, 100])
  const percentiles = [0, 5, 50, 90, 100].map((percent) =>
    percentileOfSorted(Float32Array.of(1, 2, 4, 8), percent),
  );
  expect(percentiles).toEqual([1, 1.15, 3, 6.8, 8].map((value) => expect.closeTo(value, 9)));
});

test('only the trials that both sides have are paired', () => {
  const errors = draws(50, exponential);
  expect(pairedDifference(errors, errors.subarray(0, 20), DECIBELS)).toEqual({
    trials: 20,
    difference: 0,
    ci95: [0, 0],
  });
});

test('a measure that is no ratio has Student’s plain interval, and so has its paired difference', () => {
  // As above: 5.5 ± 2.262 × 0.9574.
  const values = draws(10, (index) => index + 1);
  expect(PLAIN.interval(values)).toEqual([expect.closeTo(3.334, 2), expect.closeTo(7.666, 2)]);
  const shared = draws(10, () => 100 * exponential());
  expect(
    pairedDifference(
      shared,
      shared.map((part, index) => part + values[index]),
      PLAIN,
    ),
  ).toEqual({
    trials: 10,
    difference: expect.closeTo(5.5, 3),
    ci95: [expect.closeTo(3.334, 2), expect.closeTo(7.666, 2)],
  });
});
