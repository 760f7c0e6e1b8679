// Paths from outside the covered elevations, and from azimuths that the columns cannot tell apart.

import { expect, test, vi } from 'vitest';
import { withArray } from '../../src/design/edits.ts';
import { Posterior } from '../../src/estimation/inference/posterior.ts';
import { createEstimator, runSweep, simulate } from '../../src/index.ts';
import { range } from '../../src/numerics/scalars.ts';
import { largestGap } from '../support/dense.ts';
import { PAPER } from '../support/designs.ts';
import { meanNmseDb } from '../support/errors.ts';
import { MEASURED } from '../support/faults.ts';
import { listed, planted } from '../support/planted.ts';

const directions = (paths) => paths.map(({ azimuthDeg, elevationDeg }) => [azimuthDeg, elevationDeg]);

test.each(['gw-sc-vbi', 'sc-vbi', 'cluster-vbi'])(
  '%s finds a path from outside as that one path',
  (estimator) => {
    const estimate = createEstimator(MEASURED, { estimator });
    for (const [azimuthDeg, elevationDeg] of [
      [17, 6.5],
      [-40, 2],
      [33, 24],
      [5, -37],
    ]) {
      const source = listed([[azimuthDeg, elevationDeg, 0, 0]]);
      const { paths } = estimate(simulate(MEASURED, { snrDb: 25, source }).observation);
      // Noise may add a path, far below the true one at 0 dB.
      const strong = paths.filter(({ powerDb }) => powerDb > -25);
      expect(strong).toHaveLength(1);
      expect(largestGap(directions(strong), [[azimuthDeg, elevationDeg]])).toBeLessThan(0.3);
    }
  },
);

test('a path from outside is found among stronger ones from inside', () => {
  const rows = [
    [21, -13, 0, 40],
    [-39, -24, -3, -130],
    [8, 3, -8, 95],
  ];
  const { paths, candidates } = createEstimator(PAPER)(planted(PAPER, rows).y);
  expect(candidates.flat()).toEqual([]);
  expect(
    largestGap(
      directions(paths),
      rows.map((row) => row.slice(0, 2)),
    ),
  ).toBeLessThan(0.01);
});

test('users who reach 6° beyond the edges are estimated nearly as well as with that margin', () => {
  const draws = range(20).map((seed) => simulate(MEASURED, { snrDb: 15, seed, elevationRangeDeg: [-36, 6] }));
  const [unaskedDb, askedDb] = [0, 6].map((marginDeg) =>
    meanNmseDb(createEstimator(MEASURED, { marginDeg }), draws),
  );
  expect(unaskedDb).toBeLessThan(askedDb + 3);
});

test('the sparse channel seldom costs a second fit, and loses nothing', () => {
  const starts = vi.spyOn(Posterior.prototype, 'start');
  const points = runSweep([PAPER], { snrDb: 5, trials: 100 });
  const fits = starts.mock.calls.length;
  starts.mockRestore();
  expect(fits).toBeLessThan(110);
  // docs/results.md has −21.0 dB, and a search of the whole sky would lose 5 dB.
  expect(points[0].nmseDb).toBeLessThan(-20);
});

test.each([1, 4])(
  'on %d pilots, a path names the other azimuth that widely spaced columns allow',
  (pilots) => {
    const design = withArray(MEASURED, { spacing: { horizontal: 0.7, vertical: 0.5 } });
    const paths = listed([
      [53, -12, 0, 0],
      [5, -20, -3, 0],
    ]).paths.map((path) => ({ ...path, delayNs: 10 }));
    const { observation } = simulate(design, { snrDb: 60, pilots, source: { model: 'paths', paths } });
    const [first, second] = createEstimator(design, { pilots })(observation).paths;
    // asin(sin 53° − 1 / (0.7 cos 12°)) = −41.44°. The alias of 5° is no real direction.
    expect(largestGap([first.azimuthDeg, ...first.otherAzimuthsDeg], [-41.44, 53])).toBeLessThan(0.02);
    expect(second).not.toHaveProperty('otherAzimuthsDeg');
  },
);

test('the other azimuth is left out only where the squint is strong enough to rule it out', () => {
  const design = withArray(MEASURED, { spacing: { horizontal: 0.7, vertical: 0.5 } });
  const paths = [{ ...listed([[53, -12, 0, 0]]).paths[0], delayNs: 10 }];
  const azimuthsAt = (band) => {
    const { observation } = simulate(design, { snrDb: 0, ...band, source: { model: 'paths', paths } });
    const [{ azimuthDeg, otherAzimuthsDeg = [] }] = createEstimator(design, band)(observation).paths;
    return [azimuthDeg, ...otherAzimuthsDeg].map(Math.round).sort();
  };
  expect(azimuthsAt({ pilots: 16, bandwidthMhz: 40, carrierGhz: 28 })).toEqual([-41, 53]);
  expect(azimuthsAt({ pilots: 16, bandwidthMhz: 100, carrierGhz: 3.5 })).toEqual([53]);
});
