import { expect, test } from 'vitest';
import { runTrial } from '../../src/experiments/trial.ts';
import { fromDb, range, sum, toDb } from '../../src/numerics/scalars.ts';
import { PAPER } from '../support/designs.ts';

test('at 5 dB the mean NMSE is near the Cramér–Rao bound, and the noise estimate is unbiased', () => {
  const trials = range(60).map((seed) => runTrial(PAPER, { snrDb: 5, seed }, () => 0));
  const meanDb = (figure) => toDb(sum(trials.map(figure)) / trials.length);
  const excessDb = meanDb(({ nmseDb }) => fromDb(nmseDb)) - meanDb(({ boundDb }) => fromDb(boundDb));
  // Paths under the noise are missed, which the bound, told their number, does not count.
  expect(excessDb).toBeGreaterThan(0);
  expect(excessDb).toBeLessThan(2.5);
  expect(
    Math.abs(meanDb(({ estimate, truth }) => estimate.noiseVariance / truth.noiseVariance)),
  ).toBeLessThan(0.2);
});
