import { expect, test, vi } from 'vitest';
import { withArray, withBeams } from '../../src/design/edits.ts';
import { Posterior } from '../../src/estimation/inference/posterior.ts';
import { createDesign, createEstimator, nmse, simulate } from '../../src/index.ts';
import { range, toDb } from '../../src/numerics/scalars.ts';
import { largestGap } from '../support/dense.ts';
import { PAPER, ROOFTOP } from '../support/designs.ts';
import { meanNmseDb } from '../support/errors.ts';
import { figures, planted } from '../support/planted.ts';

const THREE_PATHS = [
  [21.3, -12.7, 0, 40],
  [-38.9, -24.1, -8, -130],
  [3.3, -3.9, -20, 95],
];

test.each([
  ['the paper’s design', PAPER],
  ['failed elements, phase bits and a column off', ROOFTOP],
  ['M = 1', withArray(PAPER, { rows: 12, subarraySize: 1 })],
  ['G = 1', createDesign({ rows: 24, subarraySize: 3, groups: 1 })],
  ['one chain for each column', withArray(PAPER, { rows: 12 })],
  [
    'columns closer than half a wavelength',
    withArray(PAPER, { spacing: { horizontal: 0.3, vertical: 0.5 } }),
  ],
])('recovers planted off-grid paths with %s', (_, design) => {
  const { channel, y } = planted(design, THREE_PATHS);
  const estimate = createEstimator(design)(y);
  expect(largestGap(figures(estimate.paths), THREE_PATHS)).toBeLessThan(0.05);
  expect(toDb(nmse(estimate.channel, channel))).toBeLessThan(-60);
});

test('each group finds and refines the paths of its own sub-interval', () => {
  const { candidates } = createEstimator(PAPER)(planted(PAPER, THREE_PATHS).y);
  // The edges lie at −30°, −22.0°, −14.5°, −7.2° and 0°.
  expect(candidates.map((own) => own.length)).toEqual([1, 0, 1, 1]);
  const [third, first, fourth] = THREE_PATHS;
  expect(largestGap(figures(candidates.flat()), [first, third, fourth])).toBeLessThan(0.05);
});

test.each([10, 22])(
  'on %d paths, the groups spare most of SC-VBI’s joint steps, and lose no accuracy',
  (pathCount) => {
    const draws = range(200).map((seed) =>
      simulate(PAPER, { snrDb: 5, seed, source: { model: 'sparse', pathCount } }),
    );
    const [grouped, plain] = ['gw-sc-vbi', 'sc-vbi'].map((estimator) => {
      const steps = vi.spyOn(Posterior.prototype, 'moveGrid');
      const errorDb = meanNmseDb(createEstimator(PAPER, { estimator }), draws);
      const jointSteps = steps.mock.calls.length;
      steps.mockRestore();
      return { errorDb, jointSteps };
    });
    expect(grouped.jointSteps).toBeLessThan(0.4 * plain.jointSteps);
    expect(grouped.errorDb).toBeLessThan(plain.errorDb + 0.15);
  },
);

test.each([
  ['residual', [undefined, '-15.00']],
  // The alias is 1 / (M d_z) = 1/6 lower in sine: asin(sin(−15°) − 1/6) = −25.18°.
  ['published', ['-25.18', '-15.00']],
])(
  'with the joint stage %s it tells a path from its alias, which a group’s own rows cannot',
  (jointStage, found) => {
    const { paths, candidates } = createEstimator(PAPER, { jointStage })(planted(PAPER, [[0, -15, 0, 0]]).y);
    expect(largestGap(figures(paths), [[0, -15, 0, 0]])).toBeLessThan(0.01);
    expect(candidates.slice(0, 2).map(([first]) => first?.elevationDeg.toFixed(2))).toEqual(found);
  },
);

test('tells a path from the grating lobes that each interleaved group has', () => {
  const design = createDesign({ pattern: 'interleaved' });
  const path = [[-54.8, -23.9, 0, -135.6]];
  expect(largestGap(figures(createEstimator(design)(planted(design, path).y).paths), path)).toBeLessThan(
    0.01,
  );
});

test('with narrow spacing, finds a path whose nearest FFT bin lies beyond u = 1', () => {
  const plain = createDesign({ columns: 16, rows: 24, subarraySize: 4, groups: 2, pattern: 'random' });
  const design = withArray(plain, { spacing: { horizontal: 0.4, vertical: 0.5 } });
  const path = [[80, -3, 0, 0]];
  expect(largestGap(figures(createEstimator(design)(planted(design, path).y).paths), path)).toBeLessThan(
    0.01,
  );
});

test('with wide spacing, reports the grating lobe that lies in the azimuth range', () => {
  const design = withBeams(withArray(PAPER, { spacing: { horizontal: 1, vertical: 0.5 } }), {
    azimuthRangeDeg: [10, 70],
  });
  expect(createEstimator(design)(planted(design, [[55, -10, 0, 0]]).y).paths[0].azimuthDeg).toBeCloseTo(
    55,
    2,
  );
});

test('as published, a path outside the covered elevations is found with a margin, and not without', () => {
  const outside = [[10, 3, 0, 0]];
  const elevationFound = (marginDeg) =>
    createEstimator(PAPER, { marginDeg, jointStage: 'published' })(planted(PAPER, outside).y).paths[0]
      .elevationDeg;
  expect(elevationFound(5)).toBeCloseTo(3, 2);
  expect(elevationFound(0)).toBeLessThanOrEqual(0);
});

test('the published joint stage finds a lone path, but misses weak ones that no group proposes', () => {
  const [published, ours] = ['published', 'residual'].map((jointStage) =>
    createEstimator(PAPER, { jointStage }),
  );
  const lone = THREE_PATHS.slice(0, 1);
  expect(largestGap(figures(published(planted(PAPER, lone).y).paths), lone)).toBeLessThan(0.01);

  const draws = range(20).map((seed) => simulate(PAPER, { snrDb: 25, seed }));
  const [floorDb, oursDb] = [published, ours].map((estimate) => meanNmseDb(estimate, draws));
  expect(floorDb).toBeGreaterThan(oursDb + 10);
});

test('with a contiguous grouping, whose side lobes mislead the search, few trials stay far from the bound', () => {
  const design = createDesign();
  const estimate = createEstimator(design);
  const errorsDb = range(200).map((seed) => meanNmseDb(estimate, [simulate(design, { snrDb: 25, seed })]));
  // The bound is near −42 dB. Without restarts, one trial in eight ends 10 dB above it.
  expect(errorsDb.filter((errorDb) => errorDb > -32).length).toBeLessThan(10);
});
