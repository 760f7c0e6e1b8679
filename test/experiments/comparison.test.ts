import { expect, test } from 'vitest';
import { withGrouping } from '../../src/design/edits.ts';
import { compareGroupings, pairedDifference } from '../../src/experiments/comparison.ts';
import { power } from '../../src/numerics/complex.ts';
import { randomStream } from '../../src/numerics/random.ts';
import { range, toDb } from '../../src/numerics/scalars.ts';
import { finish } from '../../src/numerics/steps.ts';
import { SMALL } from '../support/designs.ts';

test('the interval covers a planted ratio 95 times in 100', () => {
  const random = randomStream(1, 'noise');
  const exponential = () => power(random.complexGaussian(1));
  const covered = range(400).filter(() => {
    const shared = range(300).map(exponential);
    const [before, after] = [1, 0.8].map((scale) => shared.map((part) => scale * (part + exponential())));
    const [low, high] = pairedDifference(before, after).ci95Db;
    return low <= toDb(0.8) && toDb(0.8) <= high;
  });
  // Three standard deviations of the count are 13.
  expect(Math.abs(covered.length - 380)).toBeLessThan(13);
});

test('both groupings get the same channels and noise', () => {
  expect(finish(compareGroupings(SMALL, SMALL))).toMatchObject({ differenceDb: 0, ci95Db: [0, 0] });
});

test('a third of the aperture for each beam estimates worse', () => {
  const { ci95Db } = finish(compareGroupings(SMALL, withGrouping(SMALL, SMALL.grouping.toSorted())));
  expect(ci95Db[0]).toBeGreaterThan(0);
});
