import { expect, test } from 'vitest';
import { columnsOf } from '../../src/design/design.ts';
import { withGrouping } from '../../src/design/edits.ts';
import { explainUnchanged } from '../../src/grouping/optimize.ts';
import { SrlConstraint } from '../../src/grouping/srl-constraint.ts';
import { analyzeDesign, createDesign, optimizeGrouping } from '../../src/index.ts';
import { srl } from '../../src/metrics/resolution.ts';
import { range, sum } from '../../src/numerics/scalars.ts';
import { anyDesign, forAll } from '../support/dense.ts';
import { ROOFTOP } from '../support/designs.ts';

const finished = (design, seed = 1) => [...optimizeGrouping(design, { seed })].at(-1);
const meetsLimits = ({ groups }) => groups.every(({ srl, srlLimit }) => srl !== null && srl <= srlLimit);
const SMALL = createDesign({ columns: 10, rows: 12, subarraySize: 3, groups: 2 });

test.each(range(10).map((index) => index + 1))(
  'seed %i reaches the paper’s ISL of 0.04 within the SRL limits',
  (seed) => {
    const analysis = analyzeDesign(finished(createDesign(), seed).design);
    expect(analysis.maxIsl).toBeLessThanOrEqual(0.04);
    expect(meetsLimits(analysis)).toBe(true);
  },
);

test('finds the optimum of a case small enough to list, and then keeps it', () => {
  const all = range(2 ** 10 - 2).map((code) => range(10).map((bit) => 1 + (((code + 1) >> bit) & 1)));
  const feasible = all.map((grouping) => analyzeDesign(withGrouping(SMALL, grouping))).filter(meetsLimits);
  const { design, best } = finished(SMALL);
  expect(best.maxIsl).toBeCloseTo(Math.min(...feasible.map(({ maxIsl }) => maxIsl)), 12);
  expect(finished(design, 2)).toMatchObject({ outcome: 'kept', design });
});

test('streams the same generations for the same seed, each a whole result', () => {
  const steps = [...optimizeGrouping(ROOFTOP, { seed: 5 })];
  expect([...optimizeGrouping(ROOFTOP, { seed: 5 })]).toEqual(steps);
  expect(steps.map(({ step }) => step)).toEqual(range(51));
  steps.forEach(({ best, population }, index) => {
    expect(best.maxIsl).toBeLessThanOrEqual(steps[Math.max(0, index - 1)].best.maxIsl);
    expect([best.grouping[0], best.grouping[11]], 'the locked columns').toEqual([1, 0]);
    expect(sum(population.probabilities.map((row) => row[4]))).toBeCloseTo(1, 12);
  });
});

test('the quick SRL test agrees with the SRL itself', () => {
  forAll([anyDesign], (design) => {
    const violation = (slack) =>
      new SrlConstraint(design, 1, slack * srl(design, 1)).violation(columnsOf(design.grouping, 1));
    expect(violation(1.0001)).toBe(0);
    expect(violation(0.9999)).toBeGreaterThan(0);
  });
});

test('limits that nothing meets leave the design alone, and say what to relax', () => {
  const strict = { ...SMALL, constraints: { srlSlack: 0.5, lockedColumns: [] } };
  const last = finished(strict);
  expect(last).toMatchObject({ outcome: 'infeasible', design: strict });
  expect(explainUnchanged(last)).toMatch(/times its limit.*srlSlack/);
  expect(() => finished(createDesign({ columns: 6 }))).toThrow(/12 columns or more/);
});
