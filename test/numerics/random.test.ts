import { expect, test } from 'vitest';
import { randomStream } from '../../src/numerics/random.ts';
import { mean, range } from '../../src/numerics/scalars.ts';

test('first draws from neighbouring seeds are uniform', () => {
  const draws = range(2000).map((seed) => randomStream(seed, 'paths').uniform());
  // The mean of 2,000 has a deviation of 0.0065.
  expect(mean(draws)).toBeCloseTo(0.5, 1.3);
});

test('a stream repeats, and differs from that for another purpose', () => {
  expect(randomStream(3, 'noise').uniform()).toBe(randomStream(3, 'noise').uniform());
  expect(randomStream(3, 'noise').uniform()).not.toBe(randomStream(3, 'paths').uniform());
});
