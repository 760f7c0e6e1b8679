// What a search may change, and what it must leave.

import { expect, test } from 'vitest';
import { groupCount } from '../../src/design/design.ts';
import { withColumnsMoved, withConstraints } from '../../src/design/edits.ts';
import { createDesign, InputError } from '../../src/index.ts';
import { range } from '../../src/numerics/scalars.ts';
import { DesignSearch } from '../../src/optimization/design-search.ts';
import { PANEL, searched, siteOf } from './sites.ts';

/** Every part of it can be bettered: four contiguous groups, for users whom one or two beams could serve. */
const POOR = createDesign({ ...PANEL.array, groups: 4 });
const OPTIONS = { channel: siteOf(100, () => [-9, -3]), effort: 0.05 };
const locking = (design, lockedColumns) => withConstraints(design, { lockedColumns });

function changedParts({ grouping, beams, ...rest }) {
  expect(rest).toMatchObject({ name: POOR.name, array: POOR.array, constraints: POOR.constraints });
  expect(beams.azimuthRangeDeg).toEqual(POOR.beams.azimuthRangeDeg);
  return [
    String(grouping) !== String(POOR.grouping) && 'grouping',
    String(beams.elevationEdgesDeg) !== String(POOR.beams.elevationEdgesDeg) && 'edges',
    groupCount({ beams }) !== 4 && 'groups',
  ].filter(Boolean);
}

test.each([
  [['grouping'], ['grouping']],
  [['edges'], ['edges']],
  [
    ['grouping', 'edges'],
    ['grouping', 'edges'],
  ],
  [['grouping', 'groups'], ['grouping']],
  [['edges', 'groups'], ['edges']],
  [
    ['grouping', 'edges', 'groups'],
    ['grouping', 'edges', 'groups'],
  ],
])('varying %j changes %j, and nothing else', (vary, changed) => {
  const { design, warnings } = searched(POOR, { ...OPTIONS, vary });
  expect(changedParts(design)).toEqual(changed);
  expect(warnings).toEqual(vary.length > changed.length ? [expect.stringMatching(/^G stays as it is/)] : []);
});

test.each([
  [/Let the grouping or the edges change/, POOR, []],
  [/a new G needs new edges and a new grouping/, POOR, ['groups']],
  [/every column is locked/, locking(POOR, range(24)), ['grouping', 'groups']],
  [/with one group there is only one grouping/, createDesign({ groups: 1 }), ['grouping']],
])('with nothing free, the design comes back with %s', (sentence, given, vary) => {
  const { outcome, design, summary } = searched(given, { vary });
  expect(outcome).toBe('idle');
  expect(summary).toMatch(sentence);
  expect({ ...design, scenario: undefined }).toEqual(given);
});

test('an unknown part is refused with the names of the known ones', () => {
  const search = () => searched(POOR, { vary: ['edges', 'sizes'] });
  expect(search).toThrow(InputError);
  expect(search).toThrow(/grouping, edges or groups.*“sizes”/);
});

test.each([
  ['in the lowest groups, while G falls', [0, 1, 7], [2, 3]],
  ['in the highest group, which must then stay', [0, 22, 23], [4, 5]],
  ['that are off', [2, 12, 13], [1, 2, 3]],
  ['that are all there are, while the edges move', range(24), [4]],
])('locked columns keep their group: those %s', (_, columns, groups) => {
  const given = locking(withColumnsMoved(POOR, [2, 12, 13], 0), columns);
  const { outcome, design } = searched(given, OPTIONS);
  expect(outcome).toBe('improved');
  expect(groups).toContain(groupCount(design));
  expect(columns.map((n) => design.grouping[n])).toEqual(columns.map((n) => given.grouping[n]));
  expect(design.constraints).toEqual(given.constraints);
});

test('a single word in place of a list is refused as such', () => {
  expect(() => searched(PANEL, { vary: 'edges' })).toThrow('must be a list, of grouping, edges and groups');
});

test('an estimator that could not take the columns which the search turns on is refused before it starts', () => {
  const whole = createDesign({ subarraySize: 2, groups: 1 });
  const sparse = withColumnsMoved(whole, range(60), 0);
  expect(() => new DesignSearch(sparse, { estimator: 'turbo-vbi' })).toThrow('2,048 RF chains');
  expect(() => new DesignSearch(sparse, { estimator: 'turbo-vbi', vary: ['edges'] })).not.toThrow();
});
