import { expect, test } from 'vitest';
import { withBeams } from '../../src/design/edits.ts';
import {
  describeReach,
  groundDistanceM,
  groupReaches,
  reachOf,
  sectorReaching,
} from '../../src/design/mast.ts';
import { tilted } from '../../src/channels/paths.ts';
import { toDegrees } from '../../src/numerics/scalars.ts';
import { between, forAll } from '../support/dense.ts';
import { PAPER } from '../support/designs.ts';

const LEVEL = { heightM: 25, tiltDeg: 0 };

test('from 25 m, −10° meets the ground at 25 / tan 10° = 141.8 m, and the horizon never does', () => {
  const design = withBeams(PAPER, { elevationEdgesDeg: [-45, -10, 0, 5, 10] });
  expect(groupReaches(LEVEL, design).map(describeReach)).toEqual([
    '25.0 to 141.8 m',
    '141.8 m to the horizon',
    'Does not reach the ground',
    'Does not reach the ground',
  ]);
});

test('a tilt turns the panel as it does for imported paths', () => {
  forAll([between(1, 100), between(-20, 20), between(50, 900)], (heightM, tiltDeg, distanceM) => {
    const { elevationDeg } = tilted(0, -toDegrees(Math.atan(heightM / distanceM)), tiltDeg);
    expect(groundDistanceM({ heightM, tiltDeg }, elevationDeg)).toBeCloseTo(distanceM, 6);
  });
});

test('the sector of the nearest and the farthest user reaches just them, and an end that is not given stays', () => {
  const mast = { heightM: 30, tiltDeg: 6 };
  const sector = sectorReaching(mast, [-30, 0], { nearestM: 40, farthestM: 500 });
  expect(reachOf(mast, sector)).toEqual([expect.closeTo(40, 9), expect.closeTo(500, 9)]);
  expect(sectorReaching(mast, [-30, 0], { farthestM: null })).toEqual([-30, 6]);
});

test.each([
  [() => sectorReaching(LEVEL, [-30, -10], { nearestM: 200 }), 'nearer than the farthest'],
  [() => sectorReaching(LEVEL, [-30, -10], { nearestM: -5 }), 'behind the panel'],
])('what cannot be is refused: %#', (attempt, message) => expect(attempt).toThrow(message));
