// The histogram that a search makes of its scenario.

import { expect, test } from 'vitest';
import { withArray } from '../../src/design/edits.ts';
import { fromDb, range, sum } from '../../src/numerics/scalars.ts';
import { DesignSearch } from '../../src/optimization/design-search.ts';
import { performJob } from '../../src/optimization/jobs.ts';
import { listSurvey } from '../../src/optimization/training-paths.ts';
import { sine } from '../support/dense.ts';
import { planted } from '../support/planted.ts';
import { DEFAULT_SCENARIO } from '../support/scenarios.ts';
import { matrixOf, PANEL, siteOf } from './sites.ts';

const DIRECTIVE = withArray(PANEL, { element: 'tr38901' });

function trainingHistogram(design, options) {
  const search = new DesignSearch(design, options);
  for (;;) {
    const { job, record } = search.claim();
    if (job.name === 'solveRelaxation') return job.input.problem.histogram;
    record(performJob(job));
  }
}

/** Of users whose paths are [azimuth, elevation, power in dB]. */
const histogramOf = (users, { isSample, userPowerDbm = null }, design = PANEL) =>
  listSurvey({
    design,
    objective: 'nmse',
    budget: { ...DEFAULT_SCENARIO, userPowerDbm },
    lists: users.map((paths) => Float64Array.from(paths.flatMap((path) => [...path, 0]))),
    isSample,
  }).histogram;

const shareBetween = (histogram, lowDeg, highDeg) =>
  sum(
    histogram
      .filter(({ low, high }) => low >= sine(lowDeg) && high <= sine(highDeg))
      .map(({ share }) => share),
  );

test('each user counts the same, however strong, and shares that among the paths by their power', () => {
  const histogram = histogramOf(
    [
      [[0, -20, -60]],
      [
        [0, -10, -120],
        [30, 5, -130],
      ],
    ],
    { isSample: false },
  );
  expect(histogram.map(({ share }) => share)).toEqual(
    [1 / 2, 1 / 2 / 1.1, 0.1 / 2 / 1.1].map((share) => expect.closeTo(share, 12)),
  );
});

// One pilot of 30 kHz has a noise of −124.229 dBm, so 0 dBm reach the SNR of 5 dB from a gain of −119.229 dB.
test('under a link budget, a user who falls short of the SNR keeps its lower level', () => {
  const histogram = histogramOf([[[0, -20, -60]], [[0, -10, -129.229]]], {
    isSample: false,
    userPowerDbm: 0,
  });
  expect(histogram[1].share / histogram[0].share).toBeCloseTo(0.1, 4);
});

test('a path counts as the element hears it', () => {
  // TR 38.901: 12 (angle / 65°)² dB down, in azimuth and in elevation.
  const [side, front] = histogramOf(
    [
      [
        [65, -13, 0],
        [0, 0, 0],
      ],
    ],
    { isSample: false },
    DIRECTIVE,
  );
  expect(side.share / front.share).toBeCloseTo(fromDb(-12 - 12 / 25), 9);
});

test('the paths of a matrix are found outside the edges too, and do not pass through the element again', () => {
  const { channel } = planted(PANEL, [
    [60, 20, 0, 0],
    [0, -10, 0, 90],
  ]);
  const histogram = trainingHistogram(DIRECTIVE, { channel: matrixOf(PANEL, [channel]), snrDb: 20 });
  expect(shareBetween(histogram, 19.8, 20.2)).toBeCloseTo(0.5, 1);
  expect(shareBetween(histogram, -10.2, -9.8)).toBeCloseTo(0.5, 1);
});

test('the sparse channel fills the users’ sector evenly, and not the design’s', () => {
  const histogram = trainingHistogram(PANEL, { elevationRangeDeg: [-20, 20] });
  expect(shareBetween(histogram, -20, 20)).toBeCloseTo(1, 9);
  expect(shareBetween(histogram, 0, 20)).toBeCloseTo(0.5, 1);
});

test('beyond n users lies one more in n + 1 on each side, as far out as the outermost are spread', () => {
  // 0.1° apart below, and 2° apart above.
  const elevations = [...range(29).map((i) => -10 + i / 10), ...range(10).map((i) => 2 * i)];
  const users = elevations.map((elevationDeg) => [[0, elevationDeg, 0]]);
  const sample = histogramOf(users, { isSample: true });
  const whole = histogramOf(users, { isSample: false });
  expect(shareBetween(whole, -10, 18)).toBeCloseTo(1, 12);
  expect(shareBetween(sample, -90, 0.5) - shareBetween(whole, -90, 0.5)).toBeCloseTo(1 / 40, 12);
  expect(shareBetween(sample, 1, 90) - shareBetween(whole, 1, 90)).toBeCloseTo(1 / 40, 12);
  // The mean excess of the outermost eight over the ninth is 0.45° below and 9° above, and the tail reaches 2.8 of that.
  expect(sample[0].low).toBeCloseTo(sine(-10 - 2.8 * 0.45), 2);
  expect(sample.at(-1).high).toBeCloseTo(sine(18) + 2.8 * (sine(11) - sine(2)), 1);
});

test('a site gets that tail, and a few users do not', () => {
  const totalOf = (users) =>
    shareBetween(trainingHistogram(PANEL, { channel: siteOf(users, () => [-5, 5]) }), -90, 90);
  // Of 40 users, 20 are training users.
  expect(totalOf(40)).toBeCloseTo(1 + 2 / 21, 1);
  expect(totalOf(20)).toBeCloseTo(1, 12);
});
