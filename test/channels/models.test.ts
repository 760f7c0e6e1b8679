import { expect, test } from 'vitest';
import { profileOfPaths, shareOutside } from '../../src/channels/elevation-profile.ts';
import { withArray } from '../../src/design/edits.ts';
import { simulate } from '../../src/index.ts';
import { fromDb, sum } from '../../src/numerics/scalars.ts';
import { modelOf } from '../../src/scenario/channel-models.ts';
import { largestGap } from '../support/dense.ts';
import { PAPER, SMALL } from '../support/designs.ts';
import { listed, planted } from '../support/planted.ts';
import { DEFAULT_SCENARIO } from '../support/scenarios.ts';

// From TR 38.901, tables 7.7.1-1 to -5: 20 rays for each cluster, and one for a direct path.
test.each([
  ['cdl-a', 23 * 20, 53],
  ['cdl-b', 23 * 20, 97],
  ['cdl-c', 24 * 20, 99],
  ['cdl-d', 13 * 20 + 1, 97],
  ['cdl-e', 14 * 20 + 1, 100],
])('%s has %d rays, with %d percent of the power between −30° and 0°', (model, count, percent) => {
  const rays = modelOf(model).draw(DEFAULT_SCENARIO, 1).paths;
  expect(modelOf(model).mostPaths(DEFAULT_SCENARIO)).toBe(count);
  expect(rays).toHaveLength(count);
  expect(sum(rays.map(({ powerDb }) => fromDb(powerDb)))).toBeCloseTo(1, 12);
  expect(Math.round(100 * (1 - shareOutside(PAPER, profileOfPaths(PAPER, [rays]))))).toBe(percent);
});

test('a list of paths gives the channel of the dense formula', () => {
  const rows = [
    [30, -10, -3, 45],
    [-170, 20, 0, -90],
  ];
  const { channel } = simulate(SMALL, { snrDb: 0, source: listed(rows) });
  expect(largestGap(channel, planted(SMALL, rows).channel)).toBeLessThan(1e-10);
});

test('the element pattern scales each path', () => {
  const source = listed([
    [0, 0, 0, 0],
    [0, -30, 0, 0],
    [180, 0, 0, 0],
  ]);
  const { paths } = simulate(withArray(SMALL, { element: 'tr38901' }), { snrDb: 0, source });
  // TR 38.901, table 7.3-1: 8 dBi at boresight, 8 − 12 (30 / 65)² dBi, and 8 − 30 dBi behind.
  expect(
    largestGap(
      paths.map(({ powerDb }) => powerDb),
      [8, 5.44, -22],
    ),
  ).toBeLessThan(0.005);
});

test.each([
  [{ model: 'cdl-f' }, /model must be sparse, cdl-a/],
  [{ model: 'sparse', pathCount: 2.5 }, /number of paths must be a whole number/],
  [{ model: 'sparse', kFactorDb: NaN }, /source.kFactorDb must be a number/],
  [listed([]), /no paths/],
  [
    listed([
      [0, 0, 0, 0],
      [0, 100, 0, 0],
    ]),
    /Path 2’s elevation/,
  ],
])('refuses the source %j', (source, message) => {
  expect(() => simulate(SMALL, { snrDb: 0, source })).toThrow(message);
});
