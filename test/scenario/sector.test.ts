// The users' sector is the scenario's, so that no design can choose its own users.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withBeams } from '../../src/design/edits.ts';
import { notesOnMethod } from '../../src/experiments/notes.ts';
import { checkedPlan } from '../../src/experiments/plan.ts';
import { summariseAll } from '../../src/experiments/summary.ts';
import { createSweep } from '../../src/experiments/sweep.ts';
import { resultIn, serializeResult } from '../../src/documents/result-file.ts';
import { runSweep, simulate } from '../../src/index.ts';
import { anyDesign, between, forAll } from '../support/dense.ts';
import { PAPER, SMALL } from '../support/designs.ts';
import { narrowed } from '../support/scenarios.ts';
import { ran, sweepOf } from '../support/sweeps.ts';

const NARROW = { ...narrowed(PAPER), name: 'Narrow' };
const USERS = { elevationRangeDeg: [-30, 0] };

const anyRange = fc.tuple(between(-80, 40), between(1, 40)).map(([low, width]) => [low, low + width]);
const pathsIn = (design, sector, seed) =>
  simulate(design, { snrDb: 5, seed, source: { model: 'sparse', pathCount: 100, ...sector } }).paths;

test('beams on 2° of a 30° sector measure badly, though well on users of their own', () => {
  const nmseDb = (settings) => runSweep([NARROW], { ...settings, trials: 30 })[0].nmseDb;
  // Fourteen users in fifteen lie outside the beams, where the aliases look nearly alike.
  expect(nmseDb(USERS)).toBeGreaterThan(-10);
  // Release 0.1.0 measures −27.6 dB.
  expect(Math.abs(nmseDb({}) + 27.6)).toBeLessThan(0.7);
});

test('the sparse paths stay inside the ranges, fill them, and are the same for every design', () => {
  forAll(
    [anyDesign, anyRange, anyRange, fc.nat(1000)],
    (design, elevationRangeDeg, azimuthRangeDeg, seed) => {
      const sector = { elevationRangeDeg, azimuthRangeDeg };
      const paths = pathsIn(design, sector, seed);
      for (const [key, [low, high]] of [
        ['elevationDeg', elevationRangeDeg],
        ['azimuthDeg', azimuthRangeDeg],
      ]) {
        const shares = paths.map((path) => (path[key] - low) / (high - low));
        // The nearest of 100 uniform draws is further than 0.15 from an end once in ten million times.
        for (const gap of [Math.min(...shares), 1 - Math.max(...shares)]) {
          expect(gap).toBeGreaterThanOrEqual(0);
          expect(gap).toBeLessThan(0.15);
        }
      }
      expect(paths).toEqual(pathsIn(SMALL, sector, seed));
    },
  );
});

test('without a range, the users fill the design’s own', () => {
  const own = { elevationRangeDeg: [-16, -14], azimuthRangeDeg: [-60, 60] };
  expect(pathsIn(NARROW, {}, 3)).toEqual(pathsIn(NARROW, own, 3));
});

test('designs that state no sector all get the users from the lowest edge of any to the highest', () => {
  const designs = [
    NARROW,
    withBeams(PAPER, { elevationEdgesDeg: [-10, -5, 0, 3, 6], azimuthRangeDeg: [-70, 20] }),
  ];
  const sector = { elevationRangeDeg: [-16, 6], azimuthRangeDeg: [-70, 60] };
  const alone = designs.flatMap((design) => runSweep([design], { ...sector, trials: 5 }));
  expect(runSweep(designs, { trials: 5 })).toEqual(alone);
});

test('a sweep of several designs names their users’ sector, and how much power the beams miss', () => {
  expect(notesOnMethod(sweepOf({}, {}, [PAPER, NARROW]))).toEqual([
    'All designs get the same users. Their sector is −30° to 0° in elevation, and −60° to 60° in azimuth.',
    // 28° of 30°.
    '93% of the power lies outside the covered elevations of “Narrow”.',
  ]);
});

test('in a result of release 0.2.0, each design keeps the users that it was measured on', () => {
  const earlier = ran(createSweep(checkedPlan([NARROW, PAPER], { trials: 2 })));
  const { sweep } = resultIn(JSON.parse([...serializeResult(earlier, '0.2.0')].join('')));
  expect(sweep.plan.elevationRangeDeg).toBeNull();
  expect(summariseAll(sweep)).toEqual(summariseAll(earlier));
  expect(notesOnMethod(sweep)).toEqual([expect.stringContaining('cannot be compared')]);
});
