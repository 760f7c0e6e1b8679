import { describe, expect, test } from 'vitest';
import { createDesign, createEstimator, nmse, runSweep, simulate } from '../../src/index.ts';
import { withArray } from '../../src/design/edits.ts';
import { createStepwiseEstimator } from '../../src/estimation/estimator.ts';
import { finish } from '../../src/numerics/steps.ts';
import { mean, range, toDb } from '../../src/numerics/scalars.ts';
import { delayed, plantedOverBand } from '../support/band.ts';
import { largestGap } from '../support/dense.ts';
import { PAPER, SMALL } from '../support/designs.ts';
import { meanNmseDb } from '../support/errors.ts';
import { soundingOf } from '../support/scenarios.ts';

const RANDOM = createDesign({ pattern: 'random' });
const bandOf = (pilots, carrierGhz = null) => ({ pilots, bandwidthMhz: 100, carrierGhz });
const figures = (paths) =>
  paths.map((path) => [path.azimuthDeg, path.elevationDeg, path.powerDb, path.phaseDeg, path.delayNs]);
const draws = (design, options, count) =>
  range(count).map((seed) => simulate(design, { snrDb: 5, seed: 100 + seed, ...options }));

describe('planted paths come back without noise', () => {
  test.each([
    [32, null],
    [13, null],
    [12, 3.5],
  ])('to 0.01° and 0.01 ns on %i pilots, with the carrier %o', (pilots, carrierGhz) => {
    const [band, rows] = [bandOf(pilots, carrierGhz), [[30, -10, 0, 40, 101.3]]];
    const { y, channel } = plantedOverBand(PAPER, band, rows);
    const estimate = createEstimator(PAPER, band)(y);
    expect(largestGap(figures(estimate.paths), rows)).toBeLessThan(0.01);
    expect(toDb(nmse(estimate.channel, channel))).toBeLessThan(-70);
  });

  test.each([
    [
      'from one direction, a third of 1 / B apart',
      [
        [20, -12, 0, 0, 50],
        [20, -12, -3, 70, 53.3],
      ],
    ],
    [
      'at one delay, half a beamwidth apart',
      [
        [20, -12, 0, 0, 50],
        [22.5, -12, -3, 70, 50],
      ],
    ],
    [
      'far outside the covered elevations',
      [
        [-15, -48, 0, 10, 20],
        [35, 17, -2, -60, 77],
      ],
    ],
  ])('%s', (_, rows) => {
    const band = bandOf(16);
    const { y } = plantedOverBand(SMALL, band, rows);
    expect(largestGap(figures(createEstimator(SMALL, band)(y).paths), rows)).toBeLessThan(0.05);
  });

  test.each([8, 9])(
    'a delay beyond P / B comes back modulo that, with the same channel, on %i pilots',
    (pilots) => {
      const band = bandOf(pilots);
      const { y, channel } = plantedOverBand(SMALL, band, [
        [10, -20, 0, 30, 10 * pilots + 24],
        [-40, -5, -3, 0, 20 * pilots - 2.8],
      ]);
      const estimate = createEstimator(SMALL, band)(y);
      expect(estimate.paths.map(({ delayNs }) => delayNs.toFixed(2))).toEqual(['24.00', '-2.80']);
      expect(toDb(nmse(estimate.channel, channel))).toBeLessThan(-70);
    },
  );

  test('the squint tells an azimuth from its grating lobe', () => {
    const [design, band] = [withArray(SMALL, { spacing: { horizontal: 1, vertical: 0.5 } }), bandOf(16, 3.5)];
    const rows = [[50, -10, 0, 0, 30]];
    expect(
      largestGap(figures(createEstimator(design, band)(plantedOverBand(design, band, rows).y).paths), rows),
    ).toBeLessThan(0.05);
  });
});

describe('in noise', () => {
  test.each([5, 30])('the sparse channel is within 1.5 dB of its bound at %i dB', (snrDb) => {
    const [{ nmseDb, crbDb }] = runSweep([RANDOM], { pilots: [20], snrDb: [snrDb], trials: 20, seed: 5 });
    expect(Math.abs(nmseDb - crbDb)).toBeLessThan(1.5);
  });

  test('CDL-C is ahead of the NumPy baseline’s −15.8 dB, with the noise learnt, and the oracle at −24.4 dB', () => {
    const simulations = draws(RANDOM, { source: { model: 'cdl-c' }, pilots: 32 }, 3);
    const estimate = createEstimator(RANDOM, { pilots: 32 });
    expect(meanNmseDb(estimate, simulations)).toBeLessThan(-17.5);
    expect(
      Math.abs(toDb(estimate(simulations[0].observation).noiseVariance / simulations[0].noiseVariance)),
    ).toBeLessThan(0.3);
    const [{ oracleDb }] = runSweep([RANDOM], { channel: 'cdl-c', pilots: [32], trials: 3 });
    expect(Math.abs(oracleDb + 24.4)).toBeLessThan(0.5);
  });

  test('the squint is modelled, where ignoring it floors near −11 dB', () => {
    // (2πB / f_c)² · mean((N_y d_y u)² + (N_z d_z v)²) / 144, which further paths lower only in part.
    const band = bandOf(32, 3.5);
    const simulations = draws(RANDOM, band, 4);
    const [knowing, ignoring] = [band, bandOf(32)].map((each) =>
      meanNmseDb(createEstimator(RANDOM, each), simulations),
    );
    expect(knowing).toBeLessThan(-35);
    expect(ignoring).toBeGreaterThan(knowing + 5);
  });

  test('a cluster below the beams is not taken for its alias', () => {
    // Its alias, 1 / (M d_z) higher in v, has the same phases at the chains and nearly the same gains.
    const rows = range(6).map((ray) => [10 + 1.7 * ray, -40 + 0.4 * ray, -ray, 67 * ray, 40]);
    const simulations = draws(RANDOM, { source: { model: 'paths', paths: delayed(rows) }, pilots: 16 }, 4);
    expect(meanNmseDb(createEstimator(RANDOM, { pilots: 16 }), simulations)).toBeLessThan(-15);
  });

  test('a wrong alias that its neighbours have covered for is found by a new fit', () => {
    const rows = [
      [20, 1.5, -0.5, 0, 22],
      [20.5, -8, -1.5, 300.5, 19.5],
      [20.5, -6, -1, 101.5, 24.5],
    ];
    const simulation = simulate(RANDOM, {
      snrDb: 20,
      pilots: 12,
      source: { model: 'paths', paths: delayed(rows) },
    });
    expect(meanNmseDb(createEstimator(RANDOM, { pilots: 12 }), [simulation])).toBeLessThan(-40);
  });

  test('under the wide beam, a path is shared out among its exact aliases, and costs less than its power', () => {
    const options = { beam: 'wide', pilots: 8 };
    expect(meanNmseDb(createEstimator(PAPER, options), draws(PAPER, options, 12))).toBeLessThan(0);
  });

  test('the squint parts those aliases', () => {
    const options = { beam: 'wide', ...bandOf(8, 3.5) };
    const simulations = draws(PAPER, { ...options, snrDb: 20, source: { model: 'sparse', pathCount: 2 } }, 6);
    expect(meanNmseDb(createEstimator(PAPER, options), simulations)).toBeLessThan(-20);
  });

  test('a small panel finds its paths, though each is much of the energy at its delay', () => {
    const small = createDesign({ columns: 8, rows: 8, subarraySize: 4, groups: 2, pattern: 'random' });
    const [{ nmseDb, oracleDb }] = runSweep([small], { channel: 'cdl-c', pilots: [50], trials: 4, seed: 3 });
    expect(nmseDb).toBeLessThan(oracleDb + 7);
  });

  test('noise alone seldom gives a path, and silence never', () => {
    const estimate = createEstimator(SMALL, { pilots: 16 });
    const noiseOf = (seed) => simulate(SMALL, { snrDb: -50, seed, pilots: 16 }).observation;
    expect(range(20).flatMap((seed) => estimate(noiseOf(seed)).paths).length).toBeLessThan(6);
    expect(estimate(noiseOf(1).fill(0))).toMatchObject({ paths: [], noiseVariance: 0 });
  });
});

test('the estimate scales with y, and does not depend on the one before', () => {
  const [first, second] = draws(SMALL, { source: { model: 'cdl-d' }, pilots: 10 }, 2);
  const estimate = createEstimator(SMALL, { pilots: 10 });
  const alone = estimate(second.observation).channel;
  estimate(first.observation);
  expect(estimate(second.observation).channel).toEqual(alone);
  const scaled = estimate(second.observation.map((part) => part * 2 ** -20)).channel;
  expect(
    nmse(
      scaled.map((part) => part * 2 ** 20),
      alone,
    ),
  ).toBeLessThan(1e-12);
});

test('an estimate reports its progress', () => {
  const shares = [];
  finish(
    createStepwiseEstimator(SMALL, soundingOf(SMALL, { pilots: 8 }), {
      estimator: 'gw-sc-vbi',
      marginDeg: 0,
    })(draws(SMALL, { pilots: 8 }, 1)[0].observation),
    (share) => shares.push(share),
  );
  expect(shares.length).toBeGreaterThan(1);
  expect(shares).toEqual(shares.toSorted());
});

test.each([
  { columns: 1, rows: 16, subarraySize: 4, groups: 1 },
  { columns: 9, rows: 1, subarraySize: 1, groups: 1 },
  { columns: 6, rows: 4, subarraySize: 4, groups: 2 },
  { columns: 2, rows: 2, subarraySize: 1, groups: 1 },
])('an odd panel %o estimates better than nothing', (size) => {
  const settings = { pilots: [2, 17], paths: [1], snrDb: [20], trials: 20, carrierGhz: 3.5 };
  for (const { failedTrials, medianDb } of runSweep([createDesign(size)], settings)) {
    expect(failedTrials).toBe(0);
    expect(medianDb).toBeLessThan(-1);
  }
});

test('grating lobes under a squint of 10% do not blow the estimate up', () => {
  const sparse = withArray(createDesign({ columns: 8, rows: 2, subarraySize: 2, groups: 1 }), {
    spacing: { horizontal: 2, vertical: 0.5 },
  });
  const [{ nmseDb }] = runSweep([sparse], { pilots: [37], snrDb: [20], carrierGhz: 0.5, trials: 12 });
  // A path on a wrong lobe costs twice its power.
  expect(nmseDb).toBeLessThan(3);
});

describe('refusals', () => {
  test.each([
    { estimator: 'nomp' },
    { estimator: 'omp' },
    { estimator: 'turbo-vbi' },
    { estimator: 'cluster-vbi' },
    { jointStage: 'published' },
  ])('%o names an estimator that takes several pilots', (options) => {
    expect(() => createEstimator(SMALL, { ...options, pilots: 8 })).toThrow(
      /takes one pilot only, not 8\. Use gw-sc-vbi or sc-vbi/,
    );
  });

  test('a y of the wrong length, or with a hole', () => {
    const estimate = createEstimator(SMALL, { pilots: 4 });
    expect(() => estimate(new Float64Array(192))).toThrow('4 pilots on 96 RF chains need 768');
    expect(() => estimate(new Float64Array(768).fill(NaN, 394, 395))).toThrow(
      'RF chain 5 at pilot 2 holds NaN',
    );
  });

  test('a job too large for memory names the most pilots that fit', () => {
    const large = createDesign({ columns: 256 });

    expect(() => runSweep([large], { pilots: [816] })).toThrow(
      /past the limit of 640 MB\. Lower the pilots to 492 or fewer/,
    );
    expect(() => createEstimator(large, { pilots: 493 })).toThrow('Lower the pilots to 492');
    expect(() => createEstimator(large, { pilots: 492 })).not.toThrow();
  });
});

test.each([
  [2, 1],
  [32, 1],
  [4, 2],
])(
  'far below the noise, %i pilots on %i ports are no worse than ĥ = 0, and seldom get a path',
  (pilots, polarizations) => {
    const design = createDesign({ preset: '5g-panel', polarizations });
    const estimate = createEstimator(design, { pilots });
    const found = draws(design, { pilots, snrDb: -50 }, 300).map(({ observation, channel }) => {
      const { paths, channel: estimated } = estimate(observation);
      return { hasPath: paths.length > 0, error: nmse(estimated, channel) };
    });
    expect(toDb(mean(found.map(({ error }) => error)))).toBeLessThan(0.5);
    expect(found.filter(({ hasPath }) => hasPath).length).toBeLessThan(0.04 * found.length);
  },
);

describe('with one phase bit, whose beams cannot tell a path from some of its aliases', () => {
  const plain = createDesign({ columns: 16, rows: 24, subarraySize: 6, groups: 2, phaseBits: 1 });
  const design = { ...plain, grouping: [2, 2, 2, 1, 2, 2, 1, 2, 1, 1, 1, 1, 2, 1, 1, 2] };

  test('32 pilots gain their 15 dB on one', () => {
    const medianDb = (pilots) => {
      const estimate = createEstimator(design, { pilots });
      const errors = draws(design, { pilots, snrDb: 60 }, 9).map(({ observation, channel }) =>
        nmse(estimate(observation).channel, channel),
      );
      return toDb(errors.sort((a, b) => a - b)[4]);
    };
    expect(medianDb(32)).toBeLessThan(medianDb(1) - 12);
  });

  // These seeds were found among thousands, as cases in which the estimate is far worse without that care.
  test.each([
    ['a path that strayed outside the edges comes back without reluctance', 625, -60],
    ['a path is checked against its aliases once more at the end', 3441, -50],
    ['an alias does not win by further rounds alone', 2406, -25],
    ['the search goes on after a round that only placed its paths better', 782, -60],
  ])('%s', (_, seed, mostDb) => {
    const { observation, channel } = simulate(design, { pilots: 32, snrDb: 60, seed });
    expect(toDb(nmse(createEstimator(design, { pilots: 32 })(observation).channel, channel))).toBeLessThan(
      mostDb,
    );
  });
});

test('a lone path in a weak beam is not taken for an alias in a stronger one, at another azimuth', () => {
  const plain = createDesign({ preset: '16x24-panel' });
  const design = {
    ...plain,
    beams: { ...plain.beams, elevationEdgesDeg: [-26, -14, -6, 1] },
    grouping: [...'3313233133233133'].map(Number),
  };
  const estimate = createEstimator(design, { pilots: 32 });
  const errors = range(12).map((step) => {
    const paths = delayed([[20, -27 - step / 2, 0, 0, 0]]);
    const { observation, channel } = simulate(design, { pilots: 32, snrDb: 5, channel: { paths } });
    return toDb(nmse(estimate(observation).channel, channel));
  });
  expect(Math.max(...errors)).toBeLessThan(-10);
});

test('on a small panel, what a cell’s clusters leave is seldom taken for a strong path in a weak beam', () => {
  // Such a path is 10 dB too strong, and alone sets the error. These users of 400 had one, and a mean of −8 dB.
  const { scenario, ...design } = createDesign({ preset: '3.5-ghz-macro' });
  const estimate = createEstimator(design, { pilots: 32 });
  const errors = [51, 161, 234, 332].map((seed) => {
    const { observation, channel } = simulate(design, { ...scenario, pilots: 32, snrDb: 5, seed });
    return toDb(nmse(estimate(observation).channel, channel));
  });
  expect(mean(errors)).toBeLessThan(-13);
});
