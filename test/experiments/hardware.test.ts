// What imperfect hardware does to the beams and to estimation.

import { expect, test } from 'vitest';
import { withArray, withBeams, withFailedElements } from '../../src/design/edits.ts';
import { randomFailures } from '../../src/design/failures.ts';
import { ESTIMATOR_NAMES } from '../../src/estimation/registry.ts';
import { analyzeDesign, createDesign, createEstimator, nmse, simulate } from '../../src/index.ts';
import { chainGain, groupCombiners } from '../../src/metrics/beam-gain.ts';
import { asinDeg, mean, range, toDb } from '../../src/numerics/scalars.ts';
import { PAPER, SMALL } from '../support/designs.ts';
import { meanNmseDb } from '../support/errors.ts';

const damaged = (design, percent) => withFailedElements(design, randomFailures(design.array, percent, 1));
const trials = (design, scenario, count) =>
  range(count).map((seed) => simulate(design, { ...scenario, seed }));
const errorDb = (design, scenario, count, options = {}) =>
  meanNmseDb(createEstimator(design, options), trials(design, scenario, count));

// A phase error uniform over one step leaves sinc²(π / 2^b) of the gain.
test.each([
  [2, 0.91],
  [3, 0.22],
  [4, 0.056],
])('%i phase bits lose %f dB in a long subarray, on average over directions', (phaseBits, lossDb) => {
  const long = withArray(createDesign({ columns: 1, rows: 256, subarraySize: 256, groups: 1 }), {
    phaseBits,
  });
  const gains = range(200).map((index) => {
    const v = -0.9 + index * 0.00897;
    const steered = withBeams(long, { elevationEdgesDeg: [asinDeg(v - 0.01), asinDeg(v + 0.01)] });
    return chainGain(groupCombiners(steered)[0], asinDeg(v)) / 256;
  });
  expect(-toDb(mean(gains)) / lossDb).toBeCloseTo(1, 1);
});

// A subarray keeps 95% of its amplitude and all of its noise: −20 log 0.95 = 0.45 dB.
test('a random 5% of failed elements costs about 0.4 dB of gain and of NMSE', () => {
  const failed = damaged(PAPER, 5);
  const peaks = (design) => mean(analyzeDesign(design).beams.map(({ peakGainDb }) => peakGainDb));
  expect(peaks(PAPER) - peaks(failed)).toBeCloseTo(0.43, 1);
  const costDb = errorDb(failed, { snrDb: 5 }, 300) - errorDb(PAPER, { snrDb: 5 }, 300);
  expect(Math.abs(costDb - 0.4)).toBeLessThan(0.15);
});

// The error's variance is σ² for σ in radians or nepers: 5° and 0.758 dB are both 0.0873, or −21.2 dB.
test.each([{ phaseErrorDeg: 5 }, { gainErrorDb: 0.758 }])('%o acts as an SNR of 21.2 dB', (errors) => {
  const [exact, erring] = [{}, errors].map((some) => trials(PAPER, { snrDb: 80, ...some }, 100));
  const disturbances = erring.map(({ observation }, i) => {
    const squares = observation.reduce(
      (total, part, at) => total + (part - exact[i].observation[at]) ** 2,
      0,
    );
    return squares / 384 / exact[i].noiseVariance;
  });
  expect(80 - toDb(mean(disturbances))).toBeCloseTo(21.2, 0.8);
  expect(erring[0].channel).toEqual(exact[0].channel);
  const gapDb = meanNmseDb(createEstimator(PAPER), erring) - errorDb(PAPER, { snrDb: 21.2 }, 100);
  expect(Math.abs(gapDb)).toBeLessThan(1);
});

test.each(['gw-sc-vbi', 'nomp'])(
  'with a twentieth failed and 2 phase bits, %s reaches −36 dB at 25 dB',
  (estimator) => {
    const intact = withArray(PAPER, { phaseBits: 2 });
    const simulations = trials(damaged(intact, 5), { snrDb: 25 }, 60);
    expect(meanNmseDb(createEstimator(damaged(intact, 5), { estimator }), simulations)).toBeLessThan(-36);
    expect(meanNmseDb(createEstimator(intact, { estimator }), simulations), 'if not told').toBeGreaterThan(
      -26,
    );
  },
);

test.each(ESTIMATOR_NAMES)('%s uses the true weights', (estimator) => {
  const real = damaged(withArray(SMALL, { phaseBits: 2 }), 30);
  const source = { model: 'paths', paths: [{ azimuthDeg: 20, elevationDeg: -13, powerDb: 0, phaseDeg: 40 }] };
  const { observation, channel } = simulate(real, { snrDb: 40, source });
  const [told, untold] = [real, SMALL].map((design) =>
    toDb(nmse(createEstimator(design, { estimator })(observation).channel, channel)),
  );
  expect(told).toBeLessThan(untold - 10);
});
