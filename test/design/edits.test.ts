import fc from 'fast-check';
import { expect, test } from 'vitest';
import { columnsOf, groupNumbers } from '../../src/design/design.ts';
import {
  withArray,
  withBeams,
  withColumnsMoved,
  withColumnsSwapped,
  withGroupCount,
} from '../../src/design/edits.ts';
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

test('columns that remain keep their group, and failed elements their place', () => {
  expect(withArray(PAPER, { columns: 40 }).grouping).toEqual(PAPER.grouping.slice(0, 40));
  expect(withArray(PAPER, { columns: 100 }).grouping.slice(0, 64)).toEqual(PAPER.grouping);
  // Element 130 of 24 rows is column 5, row 10.
  expect(withArray(ROOFTOP, { rows: 12 }).array.failedElements).toEqual([5, 5 * 12 + 10]);
});

test('an edit drops the record of the optimisation, unless it changes nothing', () => {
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
