import { expect, test } from 'vitest';
import { differenceOfPoints, shareObservations } from '../../src/experiments/pairing.ts';
import { summariseAll } from '../../src/experiments/summary.ts';
import { SMALL } from '../support/designs.ts';
import { ran, sweepOf } from '../support/sweeps.ts';

const run = (settings, shard) => ran(sweepOf({ trials: 12, ...settings }, { shard }));
const between = (...sweeps) =>
  differenceOfPoints(...sweeps.map((sweep) => ({ sweep, point: sweep.points[0] })), 'errors');
const OURS = run({});

test('two runs on the same users differ by the difference of their figures', () => {
  const other = run({ estimator: 'omp', beams: 'random' });
  const [[first], [second]] = [OURS, other].map(summariseAll);
  expect(between(OURS, other)).toMatchObject({
    trials: 12,
    difference: expect.closeTo(second.nmseDb - first.nmseDb, 9),
  });
  expect(
    [other, run({ estimator: 'omp', marginDeg: 5 })].map((each) => shareObservations(OURS, each)),
  ).toEqual([false, true]);
});

test('a shard is paired with the very trials that it holds, and so differs from its whole by nothing', () => {
  const shard = run({}, { index: 2, count: 3 });
  for (const paired of [between(OURS, shard), between(shard, OURS)])
    expect(paired).toEqual({ trials: 4, difference: 0, ci95: [0, 0] });
  expect(between(shard, run({}, { index: 1, count: 3 }))).toBeNull();
});

test('own weights share their observations with the same weights as the hardware applies them', () => {
  const design = { ...SMALL, array: { ...SMALL.array, failedElements: [3] } };
  const given = new Float64Array(2 * 768).fill(1);
  const [raw, applied, other] = [given, given.with(6, 0).with(7, 0), given.with(0, 0)].map((weights) =>
    sweepOf({ beams: 'own', ownBeam: { weights } }, {}, [design]),
  );
  expect([applied, other].map((each) => shareObservations(raw, each))).toEqual([true, false]);
});

test.each([{ seed: 2 }, { snrDb: 6 }, { paths: 4 }, { elevationRangeDeg: [-20, 0] }])(
  '%j has other users, and no pair',
  (changes) => {
    expect(between(OURS, run(changes))).toBeNull();
  },
);
