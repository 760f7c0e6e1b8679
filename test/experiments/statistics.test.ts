import { expect, test } from 'vitest';
import { isDominated, meanInterval, pairedDifference } from '../../src/experiments/statistics.ts';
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
  const covered = range(1000).filter(() => covers(meanInterval(draws(200, logNormal).sort()), Math.exp(0.5)));
  expect(covered.length).toBeGreaterThan(935);
  expect(covered.length).toBeLessThan(990);
});

test('its lower end is Student’s', () => {
  // 1 to 10 have a mean of 5.5 and a standard error of 0.9574, and tables give t = 2.262.
  const [low] = meanInterval(draws(10, (index) => index + 1));
  expect(low).toBeCloseTo(toDb(5.5 * Math.exp((-2.262 * 0.9574) / 5.5)), 2);
  expect(meanInterval(Float32Array.of(1))).toBeNull();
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
    return covers(pairedDifference(before, after).ci95Db, 0.8);
  });
  // Three standard deviations of the count are 13.
  expect(Math.abs(covered.length - 380)).toBeLessThan(13);
});

test('only the trials that both sides have are paired', () => {
  const errors = draws(50, exponential);
  expect(pairedDifference(errors, errors.subarray(0, 20))).toEqual({
    trials: 20,
    differenceDb: 0,
    ci95Db: [0, 0],
  });
});
