import { expect, test } from 'vitest';
import { trialSeed } from '../../src/numerics/random.ts';
import { mean, range, toDb } from '../../src/numerics/scalars.ts';
import { withBeams, withColumnsMoved, withConstraints, withGrouping } from '../../src/design/edits.ts';
import { ESTIMATOR_IDS } from '../../src/estimation/registry.ts';
import { mergeShards } from '../../src/experiments/merge.ts';
import { notesOnMethod } from '../../src/experiments/notes.ts';
import { runBatch } from '../../src/experiments/run-batch.ts';
import { planSweep } from '../../src/experiments/sweep-request.ts';
import { createSchedule, progressOf } from '../../src/experiments/schedule.ts';
import { summariseAll } from '../../src/experiments/summary.ts';
import { createSweep, distinctPoints, isPartial } from '../../src/experiments/sweep.ts';
import { annealedGrouping, variantsToRegroup } from '../../src/experiments/variants.ts';
import { analyzeDesign, createDesign, createEstimator, nmse, runSweep, simulate } from '../../src/index.ts';
import { PAPER, SMALL } from '../support/designs.ts';
import { ran, sweepOf, untimed } from '../support/sweeps.ts';

const figuresOf = (sweep) => untimed(summariseAll(sweep));
const SETTINGS = { snrDb: [0, 20], beams: ['group-wise', 'random'], phaseErrorDeg: [3], trials: 23, seed: 5 };
const WHOLE = figuresOf(ran(sweepOf(SETTINGS)));
const shard = (index, count = 3, settings = SETTINGS, designs = [SMALL]) => ({
  name: `${index}.json`,
  release: '1',
  sweep: ran(sweepOf(settings, { shard: { index, count } }, designs)),
});

test('a point is the plain loop over simulate and the estimator', () => {
  const estimate = createEstimator(SMALL);
  const errorAt = (seed) => {
    const { observation, channel } = simulate(SMALL, { snrDb: 0, phaseErrorDeg: 3, seed });
    return nmse(estimate(observation).channel, channel);
  };
  const errors = range(23).map((trial) => errorAt(trialSeed(5, trial)));
  expect(WHOLE[0].nmseDb).toBeCloseTo(toDb(mean(errors)), 5);
  expect(WHOLE[0].medianDb).toBeCloseTo(toDb(errors.toSorted((a, b) => a - b)[11]), 5);
  expect(errorAt(WHOLE[0].worstSeed)).toBe(Math.max(...errors));
});

test('on the paper’s array, the beams and the bound agree with a NumPy implementation', () => {
  const [wide, random, grouped] = runSweep([PAPER], {
    beams: ['wide', 'random', 'group-wise'],
    estimators: ['nomp'],
    trials: 300,
  });
  expect(wide.nmseDb).toBeGreaterThan(-1.5);
  expect(wide.crbDb).toBeNull();
  expect(Math.abs(random.nmseDb + 15)).toBeLessThan(0.4);
  expect(Math.abs(grouped.nmseDb + 21.3)).toBeLessThan(0.6);
  expect(grouped.crbDb).toBeCloseTo(-22.75, 0.7);
  expect(grouped.medianMs).toBeNull();
});

test.each(ESTIMATOR_IDS)('%s carries nothing from one trial to the next', (estimator) => {
  const [{ setup }] = sweepOf({ estimators: [estimator], snrDb: [25] }).points;
  const errorsOf = (first, count) => runBatch({ setup, first, stride: 1, count }, () => 0).samples.errors;
  expect([...errorsOf(0, 4)]).toEqual(range(4).map((trial) => errorsOf(trial, 1)[0]));
});

test('batches may end in any order', () => {
  const sweep = sweepOf(SETTINGS);
  const claim = createSchedule(sweep, 1);
  const claims = [];
  for (let next = claim(); next; next = claim()) claims.push(next);
  for (const { batch, record } of claims.reverse()) record(runBatch(batch, () => 0));
  expect(figuresOf(sweep)).toEqual(WHOLE);
});

test('a run that is stopped and extended equals one that ran through', () => {
  const stopped = ran(sweepOf({ ...SETTINGS, trials: 15 }), 7);
  expect(isPartial(stopped)).toBe(true);
  expect(figuresOf(ran(sweepOf(SETTINGS, stopped)))).toEqual(WHOLE);
});

test('merged shards equal one run', () => {
  expect(figuresOf(mergeShards([3, 1, 2].map((index) => shard(index))))).toEqual(WHOLE);
});

test('a missing, repeated, partial or mismatched shard is refused by name', () => {
  const [first, second, third] = [1, 2, 3].map((index) => shard(index));
  const regrouped = withGrouping(SMALL, SMALL.grouping.toReversed());
  const unfinished = { ...second, sweep: ran(sweepOf(SETTINGS, { shard: second.sweep.shard }), 1) };
  const refusals = [
    [[], 'Shard 2/3 is missing'],
    [[second, { ...second, name: 'copy.json' }], 'Shard 2/3 is given twice, as 2.json and as copy.json'],
    [[unfinished], '2.json: Shard 2/3 is partial'],
    [[shard(2, 4)], /2\.json .* number of shards is 4, not 3/],
    [[shard(2, 3, { ...SETTINGS, seed: 6 })], /2\.json .* seed is 6, not 5/],
    [[shard(2, 3, SETTINGS, [regrouped])], /2\.json .* is another one of that name/],
    [[{ ...second, release: '2' }], /2\.json .* release is 2, not 1/],
  ];
  for (const [middle, message] of refusals)
    expect(() => mergeShards([first, ...middle, third])).toThrow(message);
  expect(() => mergeShards([shard(1, 20)])).toThrow(/Shards 2\/20, .* 9\/20 and 11 more are missing/);
});

test('the wide beam is measured once for all groupings, and gives what each would alone', () => {
  const designs = [SMALL, withGrouping(SMALL, SMALL.grouping.toSorted())];
  const settings = { beams: ['wide', 'group-wise'], estimators: ['sc-vbi', 'gw-sc-vbi'], trials: 8 };
  const sweep = ran(sweepOf(settings, {}, designs));
  expect(distinctPoints(sweep)).toHaveLength(5);
  const [alone] = runSweep([designs[1]], { ...settings, beams: ['wide'], estimators: ['gw-sc-vbi'] });
  expect(summariseAll(sweep)[5].nmseDb).toBe(alone.nmseDb);
});

test('quick estimators do not wait for a slow one, and the time left follows the pace', () => {
  const sweep = ran(sweepOf({ estimators: ['turbo-vbi', 'nomp'], trials: 40 }), 6);
  const [slow, quick] = summariseAll(sweep);
  expect(slow.trials).toBe(1);
  expect(quick.trials).toBeGreaterThan(20);
  // The test's clock ticks twice in a trial, and once more in a batch.
  const { done, total, remainingMs } = progressOf(ran(sweepOf({ trials: 100 }), 6));
  expect(remainingMs / (total - done)).toBeCloseTo(2.15, 0.5);
});

test('there is no bound where the sub-intervals are full of aliases', () => {
  const [{ crbDb }] = runSweep([createDesign({ subarraySize: 24, groups: 3, pattern: 'random' })], {
    trials: 30,
  });
  expect(crbDb).toBeNull();
});

test('calibration errors act as noise: 5° rms is like an SNR of 21.2 dB', () => {
  const [miscalibrated] = runSweep([SMALL], { snrDb: [60], phaseErrorDeg: [5], trials: 100 });
  const [noisy] = runSweep([SMALL], { snrDb: [21.2], trials: 100 });
  expect(Math.abs(miscalibrated.medianDb - noisy.medianDb)).toBeLessThan(1);
});

test('a sweep of G gives each point a grouping within the SRL limits, and says where aliases remain', () => {
  const plan = planSweep([withColumnsMoved(createDesign({ columns: 32 }), [9], 0)], {
    groups: [2, 3, 5, 16],
  });
  const groupings = variantsToRegroup(plan).map(annealedGrouping);
  const sweep = createSweep(plan, { groupings });
  const warnings = sweep.points.map(({ setup }) =>
    analyzeDesign(setup.design).warnings.map(({ code }) => code),
  );
  expect(warnings.slice(0, 3)).toEqual([['elevation-alias'], [], []]);
  expect(groupings.map((grouping) => [grouping[9], Math.max(...grouping)])).toEqual(
    plan.groups.map((groups) => [0, groups]),
  );
  expect(notesOnMethod(sweep).join(' ')).toMatch(
    /annealing.*At G = 2, a sub-interval holds an alias.*At G = 16, a group has too few/,
  );
});

test('the power outside the covered elevations is said of one design, where they cover different ones', () => {
  // Of CDL-A's power, 53% lies between −30° and 0°: see test/channels/source.test.ts.
  const wider = withBeams(SMALL, { elevationEdgesDeg: [-60, -20, 20, 60] });
  const notes = (designs) => notesOnMethod(sweepOf({ channel: 'cdl-a' }, {}, designs)).join(' ');
  expect(notes([SMALL, SMALL])).toContain('47% of the power lies outside the covered elevations.');
  expect(notes([{ ...SMALL, name: 'street' }, wider])).toContain(
    '47% of the power lies outside the covered elevations of “street”.',
  );
});

test.each([
  [{ snrDb: [] }, 'no SNR'],
  [{ snrDb: [500] }, 'SNR in dB must be from -50 to 80'],
  [{ paths: [2.5] }, 'whole number'],
  [{ paths: [3], channel: 'cdl-a' }, 'rays of cdl-a are fixed'],
  [{ subarraySize: [5] }, 'Use subarrays of 4 or 8'],
  [{ groups: [25] }, 'more groups (25) than columns'],
  [{ phaseBits: [0] }, 'Phase bits must be'],
  [{ estimators: ['music'] }, 'not the text “music”'],
  [{ trials: 0 }, 'number of trials'],
  [{ snrDb: range(50), paths: range(50).map((k) => k + 1) }, '2,500 points'],
  [{ snrDb: range(20), trials: 1e6 }, 'Use 500,000 trials or fewer'],
])('%j is refused', (settings, message) => {
  expect(() => runSweep([SMALL], settings)).toThrow(message);
});

test('a sweep over G keeps locked columns in their groups, and names a point that lacks those', () => {
  const lockedColumns = range(24).filter((column) => SMALL.grouping[column] === 3 && column < 12);
  const plan = planSweep([withConstraints(SMALL, { lockedColumns })], { groups: [2, 3, 4] });
  const groupings = variantsToRegroup(plan).map(annealedGrouping);
  const areHeld = groupings.map((grouping) => lockedColumns.every((column) => grouping[column] === 3));
  expect(areHeld).toEqual([false, true, true]);
  expect(notesOnMethod(createSweep(plan, { groupings }))).toContain(
    'At G = 2, locked columns have changed their group.',
  );
});
