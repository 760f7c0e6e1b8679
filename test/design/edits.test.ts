import fc from 'fast-check';
import { expect, test } from 'vitest';
import { columnsOf, groupNumbers } from '../../src/design/design.ts';
import {
  withArray,
  withBeams,
  withColumnsMoved,
  withColumnsSwapped,
  withConstraints,
  withGroupCount,
} from '../../src/design/edits.ts';
import { range } from '../../src/numerics/scalars.ts';
import { anyDesign, forAll, sine } from '../support/dense.ts';
import { PAPER, ROOFTOP } from '../support/designs.ts';

test('another G gives even edges in sin(elevation), and groups of equal size', () => {
  forAll([anyDesign, fc.integer({ min: 4, max: 11 })], (design, groups) => {
    const edited = withGroupCount(design, groups);
    const sines = edited.beams.elevationEdgesDeg.map(sine);
    sines.forEach((v, i) => expect(v).toBeCloseTo(sines[0] + (i * (sines.at(-1) - sines[0])) / groups, 12));
    const sizes = groupNumbers(edited).map((group) => columnsOf(edited.grouping, group).length);
    expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThanOrEqual(1);
    expect(columnsOf(edited.grouping, 0)).toEqual(columnsOf(design.grouping, 0));
  });
});

test('a fifth group takes only its share of the columns', () => {
  const { grouping } = withGroupCount(PAPER, 5);
  // It enters in the middle, so that groups 3 and 4 become 4 and 5.
  const kept = grouping.filter((group, n) => group === [1, 2, 4, 5][PAPER.grouping[n] - 1]);
  expect(kept.length).toBe(64 - Math.floor(64 / 5));
});

const locking = (design, lockedColumns) => withConstraints(design, { lockedColumns });
const sizesOf = (design) => groupNumbers(design).map((group) => columnsOf(design.grouping, group).length);

test('locked columns keep their group under another G, and the sizes are as even as they allow', () => {
  const anyLocks = fc.subarray(range(12), { maxLength: 6 });
  forAll([anyDesign, anyLocks, fc.integer({ min: 4, max: 6 })], (design, locked, groups) => {
    const edited = withGroupCount(locking(design, locked), groups);
    expect(locked.map((n) => edited.grouping[n])).toEqual(locked.map((n) => design.grouping[n]));
    // No free column could move to a group that is smaller by two.
    const sizes = sizesOf(edited);
    const free = edited.grouping.filter((group, n) => group > 0 && !locked.includes(n));
    expect(Math.max(...free.map((group) => sizes[group - 1])) - Math.min(...sizes)).toBeLessThanOrEqual(1);
  });
});

test('a locked group stays whole, and the others share what is left', () => {
  const edited = withGroupCount(locking(PAPER, columnsOf(PAPER.grouping, 2)), 7);
  expect(columnsOf(edited.grouping, 2)).toEqual(columnsOf(PAPER.grouping, 2));
  expect(sizesOf(edited)).toEqual([8, 16, 8, 8, 8, 8, 8]);
});

test('each new group needs a column that is not locked', () => {
  const twoFree = locking(PAPER, range(62));
  expect(sizesOf(withGroupCount(twoFree, 6)).slice(4)).toEqual([1, 1]);
  expect(() => withGroupCount(twoFree, 7)).toThrow(/too few others are left to fill 7 groups. Unlock some/);
});

test('where all that are on are locked, columns that are off fill a new group', () => {
  const small = withGroupCount(withArray(PAPER, { columns: 8 }), 2);
  const given = locking({ ...small, grouping: [1, 1, 1, 1, 2, 0, 0, 0] }, range(5));
  const { grouping } = withGroupCount(given, 3);
  expect([grouping.slice(0, 5), grouping.includes(3)]).toEqual([[1, 1, 1, 1, 2], true]);
});

test('columns that remain keep their group, and failed elements their place', () => {
  expect(withArray(PAPER, { columns: 40 }).grouping).toEqual(PAPER.grouping.slice(0, 40));
  expect(withArray(PAPER, { columns: 100 }).grouping.slice(0, 64)).toEqual(PAPER.grouping);
  // Element 130 of 24 rows is column 5, row 10.
  expect(withArray(ROOFTOP, { rows: 12 }).array.failedElements).toEqual([5, 5 * 12 + 10]);
});

test('an edit drops the record of the optimization, unless it changes nothing', () => {
  expect(withColumnsSwapped(ROOFTOP, 1, 2).optimization).toBeUndefined();
  expect(withColumnsSwapped(ROOFTOP, 2, 3)).toBe(ROOFTOP);
});

test.each([
  [/72 rows .* subarrays of 10.* 9 or 12.* 70 or 80 rows/, () => withArray(PAPER, { subarraySize: 10 })],
  [/out of order: -20° follows -10°/, () => withBeams(PAPER, { elevationEdgesDeg: [-30, -10, -20, -5, 0] })],
  [/more groups \(4\) than columns \(3\)/, () => withArray(PAPER, { columns: 3 })],
  [/Group 2 is left empty/, () => withColumnsMoved(PAPER, columnsOf(PAPER.grouping, 2), 1)],
  [/whole number from 1 to 32, not 2.5/, () => withGroupCount(PAPER, 2.5)],
  [/whole number from 1 to 1024, not NaN/, () => withArray(PAPER, { rows: NaN })],
  [/limit of 65,536 antennas/, () => withArray(PAPER, { columns: 1024 })],
])('refuses with %s', (message, edit) => {
  expect(edit).toThrow(message);
});
