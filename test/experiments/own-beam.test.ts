// The user's own weights, as the beam `own`.

import { expect, test } from 'vitest';
import { resultIn, serializeResult } from '../../src/documents/result-file.ts';
import { planDifference } from '../../src/experiments/merge.ts';
import { summariseAll } from '../../src/experiments/summary.ts';
import { createEstimator, exportDesign, nmse, parseWeights, runSweep, simulate } from '../../src/index.ts';
import { randomStream } from '../../src/numerics/random.ts';
import { mean, range } from '../../src/numerics/scalars.ts';
import { pairs, relativeGap, squared, times, total } from '../support/dense.ts';
import { ROOFTOP, SMALL } from '../support/designs.ts';
import { ran, sweepOf } from '../support/sweeps.ts';

const exported = (design, options) => parseWeights(exportDesign(design, 'npz', options), design).weights;
const random = randomStream(1, 'beam');
const GAUSSIAN = Float64Array.from(range(768).flatMap(() => Object.values(random.complexGaussian(1))));
const FIGURES = ['nmseDb', 'crbDb', 'oracleDb'];
const figuresOf = (point) => FIGURES.map((key) => point[key]);
const near = (figures) => figures.map((figure) => figure && expect.closeTo(figure, 2));

test.each([
  ['group-wise', { ...ROOFTOP, scenario: undefined }],
  ['wide', SMALL],
  ['random', SMALL],
])('the export of the %s beam measures as that beam does, hardware and all', (beam, design) => {
  const [named, own] = runSweep([design], {
    beams: beam,
    weights: exported(design, { beam }),
    estimator: 'sc-vbi',
    trials: 8,
  });
  expect([named.beam, own.beam]).toEqual([beam, 'own']);
  expect(figuresOf(own)).toEqual(near(figuresOf(named)));
});

test.each([
  ['gw-sc-vbi', 1],
  ['gw-sc-vbi', 4],
  ['nomp', 1],
  ['cluster-vbi', 1],
])('the scale of the weights changes no figure of %s on %d pilots', (estimator, pilots) => {
  const [plain, ...scaled] = [1, 2 ** -20, 2 ** 20].map(
    (scale) =>
      runSweep([SMALL], {
        beams: 'own',
        weights: GAUSSIAN.map((part) => scale * part),
        estimator,
        pilots,
        snrDb: 15,
        trials: 3,
      })[0],
  );
  expect(plain.nmseDb).toBeLessThan(-5);
  for (const point of scaled) expect(figuresOf(point)).toEqual(near(figuresOf(plain)));
});

test('y is Σ weight · h with the weights as given, and the estimate and its noise are in y’s own units', () => {
  const weights = GAUSSIAN.map((part) => 50 * part);
  const { channel, observation, noiseVariance } = simulate(SMALL, { snrDb: 70, paths: 2, weights });
  const products = pairs(channel).map((entry, element) =>
    times(entry, pairs(weights.subarray(2 * element, 2 * element + 2))[0]),
  );
  const dense = range(96).map((chain) => total(products.slice(8 * chain, 8 * chain + 8)));
  expect(relativeGap(observation, dense)).toBeLessThan(2e-3);
  const estimate = createEstimator(SMALL, { weights })(observation);
  expect(nmse(estimate.channel, channel)).toBeLessThan(1e-5);
  expect(estimate.noiseVariance / noiseVariance).toBeGreaterThan(0.5);
  expect(estimate.noiseVariance / noiseVariance).toBeLessThan(2);
});

test('a chain that selects one antenna has the noise of one antenna', () => {
  const weights = new Float64Array(2 * 768).map((_, i) => (i % 16 === 0 ? 1 : 0));
  const { channel, noiseVariance } = simulate(SMALL, { snrDb: 10, weights });
  expect(noiseVariance).toBeCloseTo(mean(pairs(channel).map(squared)) / 10, 9);
});

test('chains that are all but off lower the noise no more than chains that are off', () => {
  const weights = exported(SMALL);
  const [whole, ...halved] = [1, 0, 1e-9].map(
    (factor) =>
      simulate(SMALL, { snrDb: 10, weights: weights.map((part, i) => (i < 768 ? factor * part : part)) })
        .noiseVariance,
  );
  for (const noiseVariance of halved) expect(noiseVariance).toBeCloseTo(whole, 9);
});

test('a result keeps the weights, and other weights make another sweep', () => {
  const withWeights = (weights) => sweepOf({ ownBeam: { weights, fileName: 'mine.npy' }, trials: 3 });
  const sweep = ran(withWeights(GAUSSIAN));
  const reopened = resultIn(JSON.parse([...serializeResult(sweep)].join(''))).sweep;
  expect(reopened.plan.beams).toEqual(['group-wise', { weights: GAUSSIAN, fileName: 'mine.npy' }]);
  expect(summariseAll(reopened)).toEqual(summariseAll(sweep));
  expect(planDifference(reopened.plan, sweep.plan)).toBeNull();
  expect(planDifference(withWeights(GAUSSIAN.with(0, 0)).plan, sweep.plan)).toBe(
    'own beam has other weights',
  );
});

test.each([
  [() => runSweep([SMALL], { beams: 'own' }), 'has no weights'],
  [
    () => runSweep([SMALL], { weights: GAUSSIAN, subarraySize: [4, 8] }),
    'with M = 8, not 24 columns × 32 rows with M = 4',
  ],
  [() => simulate(SMALL, { snrDb: 0, weights: GAUSSIAN, beam: 'wide' }), 'cannot be wide too'],
  [() => createEstimator(SMALL, { weights: GAUSSIAN.subarray(2) }), '768 elements need 1536'],
  [() => createEstimator(SMALL, { weights: GAUSSIAN.with(5, NaN) }), 'Give finite weights'],
  [() => createEstimator(SMALL, { weights: new Float64Array(1536) }), 'all zero'],
])('weights that cannot work are refused: %#', (call, message) => {
  expect(call).toThrow(message);
});
