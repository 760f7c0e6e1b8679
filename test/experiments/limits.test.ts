// Where there is a Cramér–Rao bound and an oracle LMMSE, and what a sweep says where there is none.

import { expect, test } from 'vitest';
import { limitsOf } from '../../src/experiments/limits.ts';
import { notesOnFigures, notesOnMethod } from '../../src/experiments/notes.ts';
import { summariseAll } from '../../src/experiments/summary.ts';
import { createDesign, runSweep, simulate } from '../../src/index.ts';
import { range } from '../../src/numerics/scalars.ts';
import { ownChannel } from '../../src/scenario/channel.ts';
import { SMALL } from '../support/designs.ts';
import { listed } from '../support/planted.ts';
import { ran, sweepOf } from '../support/sweeps.ts';
import { soundingOf } from '../support/scenarios.ts';

const SOUNDING = soundingOf(SMALL);
const STRONG = [20, -10, 0, 0];
const DISTINCT = [STRONG, [-35, -21, -6, 90]];
/** At 5 dB, the 96 chains gain about 30 dB, which leaves each weak path 25 dB under the noise. */
const WEAK = [STRONG, ...[-50, -30, -10, 5, 45].map((azimuth) => [azimuth, -18, -60, 0])];
/** The panel's beam is about 4° wide. */
const bunched = (gapDeg) => range(8).map((index) => [20 + index * gapDeg, -10, 0, 0]);

const drawn = (paths, snrDb = 5) => simulate(SMALL, { snrDb, source: listed(paths) });
const sweepOver = (paths, snrDb) =>
  ran(sweepOf({ channel: ownChannel(listed(paths).paths), snrDb, trials: 20 }));

// The oracle has two real unknowns for each path, and the bound four, each of which costs about as much.
test('distinct paths have a bound, about twice the error of the oracle LMMSE', () => {
  const ratio = limitsOf(SOUNDING, drawn(DISTINCT)).bound() / limitsOf(SOUNDING, drawn(DISTINCT)).oracle();
  expect(ratio).toBeGreaterThan(1.7);
  expect(ratio).toBeLessThan(3);
});

test.each([
  ['weak', WEAK],
  ['close', bunched(0.3)],
])('%s paths have no bound, but an oracle LMMSE', (_, paths) => {
  expect(limitsOf(SOUNDING, drawn(paths)).bound()).toBe('paths unresolved');
  expect(limitsOf(SOUNDING, drawn(paths)).oracle()).toBeGreaterThan(0);
});

test('a channel that is given as a vector has neither', () => {
  const simulation = simulate(SMALL, { snrDb: 5, channel: drawn(DISTINCT).channel });
  expect([limitsOf(SOUNDING, simulation).bound(), limitsOf(SOUNDING, simulation).oracle()]).toEqual([
    'paths unknown',
    null,
  ]);
});

test('weak paths have a bound once they stand above the noise, and a note says why not before', () => {
  const sweep = sweepOver(WEAK, [5, 60]);
  const points = summariseAll(sweep);
  expect(points.map(({ crbDb }) => crbDb)).toEqual([null, expect.any(Number)]);
  expect(notesOnFigures(sweep, points)).toEqual([
    expect.stringMatching(
      /^There is no Cramér–Rao bound at 1 point: .*too weak to detect, too close to resolve/,
    ),
  ]);
  expect(notesOnFigures(sweep, points.with(0, points[1]))).toEqual([]);
});

// The estimator takes these eight for one path, and so beats by 4 dB a bound that counts several.
test('a sweep shows no bound that its errors beat', () => {
  expect(summariseAll(sweepOver(bunched(0.1), [5]))[0].crbDb).toBeNull();
});

test('a clustered channel is said to have no bound once, before any trial', () => {
  const sweep = sweepOf({ channel: 'cdl-c', trials: 1 });
  expect(notesOnMethod(sweep).join()).toContain('no bound for so many rays');
  expect(notesOnFigures(sweep, summariseAll(ran(sweep)))).toEqual([]);
});

// From a separate NumPy implementation, for a random grouping of the paper's array at 5 dB.
test.each([
  ['sparse', 100, -26.2],
  ['cdl-c', 4, -10.9],
])('the oracle LMMSE of the %s channel agrees with NumPy', (channel, trials, expectedDb) => {
  const [point] = runSweep([createDesign({ pattern: 'random' })], { channel, trials, estimators: ['omp'] });
  expect(Math.abs(point.oracleDb - expectedDb)).toBeLessThan(0.4);
});
