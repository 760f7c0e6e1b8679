import { describe, expect, test } from 'vitest';
import { withConstraints, withGrouping } from '../../src/design/edits.ts';
import {
  describeImprovement,
  describeLearning,
  explainUnchanged,
  nearestMiss,
} from '../../src/grouping/explain.ts';
import { analyzeDesign, createDesign, optimizeGrouping } from '../../src/index.ts';
import { analyzeGrouping } from '../../src/metrics/analysis.ts';
import { range, sum } from '../../src/numerics/scalars.ts';
import { ROOFTOP } from '../support/designs.ts';

const finished = (design, options = {}) => [...optimizeGrouping(design, options)].at(-1);
const meetsLimits = ({ groups }) => groups.every(({ srl, srlLimit }) => srl !== null && srl <= srlLimit);
const FIGURES = { isl: 'maxIsl', psl: 'maxPslDb' };
const SMALL = createDesign({ columns: 11, rows: 12, subarraySize: 3, groups: 2 });

const EVERY_FEASIBLE = range(2 ** 11 - 2)
  .map((code) => range(11).map((bit) => 1 + (((code + 1) >> bit) & 1)))
  .map((grouping) => analyzeGrouping(withGrouping(SMALL, grouping)))
  .filter(meetsLimits);

// 0.04 is the paper's figure. The others are our targets, a little above the figures of docs/results.md.
test.each([
  ...range(10).map((index) => ['eda', 'isl', 0.04, index + 1]),
  ['anneal', 'isl', 0.03, 1],
  ['anneal', 'isl', 0.03, 2],
  ['anneal', 'psl', -8.4, 1],
])(
  'on the paper’s array, %s lowers the %s to %f within the SRL limits, with seed %i',
  (method, objective, goal, seed) => {
    const analysis = analyzeDesign(finished(createDesign(), { method, objective, seed }).design);
    expect(analysis[FIGURES[objective]]).toBeLessThanOrEqual(goal);
    expect(meetsLimits(analysis)).toBe(true);
  },
);

// Our targets. The paper's own EDA halves its mean at G = 4, and annealing reaches 0.083 at G = 8.
test.each([
  [6, 0.061],
  [8, 0.092],
])('at G = %i the EDA’s population learns, and its best ISL is at most %f', (groups, goal) => {
  const steps = [...optimizeGrouping(createDesign({ groups }))];
  expect(steps.at(-1).population.meanIsl / steps[0].population.meanIsl).toBeLessThanOrEqual(0.6);
  const analysis = analyzeDesign(steps.at(-1).design);
  expect(analysis.maxIsl).toBeLessThanOrEqual(goal);
  expect(meetsLimits(analysis)).toBe(true);
});

test('the EDA’s mean and probabilities are those of its samples, which no descent has touched', () => {
  const steps = [
    ...optimizeGrouping(createDesign({ groups: 8 }), { population: 2, selected: 1, generations: 3 }),
  ];
  // With one selected, p holds only that sample, so every later sample is a copy of it.
  const { probabilities } = steps[0].population;
  const selected = range(64).map((column) => 1 + probabilities.findIndex((row) => row[column] === 1));
  const { maxIsl } = analyzeDesign(withGrouping(createDesign({ groups: 8 }), selected));
  expect(steps[3].population).toEqual({ probabilities, meanIsl: expect.closeTo(maxIsl, 9) });
  expect(steps[3].best.maxIsl).toBeLessThan(0.8 * maxIsl);
});

test('descents let the EDA beat a random grouping of 32 columns at G = 8', () => {
  const random = createDesign({ columns: 32, groups: 8, pattern: 'random' });
  const analysis = analyzeDesign(finished(random, { effort: 0.3 }).design);
  expect(meetsLimits(analysis)).toBe(true);
  expect(analysis.maxIsl).toBeLessThan(0.95 * analyzeDesign(random).maxIsl);
});

test('the EDA says whether its winner was sampled or repaired', () => {
  const winnerAt = (srlSlack) => {
    const design = createDesign({ columns: 16, groups: 4, pattern: 'random' });
    return finished({ ...design, constraints: { ...design.constraints, srlSlack } }, { effort: 0.05 }).best;
  };
  // Nearly every sample of four groups of four breaks the usual limits, and none breaks these.
  expect([winnerAt(1.1).isRepaired, winnerAt(1000).isRepaired]).toEqual([true, undefined]);
});

test.each([
  [
    { maxIsl: 0.05 },
    { maxIsl: 0.035 },
    'The worst ISL fell by 30%, from 0.0500 to 0.0350. Every group meets its SRL limit.',
  ],
  [
    { maxIsl: 0.025 },
    { maxIsl: 0.035 },
    'rose by 40%, from 0.0250 to 0.0350, because the SRL limits rank first',
  ],
  [{ maxIsl: 0.0501 }, { maxIsl: 0.05 }, 'fell by 0.20%'],
  [{ maxPslDb: -5 }, { maxPslDb: -8.1 }, 'The worst PSL fell by 3.10 dB, from −5.00 to −8.10 dB.'],
  [{ maxIsl: null }, { maxIsl: 0.035 }, 'Every group now meets its SRL limit, with the worst ISL 0.0350.'],
])('a result says in words how far the side lobes fell (%#)', (before, best, words) => {
  expect(describeImprovement(before, { best })).toContain(words);
});

test('only a population that has had a generation to learn is described', () => {
  const last = { step: 7, best: {}, population: { meanIsl: 0.06 } };
  expect(describeLearning(0.08, last)).toBe(
    'In 7 generations, the population’s mean ISL fell by 25%, from 0.0800 to 0.0600.',
  );
  expect(describeLearning(0.06, { ...last, step: 0 })).toBeNull();
  expect(describeLearning(null, { step: 7, best: {} })).toBeNull();
});

describe.each([
  ['eda', 'isl'],
  ['eda', 'psl'],
  ['anneal', 'isl'],
  ['anneal', 'psl'],
])('%s on the %s', (method, objective) => {
  const options = { method, objective, effort: 0.1 };
  const figure = FIGURES[objective];
  // The PSL is interpolated between samples, to 0.001 dB.
  const digits = objective === 'isl' ? 12 : 3;

  test('finds the optimum of a case small enough to list, and then keeps it', () => {
    const { design, best } = finished(SMALL, options);
    expect(best[figure]).toBeCloseTo(Math.min(...EVERY_FEASIBLE.map((analysis) => analysis[figure])), digits);
    expect(finished(design, { ...options, seed: 2 })).toMatchObject({ outcome: 'kept', design });
  });

  test('streams the same whole results for the same seed, and leaves locked columns alone', () => {
    const steps = [...optimizeGrouping(ROOFTOP, { ...options, seed: 5 })];
    expect([...optimizeGrouping(ROOFTOP, { ...options, seed: 5 })]).toEqual(steps);
    expect([steps[0].step, steps.at(-1).step]).toEqual([0, steps[0].steps]);
    for (const { best } of steps) expect([best.grouping[0], best.grouping[11]]).toEqual([1, 0]);
    const feasible = steps.map(({ best }) => best).filter(({ meetsSrlLimits }) => meetsSrlLimits);
    const levels = feasible.map((best) => best[figure]);
    expect(levels).toEqual(levels.toSorted((a, b) => b - a));
    expect(levels.at(-1)).toBeCloseTo(
      analyzeDesign(withGrouping(ROOFTOP, feasible.at(-1).grouping))[figure],
      9,
    );
  });

  test('improves on a random grouping of 640 columns', () => {
    const random = createDesign({ columns: 640, pattern: 'random' });
    const { design } = finished(random, { ...options, effort: 0.03 });
    expect(analyzeDesign(design)[figure]).toBeLessThan(analyzeDesign(random)[figure]);
  });

  test('leaves the design alone when nothing meets the limits, and names a slack that works', () => {
    const strict = withConstraints(SMALL, { srlSlack: 0.5 });
    const last = finished(strict, options);
    expect(last).toMatchObject({ outcome: 'infeasible', design: strict });
    expect(explainUnchanged(last)).toMatch(/SRL.*times its limit.*Raise the SRL slack from 0\.5/);
    const relaxed = withConstraints(SMALL, { srlSlack: nearestMiss(last).slack });
    expect(finished(relaxed, options).outcome).toBe('improved');
  });

  test('has nothing to do when every column is locked', () => {
    const locked = withConstraints(SMALL, { srlSlack: 5, lockedColumns: range(11) });
    expect(explainUnchanged(finished(locked, options))).toMatch(/Every column is locked/);
  });
});

test.each([4, 8])(
  'at G = %i the EDA takes its sizes, and the record of a stopped run repeats it',
  (groups) => {
    const start = createDesign({ groups });
    const steps = [...optimizeGrouping(start, { population: 200, selected: 40, generations: 12 })];
    expect(steps.map(({ step }) => step)).toEqual(range(13));
    expect(sum(steps[9].population.probabilities.map((row) => row[4]))).toBeCloseTo(1, 12);
    const { design } = steps[9];
    expect(design.optimization.settings).toEqual({ population: 200, selected: 40, generations: 9 });
    expect(finished(start, design.optimization.settings).design).toEqual(design);
  },
);

test.each([
  [createDesign({ columns: 6 }), {}, /12 columns or more/],
  [SMALL, { method: 'magic' }, /eda or anneal/],
  [SMALL, { effort: 0 }, /effort must be from/],
  [SMALL, { population: 10, selected: 11 }, /selected must be/],
])('refuses what cannot work (%#)', (design, options, message) => {
  expect(() => finished(design, options)).toThrow(message);
});
