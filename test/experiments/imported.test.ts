import { expect, test } from 'vitest';
import { channelIndex } from '../../src/channels/imported.ts';
import { withArray } from '../../src/design/edits.ts';
import { summariseAll } from '../../src/experiments/summary.ts';
import { resultIn, serializeResult } from '../../src/documents/result-file.ts';
import { createEstimator, nmse, parseChannels, runSweep, simulate } from '../../src/index.ts';
import { range, toDb } from '../../src/numerics/scalars.ts';
import { fixture, SMALL } from '../support/designs.ts';
import { npy } from '../support/npy.ts';
import { p2m } from '../support/path-files.js';
import { listed, planted } from '../support/planted.ts';
import { NEWER_THAN_VERSION_1 } from '../support/sweeps.ts';

const USERS = [
  [
    [30, -10, -80, 90],
    [-12, -22, -86, -45],
  ],
  [[7, -5, -120, 0]],
  [[-40, -27, -60, 10]],
];
const lists = parseChannels(p2m(USERS), SMALL).channels;
const vectors = parseChannels(npy(USERS.map((paths) => planted(SMALL, paths).channel)), SMALL).channels;

test('any run of as many seeds as channels takes each once', () => {
  for (const count of [1, 2, 6, 12, 61, 100]) {
    const taken = range(count).map((trial) => channelIndex(count, 77 + trial));
    expect(taken.sort((a, b) => a - b)).toEqual(range(count));
  }
});

test('a sweep over a path list is the simulation of its paths', () => {
  const channel = parseChannels(p2m(USERS), SMALL, { link: 'first' }).channels;
  const [point] = runSweep([SMALL], { channel, trials: 1, snrDb: [10] });
  const drawn = simulate(SMALL, { snrDb: 10, seed: point.worstSeed, source: listed(USERS[0]) });
  expect(point.nmseDb).toBeCloseTo(
    toDb(nmse(createEstimator(SMALL)(drawn.observation).channel, drawn.channel)),
    4,
  );
});

test('the same channels as paths and as vectors give the same NMSE, but only paths a bound and an oracle', () => {
  const [[ofLists], [ofVectors]] = [lists, vectors].map((channel) =>
    runSweep([SMALL], { channel, trials: 90, estimator: 'gw-sc-vbi' }),
  );
  expect(ofVectors.nmseDb).toBeCloseTo(ofLists.nmseDb, 3);
  expect(ofLists.nmseDb).toBeGreaterThan(ofLists.crbDb);
  expect(ofLists.crbDb).toBeGreaterThan(ofLists.oracleDb);
  expect(ofVectors).toMatchObject({ crbDb: null, oracleDb: null });
});

test('vectors suit only the panel that they were read for', () => {
  const taller = withArray(SMALL, { rows: 40 });
  expect(() => runSweep([taller], { channel: vectors })).toThrow('for 24 columns × 32 rows, not 24 × 40');
  expect(runSweep([taller], { channel: lists, trials: 3 })[0].nmseDb).toBeLessThan(-15);
});

test('a version 1 result of imported channels opens whole', () => {
  const stored = JSON.parse(fixture('result-imported-v1.json'));
  const { sweep } = resultIn(stored);
  expect(summariseAll(sweep)).toEqual(stored.points.map((point) => ({ ...point, ...NEWER_THAN_VERSION_1 })));
  const { settings, designs, samples } = stored;
  expect(JSON.parse([...serializeResult(sweep)].join(''))).toMatchObject({ settings, designs, samples });
});
