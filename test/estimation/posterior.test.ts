import { expect, test } from 'vitest';
import { Posterior } from '../../src/estimation/inference/posterior.ts';
import { randomStream } from '../../src/numerics/random.ts';
import { range } from '../../src/numerics/scalars.ts';
import { PAPER } from '../support/designs.ts';
import { combined, dot, pairs, steering } from '../support/dense.ts';
import { setting } from '../support/operator.ts';

const { grid, column } = setting(PAPER);
const [REAL, GHOST] = [
  [0.3, -0.2],
  [-0.5, -0.4],
];

/** One path of gain 1 in noise of variance 1, with the given directions on the support. */
function posteriorOn(directions) {
  const random = randomStream(2, 'noise');
  const noise = range(384).flatMap(() => Object.values(random.complexGaussian(1)));
  const clean = combined(PAPER, steering(PAPER.array, ...REAL)).flat();
  const posterior = new Posterior(grid);
  posterior.start(Float64Array.from(clean, (value, i) => value + noise[i]));
  for (const direction of directions) posterior.fit.append(...direction).re = 0.5;
  posterior.initialisePriors(directions.length);
  return posterior;
}

test('q(x) for one entry is the scalar Wiener filter', () => {
  const posterior = posteriorOn([REAL]);
  posterior.updateGains();
  const [{ re, ridge, relativeVariance }] = posterior.fit.terms;
  const f = column(...REAL);
  expect(1 / relativeVariance).toBeCloseTo(dot(f, f)[0] + ridge, 6);
  expect(re).toBeCloseTo(relativeVariance * dot(f, pairs(posterior.fit.y))[0], 10);
});

test('q(s) and q(ρ) tell a path from a ghost, and q(κ) finds the noise', () => {
  const posterior = posteriorOn([REAL, GHOST]);
  for (let iteration = 0; iteration < 8; iteration++) {
    posterior.updateGains();
    posterior.updateNoise();
    posterior.updatePriors();
  }
  const [path, nothing] = posterior.fit.terms;
  expect(path.activity).toBeGreaterThan(0.9);
  expect(nothing.activity).toBeLessThan(0.01);
  expect(nothing.ridge).toBeGreaterThan(1000 * path.ridge);
  // 384 samples fix a variance to about 5%.
  expect(Math.abs(posterior.noiseVariance - 1)).toBeLessThan(0.15);
  posterior.update();
  expect(posterior.fit.terms).toEqual([path]);
});
