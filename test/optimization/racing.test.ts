import { expect, test } from 'vitest';
import { createDesign } from '../../src/index.ts';
import { randomStream } from '../../src/numerics/random.ts';
import { fromDb, range } from '../../src/numerics/scalars.ts';
import { emptySamples } from '../../src/experiments/measures.ts';
import { verdictOn } from '../../src/optimization/comparison.ts';
import { PairedTrials } from '../../src/optimization/paired-trials.ts';
import { rankCandidates, survivorsOf } from '../../src/optimization/racing.ts';
import { DEFAULT_SCENARIO } from '../support/scenarios.ts';

/** Errors about a level. Trials differ by ±3 dB, which all series share, and by ± `ownDb`, which they do not. */
function errorsAt(levelDb, { trials = 200, ownDb = 0.1, seed = 1 } = {}) {
  const shared = randomStream(1, 'paths');
  const own = randomStream(seed, 'noise');
  return Float32Array.from(range(trials), () =>
    fromDb(levelDb + shared.uniform(-3, 3) + own.uniform(-ownDb, ownDb)),
  );
}

const BEFORE = errorsAt(-20, { ownDb: 0 });

test.each([
  ['a steady gain of 0.2 dB, far below the spread of the trials', 'better', errorsAt(-20.2)],
  ['the same errors', 'no better', BEFORE],
  ['a loss', 'no better', errorsAt(-19.8)],
  ['a sure gain that is too small to matter', 'no better', errorsAt(-20.02, { ownDb: 0.01 })],
  ['a gain within the noise of a few trials', 'open', errorsAt(-20.6, { trials: 6, ownDb: 3 })],
  ['one trial', 'open', errorsAt(-40, { trials: 1 })],
  ['a typical gain that one lost user outweighs', 'open', errorsAt(-21).with(7, 1)],
])('%s is %s', (_, verdict, after) => {
  expect(verdictOn('nmse', BEFORE, after)).toBe(verdict);
});

test('a user whom only the given design loses does not hide a steady gain', () => {
  // That one trial makes the interval of the means some ±4 dB wide.
  expect(verdictOn('nmse', BEFORE.with(7, 2), errorsAt(-20.3))).toBe('better');
  expect(verdictOn('nmse', BEFORE.with(7, 2), errorsAt(-19.9))).toBe('open');
});

test('of two designs that are equally good, one is called better in 5% of the runs at most', () => {
  const series = (seed) => errorsAt(-20, { trials: 48, ownDb: 3, seed });
  const verdicts = range(400).map((run) => verdictOn('nmse', series(2 * run), series(2 * run + 1)));
  expect(verdicts.filter((verdict) => verdict === 'better').length).toBeLessThanOrEqual(20);
});

/** Gives each design its errors, through the rounds that workers would answer. */
function trialsOf(errorsByDesign, { links = [], isSample = false } = {}) {
  const trials = new PairedTrials({
    scenario: DEFAULT_SCENARIO,
    objective: 'nmse',
    seed: 1,
    links,
    isSample,
    perBatch: 7,
  });
  const rounds = trials.extend([...errorsByDesign.keys()], [...errorsByDesign.values()][0].length);
  const { count, jobAt } = rounds.next().value;
  const batches = range(count).map((index) => jobAt(index).input);
  rounds.next(
    batches.map(({ setup, first, count }) => ({
      samples: {
        ...emptySamples(count),
        errors: errorsByDesign.get(setup.design).slice(first, first + count),
      },
      failure: null,
      elapsedMs: NaN,
    })),
  );
  return trials;
}

/** Of rows of a name, the predicted level, the errors and G. */
function rankingOf(rows) {
  const candidates = rows.map(([name, predictedDb, , groups]) => ({
    design: { ...createDesign({ groups }), name },
    predictedDb,
  }));
  return rankCandidates(
    candidates,
    trialsOf(new Map(candidates.map(({ design }, i) => [design, rows[i][2]]))),
  );
}

const namesOf = (candidates) => candidates.map(({ design }) => design.name);
const leaderOf = (rows) => rankingOf(rows)[0].candidate.design.name;

test('precise trials overrule the prediction', () => {
  expect(
    leaderOf([
      ['predicted', -20, BEFORE],
      ['measured', -19, errorsAt(-20.3)],
    ]),
  ).toBe('measured');
});

test('noisy trials yield to a prediction that fits, and decide where it is decibels off', () => {
  const noisy = errorsAt(-20.9, { ownDb: 4, trials: 40 });
  const rows = (levelDb) => [
    ['predicted', levelDb, BEFORE.slice(0, 40)],
    ['measured', levelDb + 0.5, noisy],
  ];
  expect(leaderOf(rows(-19.7))).toBe('predicted');
  expect(leaderOf(rows(-30))).toBe('measured');
});

test('fewer groups win a tie, but not against a gain', () => {
  expect(
    leaderOf([
      ['six', -20, BEFORE, 6],
      ['two', -20, BEFORE, 2],
    ]),
  ).toBe('two');
  expect(
    leaderOf([
      ['six', -20, BEFORE, 6],
      ['two', -20, errorsAt(-19.8), 2],
    ]),
  ).toBe('six');
});

test('only those within the noise of the leader go on, the best first', () => {
  const ranked = rankingOf([
    ['leader', -20, BEFORE],
    ['far', -19, errorsAt(-19)],
    ['near', -20, errorsAt(-20.02, { ownDb: 1, seed: 2 })],
  ]);
  expect(namesOf(survivorsOf(ranked, 3)).sort()).toEqual(['leader', 'near']);
  expect(survivorsOf(ranked, 1)).toEqual([ranked[0].candidate]);
});

test('repeating a sample of users adds no evidence, but repeating all the users there are does', () => {
  const design = createDesign();
  const errors = Float32Array.of(1, 2, 3, 5, 6, 7, 9, 10);
  const samplesOf = (isSample) =>
    trialsOf(new Map([[design, errors]]), { links: [4, 0, 9], isSample }).samplesOf(design);
  expect([...samplesOf(true)]).toEqual([(1 + 5 + 9) / 3, (2 + 6 + 10) / 3, (3 + 7) / 2]);
  expect(samplesOf(false)).toEqual(errors);
});
