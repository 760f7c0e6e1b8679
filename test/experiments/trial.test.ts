import { expect, test } from 'vitest';
import { fromDb, mean, range, toDb } from '../../src/numerics/scalars.ts';
import { finish } from '../../src/numerics/steps.ts';
import { limitsOf } from '../../src/experiments/limits.ts';
import { scoreEstimator } from '../../src/experiments/score.ts';
import { simulate } from '../../src/index.ts';
import { PAPER, SMALL } from '../support/designs.ts';
import { soundingOf } from '../support/scenarios.ts';

const meanDb = (ratios) => toDb(mean(ratios));

test.each([
  ['nomp', 60],
  ['sc-vbi', 60],
  ['gw-sc-vbi', 60],
  ['turbo-vbi', 10],
])(
  'at 5 dB the mean NMSE of %s is near the Cramér–Rao bound, and its noise estimate is unbiased',
  (estimator, count) => {
    const truths = range(count).map((seed) => simulate(PAPER, { snrDb: 5, seed }));
    const scores = truths.map((truth) =>
      finish(
        scoreEstimator(PAPER, soundingOf(PAPER), { estimator, marginDeg: 0 }, truth, {
          now: () => 0,
          repeatForMs: 0,
        }),
      ),
    );
    const excessDb =
      meanDb(scores.map(({ figures }) => fromDb(figures.nmseDb))) -
      meanDb(truths.map((truth) => limitsOf(soundingOf(PAPER), truth).bound()));
    // Paths under the noise are missed, which the bound, told their number, does not count.
    expect(excessDb).toBeGreaterThan(0);
    expect(excessDb).toBeLessThan(2.5);
    const noiseRatios = scores.map(({ estimate }, i) => estimate.noiseVariance / truths[i].noiseVariance);
    expect(Math.abs(meanDb(noiseRatios))).toBeLessThan(0.25);
  },
);

test('a channel of hundreds of rays has no bound', () => {
  const scenario = { snrDb: 5, source: { model: 'cdl-c' } };
  expect(limitsOf(soundingOf(PAPER), simulate(PAPER, scenario)).bound()).toBe('too many paths');
});

test('a clock that ticks once a millisecond still times an estimate that is quicker', () => {
  // The clock is read once after each run, so a run takes a quarter of a millisecond.
  let readings = 0;
  const stopwatch = { now: () => Math.floor(readings++ / 4), repeatForMs: 1 };
  const choice = { estimator: 'omp', marginDeg: 0 };
  const { ms } = finish(
    scoreEstimator(SMALL, soundingOf(SMALL), choice, simulate(SMALL, { snrDb: 5 }), stopwatch),
  );
  expect(ms).toBeCloseTo(0.25, 1);
});
