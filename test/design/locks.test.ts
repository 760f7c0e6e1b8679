import fc from 'fast-check';
import { expect, test } from 'vitest';
import { columnsOf, groupNumbers } from '../../src/design/design.ts';
import {
  withArray,
  withColumnsMoved,
  withColumnsSwapped,
  withConstraints,
  withGroupCount,
  withGrouping,
} from '../../src/design/edits.ts';
import { attempt } from '../../src/design/input-error.ts';
import { patternLike, randomAroundLocks } from '../../src/design/patterns.ts';
import { withoutNewFaults } from '../../src/grouping/redeal.ts';
import { range } from '../../src/numerics/scalars.ts';
import { anyDesign, forAll } from '../support/dense.ts';
import { PAPER } from '../support/designs.ts';

const locking = (design, lockedColumns) => withConstraints(design, { lockedColumns });
const CONTIGUOUS = locking(withGrouping(PAPER, patternLike('contiguous', PAPER)), range(8));

test('every edit keeps the locked columns, or is refused', () => {
  const [anyLocks, small] = [fc.subarray(range(12)), fc.integer({ min: 1, max: 11 })];
  forAll([anyDesign, anyLocks, small], (unlocked, locked, n) => {
    const design = locking(unlocked, locked);
    const lockedPart = ({ grouping, constraints }) =>
      constraints.lockedColumns.map((column) => grouping[column]);
    for (const edit of [
      () => withGroupCount(design, n),
      () => withArray(design, { columns: n }),
      () => withColumnsMoved(design, range(n), n % 3),
      () => withColumnsSwapped(design, 0, n),
    ]) {
      const outcome = attempt(() => withoutNewFaults(design, edit()));
      if (outcome.ok) expect(lockedPart(outcome.value)).toEqual(lockedPart(design));
    }
  });
});

test('a narrower panel fills its empty groups from the unlocked columns', () => {
  const { grouping } = withArray(CONTIGUOUS, { columns: 11 });
  expect([grouping.slice(0, 8), grouping.slice(8).sort()]).toEqual([new Array(8).fill(1), [2, 3, 4]]);
});

test('a selection moves without its locked columns', () => {
  expect(withColumnsMoved(CONTIGUOUS, [6, 7, 8, 9], 3).grouping.slice(6, 11)).toEqual([1, 1, 3, 3, 1]);
});

test.each([
  [/^Column 3 is locked. Unlock it to/, () => withColumnsMoved(CONTIGUOUS, [3], 2)],
  [/^Column 3 is locked/, () => withColumnsSwapped(CONTIGUOUS, 40, 3)],
  [/^8 columns, from 0 to 7, are locked/, () => withColumnsMoved(CONTIGUOUS, range(8), 0)],
  [/^Columns 1 and 2 are locked.* fewer than 4 groups/, () => withGroupCount(locking(PAPER, range(3)), 3)],
  [/^Column 60 is locked.* fewer than 61 columns/, () => withArray(locking(PAPER, [0, 60]), { columns: 32 })],
  [/too few others.*keep more columns/, () => withArray(CONTIGUOUS, { columns: 10 })],
])('refuses with %s', (message, edit) => expect(edit).toThrow(message));

test('the random grouping keeps the locks and equal sizes, and without locks is the usual one', () => {
  const grouping = randomAroundLocks(CONTIGUOUS);
  expect(grouping.slice(0, 8)).toEqual(CONTIGUOUS.grouping.slice(0, 8));
  expect(groupNumbers(PAPER).map((group) => columnsOf(grouping, group).length)).toEqual([16, 16, 16, 16]);
  forAll([anyDesign], (design) => expect(randomAroundLocks(design)).toEqual(patternLike('random', design)));
});
