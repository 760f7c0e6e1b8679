import { expect, test } from 'vitest';
import { withArray, withColumnsMoved, withConstraints, withGroupCount } from '../../src/design/edits.ts';
import { createDesign } from '../../src/design/create-design.ts';
import { withoutNewFaults } from '../../src/grouping/redeal.ts';
import { analyzeGrouping } from '../../src/metrics/analysis.ts';
import { PRESETS } from '../../src/scenario/presets.ts';

const OPTIMISED = PRESETS.paper;
const codesOf = (design) => analyzeGrouping(design).warnings.map(({ code }) => code);

// From one group, the columns that stay in the first are evenly spaced: a grating lobe.
test.each([3, 4, 5, 6, 8])('from one group, %i groups have no warning', (groups) => {
  const one = withGroupCount(OPTIMISED, 1);
  expect(codesOf(withoutNewFaults(one, withGroupCount(one, groups)))).toEqual([]);
});

test('half the panel is dealt afresh, around the columns that are off or locked', () => {
  const before = withConstraints(withColumnsMoved(OPTIMISED, [9], 0), { lockedColumns: [4, 5] });
  const cut = withArray(before, { columns: 32 });
  expect(codesOf(cut)).toContain('group-too-small');
  const dealt = withoutNewFaults(before, cut);
  expect(codesOf(dealt)).not.toContain('group-too-small');
  expect([4, 5, 9].map((column) => dealt.grouping[column])).toEqual([1, 1, 0]);
});

test('a small change of width, and a fault that the design already had, leave the grouping alone', () => {
  const narrower = withArray(OPTIMISED, { columns: 60 });
  expect(withoutNewFaults(OPTIMISED, narrower)).toBe(narrower);
  const contiguous = createDesign();
  const halved = withGroupCount(contiguous, 2);
  expect(codesOf(halved)).toContain('srl-exceeded');
  expect(withoutNewFaults(contiguous, halved)).toBe(halved);
});
