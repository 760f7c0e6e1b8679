import { expect, test, vi } from 'vitest';
import { cautions } from '../../src/experiments/notes.ts';
import { runBatch } from '../../src/experiments/run-batch.ts';
import { summariseAll } from '../../src/experiments/summary.ts';
import { resultIn, serializeResult } from '../../src/documents/result-file.ts';
import { readDocument } from '../../src/documents/read-document.ts';
import { ran, sweepOf } from '../support/sweeps.ts';

// No estimator is known to fail, so this one is made to: it throws in its third trial, and gives NaN in its fifth.
vi.mock('../../src/estimation/estimator.ts', async (original) => {
  const { createEstimator } = await original();
  let calls = 0;
  return {
    createEstimator:
      (...parts) =>
      (observation) => {
        const estimate = createEstimator(...parts)(observation);
        if (++calls === 3) throw new Error('The matrix is singular.');
        return calls === 5 ? { channel: estimate.channel.fill(NaN) } : estimate;
      },
  };
});

test('a fault outside the estimator stops the run, and is not counted against the estimator', () => {
  const sweep = sweepOf({ trials: 2 });
  const users = [{ paths: null }];
  expect(() =>
    runBatch({ setup: sweep.points[0].setup, first: 0, stride: 1, count: 1, users }, () => 0),
  ).toThrow(TypeError);
});

test('a trial that fails counts as 0 dB, and is reported, also from a file', () => {
  const sweep = ran(sweepOf({ snrDb: [40], trials: 20 }));
  const { sweep: reopened } = resultIn(readDocument([...serializeResult(sweep)].join('')).document);
  for (const each of [sweep, reopened]) {
    const points = summariseAll(each);
    expect(points[0]).toMatchObject({ trials: 20, failedTrials: 2 });
    // The other 18 add next to nothing to 2 / 20.
    expect(points[0].nmseDb).toBeCloseTo(-10, 1);
    expect(cautions(each, points)[0]).toMatch(/2 trials failed.*singular/);
  }
});
