// A column in which every element has failed has the weights of one that is off, so it must have the same figures.

import { expect, test } from 'vitest';
import { withColumnsMoved, withConstraints, withFailedElements } from '../../src/design/edits.ts';
import { analyzeDesign, optimizeGrouping } from '../../src/index.ts';
import { range } from '../../src/numerics/scalars.ts';
import { horizontalFigure } from '../../src/studio/design-view/ambiguity/horizontal-figure.ts';
import { SMALL } from '../support/designs.ts';

const DEAD = [0, 1, 7];
const { rows } = SMALL.array;
const failing = (columns, design = SMALL) =>
  withFailedElements(
    design,
    columns.flatMap((column) => range(rows).map((row) => column * rows + row)),
  );
const OFF = withConstraints(withColumnsMoved(SMALL, DEAD, 0), { lockedColumns: DEAD });
const searched = (design, method) => [...optimizeGrouping(design, { method, effort: 0.02 })].at(-1);

test('the ISL, the PSL and the SRL leave it out', () => {
  expect(analyzeDesign(failing(DEAD)).groups).toEqual(analyzeDesign(OFF).groups);
  expect(analyzeDesign(OFF).groups).not.toEqual(analyzeDesign(SMALL).groups);
});

test('the plot of the horizontal ambiguity leaves it out', () => {
  const [dead, off] = [failing(DEAD), OFF].map((design) => horizontalFigure(design, [], null, {}, 800));
  expect(dead).toEqual(off);
});

test('a group that has failed whole has no figures, and gets a warning', () => {
  const columns = range(SMALL.array.columns).filter((column) => SMALL.grouping[column] === 1);
  const { groups, warnings } = analyzeDesign(failing(columns));
  expect(groups[0]).toMatchObject({ columns: 0, isl: null, pslDb: null, srl: null });
  expect(warnings).toContainEqual(expect.objectContaining({ code: 'group-too-small', groups: [1] }));
});

test.each(['eda', 'anneal'])(
  'the search by %s does not count on it, and leaves it in its group',
  (method) => {
    const [{ best }, { best: expected }] = [failing(DEAD), OFF].map((design) => searched(design, method));
    const grouping = expected.grouping.map((group, column) => group || SMALL.grouping[column]);
    expect(best).toEqual({ ...expected, grouping });
  },
);

test('its failure outdates the record of a search, which a single element’s does not', () => {
  const { design } = searched(SMALL, 'anneal');
  expect(withFailedElements(design, [3]).optimization).toMatchObject({ method: 'anneal' });
  expect(failing(DEAD, design).optimization).toBeUndefined();
});
