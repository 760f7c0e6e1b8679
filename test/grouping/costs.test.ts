// The incremental costs and the quick SRL test, against the metrics themselves.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { columnsOf } from '../../src/design/design.ts';
import { withBeams } from '../../src/design/edits.ts';
import { NO_COLUMN } from '../../src/grouping/group-cost.ts';
import { groupingProblem } from '../../src/grouping/problem.ts';
import { SrlConstraint } from '../../src/grouping/srl-constraint.ts';
import { createDesign } from '../../src/index.ts';
import { groupMetrics } from '../../src/metrics/group-metrics.ts';
import { srl } from '../../src/metrics/resolution.ts';
import { randomStream } from '../../src/numerics/random.ts';
import { range, toDb } from '../../src/numerics/scalars.ts';
import { anyDesign, forAll } from '../support/dense.ts';

const anySearch = fc
  .record({
    columns: fc.integer({ min: 20, max: 90 }),
    seed: fc.nat(999),
    sectorDeg: fc.integer({ min: 20, max: 90 }),
  })
  .map(({ columns, seed, sectorDeg }) => ({
    seed,
    design: withBeams(createDesign({ columns, groups: 2, pattern: 'random', seed }), {
      azimuthRangeDeg: [-sectorDeg, sectorDeg],
    }),
  }));

/** Random swaps and moves into and out of group 1, each with the design after it. */
function* exchanges(design, seed) {
  const random = randomStream(seed, 'optimizer');
  const grouping = [...design.grouping];
  for (const step of range(9)) {
    const pick = (group) => columnsOf(grouping, group)[random.index(columnsOf(grouping, group).length)];
    const [joining, leaving] = [step % 3 === 1 ? NO_COLUMN : pick(2), step % 3 === 2 ? NO_COLUMN : pick(1)];
    if (joining !== NO_COLUMN) grouping[joining] = 1;
    if (leaving !== NO_COLUMN) grouping[leaving] = 2;
    yield { joining, leaving, after: { ...design, grouping } };
  }
}

test.each([
  ['isl', ({ isl }) => toDb(isl), 1e-6],
  // Half a step of the grid from a peak: cos(π / 12).
  ['psl', ({ pslDb }) => pslDb, 0.3],
])('the tracked %s follows the metric through moves and swaps', (objective, metricDb, toleranceDb) => {
  forAll([anySearch], ({ design, seed }) => {
    const [cost] = groupingProblem(design, objective).costs;
    for (const column of columnsOf(design.grouping, 1)) cost.exchange(column, NO_COLUMN);
    for (const { joining, leaving, after } of exchanges(design, seed)) {
      const foreseen = cost.costAfter(joining, leaving, Infinity);
      expect(cost.costAfter(joining, leaving, foreseen / 2)).toBeGreaterThan(foreseen / 2);
      const level = cost.exchange(joining, leaving);
      expect(cost.costAfter(NO_COLUMN, NO_COLUMN, Infinity)).toBe(foreseen);
      expect(level).toBeCloseTo(cost.levelOf(columnsOf(after.grouping, 1)), 8);
      expect(Math.abs(toDb(level) - metricDb(groupMetrics(after, 1)))).toBeLessThan(toleranceDb);
    }
  });
});

test('the quick SRL test agrees with the SRL itself', () => {
  forAll([anyDesign], (design) => {
    const violation = (slack) =>
      new SrlConstraint(design, 1, slack * srl(design, 1)).track(columnsOf(design.grouping, 1));
    expect(violation(1.0001)).toBe(0);
    expect(violation(0.9999)).toBeGreaterThan(0);
  });
});

test('the tracked violation is 4 ln(SRL / limit) through moves and swaps', () => {
  forAll([anySearch], ({ design, seed }) => {
    const limit = 0.7 * srl(design, 1);
    const constraint = new SrlConstraint(design, 1, limit);
    constraint.track(columnsOf(design.grouping, 1));
    for (const { joining, leaving, after } of exchanges(design, seed)) {
      const expected = Math.max(0, 4 * Math.log(srl(after, 1) / limit));
      expect(constraint.violationAfter(joining, leaving)).toBeCloseTo(expected, 1);
      constraint.exchange(joining, leaving);
    }
  });
});
