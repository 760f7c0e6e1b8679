// Sweeps that go through the same users side by side. Expected figures are those of each sweep run alone.

import { expect, test } from 'vitest';
import { tasksInStep } from '../../src/experiments/in-step.ts';
import { trialWork } from '../../src/experiments/run-batch.ts';
import { summariseAll } from '../../src/experiments/summary.ts';
import { ran, sweepOf, untimed } from '../support/sweeps.ts';

const BEAMS = ['group-wise', 'fixed', 'swept', 'tracked'];

const sweepsOf = (settings) => BEAMS.map((beam) => sweepOf({ beams: [beam], trials: 12, ...settings }));

/** Two workers take tasks in turn. It returns the batches of each task. */
async function runOnTwo(sweeps) {
  const next = tasksInStep(sweeps, 40);
  const { run } = trialWork(() => 0);
  const log = [];
  for (let round; (round = [next(), next()].filter(Boolean)).length > 0;)
    for (const task of round) {
      const batches = [];
      log.push(batches);
      (await task({ run: (batch) => (batches.push(batch), run(batch)) })).value();
    }
  return log;
}

test('each trial runs once, and the figures are those of the sweeps alone', async () => {
  const sweeps = sweepsOf({ paths: [3] });
  const log = await runOnTwo(sweeps);
  expect(log.flat().reduce((total, { count }) => total + count, 0)).toBe(4 * 12);
  expect(untimed(sweeps.flatMap(summariseAll))).toEqual(
    untimed(sweepsOf({ paths: [3] }).flatMap((sweep) => summariseAll(ran(sweep)))),
  );
  for (const batches of log)
    expect(new Set(batches.map(({ first, count }) => `${first} ${count}`)).size).toBe(1);
  expect(log.at(-1)).toHaveLength(4);
});

test('the rivals are trained in one task, and not again for another SNR', async () => {
  const trainingTasks = (log) =>
    log.filter((batches) =>
      batches.some(({ setup, tiltsDeg }) => /fixed|swept/.test(setup.beam) && !tiltsDeg),
    );
  expect(trainingTasks(await runOnTwo(sweepsOf({ paths: [4] })))).toHaveLength(1);
  expect(trainingTasks(await runOnTwo(sweepsOf({ paths: [4], snrDb: [0] })))).toHaveLength(0);
  expect(trainingTasks(await runOnTwo(sweepsOf({ paths: [5] })))).toHaveLength(1);
});

test('a sweep that lags catches up alone, and a refusal ends the task', async () => {
  const [design, fixed] = sweepsOf({ paths: [2] });
  const done = ran(fixed, 2).points[0].tally.count;
  const log = await runOnTwo([design, fixed]);
  expect(log.find((batches) => batches.length === 2)[0].first).toBe(done);

  const refusal = { ok: false, message: 'No.' };
  expect(await tasksInStep(sweepsOf({}), 40)()({ run: async () => refusal })).toBe(refusal);
});
