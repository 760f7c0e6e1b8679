// The search as its workers see it: which draws its jobs carry, in what order they may end, and stopping early.

import { expect, test } from 'vitest';
import { usersOf } from '../../src/channels/imported.ts';
import { randomStream, shuffled } from '../../src/numerics/random.ts';
import { mean, range, toDb } from '../../src/numerics/scalars.ts';
import { DesignSearch } from '../../src/optimization/design-search.ts';
import { performJob } from '../../src/optimization/jobs.ts';
import { fewUsersWarning, splitUsers } from '../../src/optimization/training.ts';
import { channelsIn, HORIZON, measuredDb, PANEL, searched, siteFile, siteOf, watched } from './sites.ts';

const channel = siteOf(120, HORIZON);

test.each([
  [32, 1000, [16, 8, 8]],
  [103, 1000, [53, 25, 25]],
  [5000, 384, [4232, 384, 384]],
])('%i links, of which a stage tries %i at most, are split as %j with none twice', (count, tried, sizes) => {
  const {
    training,
    validation,
    test: tested,
  } = splitUsers(
    range(count).map((user) => [user]),
    tried,
    1,
  );
  expect([training, validation, tested].map(({ length }) => length)).toEqual(sizes);
  expect([...training, ...validation, ...tested].sort((a, b) => a - b)).toEqual(range(count));
  // A file's neighbours are often neighbouring users, so each stage gets some from both halves.
  expect(new Set(tested.map((link) => link < count / 2)).size).toBe(2);
});

test('the steps of one user go to one stage, and do not count as more users', () => {
  // Channel c of this file is step c mod 3 of user ⌊c / 3⌋.
  const moving = (users) => {
    const [headings, ...rows] = siteFile(users, HORIZON).split('\n');
    return channelsIn(
      [`step,${headings}`, ...range(3).flatMap((step) => rows.map((row) => `${step},${row}`))].join('\n'),
    );
  };
  const { training, validation, test: tested } = splitUsers(usersOf(moving(40)), 1000, 1);
  const users = [training, validation, tested].map(
    (some) => new Set(some.map((index) => Math.floor(index / 3))),
  );
  expect(users.map(({ size }) => size)).toEqual([20, 10, 10]);
  expect(new Set(users.flatMap((some) => [...some])).size).toBe(40);
  expect(fewUsersWarning(moving(20))).toContain('only 20 users');
});

test('training, validation and the test each see users and noise of their own', () => {
  // A user is known by the direct path's azimuth.
  const training = [];
  const bySeed = new Map();
  const trials = [];
  const { design } = watched(PANEL, { channel }, ({ name, input }, result) => {
    if (name === 'listSurvey') training.push(...input.lists.map(([azimuthDeg]) => azimuthDeg));
    if (name !== 'trials') return;
    trials.push(...[...result.samples.errors].map((error) => ({ error, ...input.setup })));
    const users = input.users.map(({ paths }) => paths[0].azimuthDeg);
    bySeed.set(input.setup.seed, [...(bySeed.get(input.setup.seed) ?? []), ...users]);
  });
  const [validation, tested] = bySeed.values();
  expect([training, ...bySeed.values()].map((users) => new Set(users).size)).toEqual([60, 30, 30]);
  expect(new Set([...training, ...validation, ...tested]).size).toBe(120);

  // The record's figures are the means of the test trials alone.
  const { nmseBeforeDb, nmseAfterDb, settings } = design.optimization;
  for (const [{ grouping }, levelDb] of [
    [PANEL, nmseBeforeDb],
    [design, nmseAfterDb],
  ]) {
    const own = trials.filter(
      (each) => each.seed === trials.at(-1).seed && each.design.grouping === grouping,
    );
    expect(own).toHaveLength(settings.trials);
    expect(Math.abs(toDb(mean(own.map(({ error }) => error))) - levelDb)).toBeLessThan(0.006);
  }
});

test('the result is the same in whatever order the workers finish, and differs with the seed', () => {
  const options = { channel: siteOf(120, () => [-15, 5]), effort: 0.03 };
  const inOrder = searched(PANEL, options);
  expect(inOrder.outcome).toBe('improved');
  const workers = 5;
  const search = new DesignSearch(PANEL, options);
  const random = randomStream(workers, 'noise');
  let running = [];
  do {
    for (let next; running.length < workers && (next = search.claim());) running.push(next);
    const [finished, ...others] = shuffled(running, random);
    running = others;
    // A worker gets a copy of its job, and sends a copy back.
    finished?.record(structuredClone(performJob(structuredClone(finished.job))));
  } while (search.progress.share < 1 || running.length > 0);
  expect(search.result).toEqual(inOrder);
  expect(searched(PANEL, { ...options, seed: 2 }).design.grouping).not.toEqual(inOrder.design.grouping);
});

test('stopping gives the design as it was, and later a better one without figures', () => {
  const offers = new Set([new DesignSearch(PANEL, { channel }).result]);
  const shares = [];
  const last = watched(PANEL, { channel }, (_job, _result, { result, progress }) => {
    offers.add(result);
    shares.push(progress.share);
  });
  offers.delete(last);
  const [first, ...later] = offers;
  expect(first).toMatchObject({ outcome: 'kept', summary: 'Stopped before a better design was measured.' });
  expect({ ...first.design, scenario: undefined }).toEqual(PANEL);
  const better = later.filter(({ outcome }) => outcome === 'improved');
  expect(better.length).toBeGreaterThan(0);
  for (const { design, summary } of better) {
    // The only trials so far chose this design, so any figure from them would flatter it.
    expect(summary).toMatch(/^Stopped early(?!.*dB)/);
    expect(Object.keys(design.optimization)).toEqual(['method', 'objective', 'seed', 'settings']);
    expect(measuredDb([design], { channel, trials: 40 })[0]).toBeLessThan(-15);
  }
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
});

test('a winner that the test does not confirm is dropped', () => {
  const search = new DesignSearch(PANEL, { channel, effort: 0.05 });
  let hasLed = false;
  for (let next; (next = search.claim());) {
    hasLed ||= search.result.outcome === 'improved';
    const isWinner =
      search.progress.activity.startsWith('Checking') &&
      next.job.input.setup.design.grouping !== PANEL.grouping;
    // As if the winner lost every user that it had not been chosen on.
    const result = performJob(next.job);
    if (isWinner) result.samples.errors.fill(1);
    next.record(result);
  }
  expect(hasLed).toBe(true);
  expect(search.result).toMatchObject({
    outcome: 'kept',
    design: { beams: PANEL.beams, grouping: PANEL.grouping },
  });
});
