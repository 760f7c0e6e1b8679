import { expect, test } from 'vitest';
import { createCombiner } from '../../src/design/combiner.ts';
import { coveredInterval } from '../../src/design/design.ts';
import { Posterior } from '../../src/estimation/posterior.ts';
import { SearchGrid } from '../../src/estimation/search-grid.ts';
import { SensingOperator } from '../../src/estimation/sensing-operator.ts';
import { randomStream } from '../../src/numerics/random.ts';
import { range } from '../../src/numerics/scalars.ts';
import { PAPER } from '../support/designs.ts';

const operator = new SensingOperator(createCombiner(PAPER));
const grid = new SearchGrid(operator, coveredInterval(PAPER));
const real = operator.atom(0.3, -0.2);
const ghost = operator.atom(-0.5, -0.4);

/** One path of gain 1 in noise of variance 1, with the given atoms on the support. */
function posteriorOn(atoms) {
  const random = randomStream(2, 'noise');
  const y = Float64Array.from(
    range(operator.measurements).flatMap(() => Object.values(random.complexGaussian(1))),
  );
  operator.subtract(real, { re: -1, im: 0 }, y);
  const posterior = new Posterior(grid, y);
  for (const atom of atoms) posterior.admit({ atom, gain: { re: 0.5, im: 0 } });
  return posterior;
}

test('q(x) for one entry is the scalar Wiener filter', () => {
  const posterior = posteriorOn([real]);
  const [{ precision }] = posterior.entries;
  posterior.updateGains();
  const [{ gain, variance }] = posterior.entries;
  expect(1 / variance).toBeCloseTo(posterior.noisePrecision * real.energy + precision, 8);
  expect(gain.re).toBeCloseTo(
    posterior.noisePrecision * variance * operator.correlate(real, posterior.y).re,
    10,
  );
});

test('q(s) and q(ρ) tell a path from a ghost, and q(κ) finds the noise', () => {
  const posterior = posteriorOn([real, ghost]);
  for (let sweep = 0; sweep < 8; sweep++) {
    posterior.updateGains();
    posterior.updateNoise();
    posterior.updatePrecisions();
    posterior.updateActivities();
  }
  const [path, nothing] = posterior.entries;
  expect(path.activity).toBeGreaterThan(0.9);
  expect(nothing.activity).toBeLessThan(0.01);
  expect(nothing.precision).toBeGreaterThan(1000 * path.precision);
  // 384 samples fix a variance to about 5%.
  expect(Math.abs(posterior.noisePrecision - 1)).toBeLessThan(0.15);
  posterior.dropInsignificant();
  expect(posterior.entries).toEqual([path]);
});
