import { expect, test, vi } from 'vitest';
import { createEstimator, InputError, runSweep } from '../../src/index.ts';
import { SMALL } from '../support/designs.ts';

const own = (create, name = 'Mine') => ({ name, create });
const ours = (design, { pilots, beam }) => createEstimator(design, { pilots, beam, estimator: 'sc-vbi' });

test('one that wraps ours gets our figures under its own name, and is made once for each sounding', () => {
  const create = vi.fn(ours);
  const settings = { snrDb: [0, 10], pilots: [1, 2], beams: ['group-wise', 'random'], trials: 10 };
  expect(runSweep([SMALL], { ...settings, estimator: own(create) })).toEqual(
    runSweep([SMALL], { ...settings, estimator: 'sc-vbi' }).map((point) => ({ ...point, estimator: 'Mine' })),
  );
  expect(create).toHaveBeenCalledTimes(4);
});

test('it is told the design and the sounding, and nothing of the scenario', () => {
  const create = vi.fn(ours);
  runSweep([{ ...SMALL, scenario: { snrDb: 17 } }], { estimators: [own(create)], trials: 1 });
  const [design, sounding] = create.mock.calls[0];
  expect(design).not.toHaveProperty('scenario');
  expect(Object.keys(sounding).sort().join(' ')).toBe(
    'bandwidthMhz beam carrierGhz combiner pilots polarizations weightPower weights',
  );
});

test('it may be an instance, reuse its array, and change what it is given', () => {
  class Method {
    name = 'Method';
    result = new Float64Array(2 * 768);

    create(design, sounding) {
      const estimate = ours(structuredClone(design), sounding);
      design.grouping.fill(1);
      sounding.combiner.banks[0].weights.fill(0);
      return (y) => (this.result.set(estimate(y).channel), y.fill(0), this.result);
    }
  }
  const [mine, theirs] = runSweep([SMALL], { estimators: [new Method(), 'sc-vbi'], trials: 10 });
  expect(mine.nmseDb).toBe(theirs.nmseDb);
});

const throwing = (thrown) => () => {
  throw thrown;
};

test.each([
  ['throws', () => throwing(new Error('Singular.')), 'Singular.'],
  ['throws text', () => throwing('No.'), 'No.'],
  ['throws a bare object', () => throwing(Object.create(null)), 'without a message'],
  ['cannot be made', throwing(new Error('No model.')), 'No model.'],
  ['is no function', () => 5, 'create must return a function'],
  ['gives nothing', () => () => {}, 'must return ĥ'],
  ['gives y back', () => (y) => y, 'returned 192 numbers, but h has 1,536'],
  ['gives NaN', () => () => new Float64Array(1536).fill(NaN), 'NaN'],
  ['is asynchronous', () => () => Promise.reject(new Error('Late.')), 'Make it synchronous'],
])('one that %s fails its trials, and not the sweep', (_, create, cause) => {
  const [mine, theirs] = runSweep([SMALL], { estimators: [own(create), 'omp'], trials: 3 });
  expect(mine).toMatchObject({
    trials: 3,
    failedTrials: 3,
    nmseDb: 0,
    sgcs: 0,
    failure: expect.stringContaining(cause),
  });
  expect(theirs.failedTrials).toBe(0);
  expect(theirs).not.toHaveProperty('failure');
});

test.each([
  [[{ name: 'Mine' }], /estimators\[0\]\.create is missing/],
  [[{ create: ours }], /estimators\[0\]\.name is missing/],
  [[ours], /your own estimator as \{ name, create \}/],
  [[own(ours, ' ')], /needs a name/],
  [[own(ours), own(ours)], /Two estimators are called “Mine”/],
  [[own(ours, 'omp'), 'omp'], /Two estimators are called “omp”/],
])('a slip in the list is refused: %#', (estimators, message) => {
  const call = () => runSweep([SMALL], { estimators });
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});
