import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  withArray,
  withConstraints,
  withElevations,
  withFailedElements,
  withGrouping,
} from '../../src/design/edits.ts';
import { createDesign, parseDesign, serializeDesign } from '../../src/index.ts';
import { range } from '../../src/numerics/scalars.ts';
import { ownChannel } from '../../src/scenario/channel.ts';
import { searched, siteOf } from './sites.ts';

const anySector = fc.constantFrom([-30, 0], [-90, 90], [85, 90], [-90, -89], [-1, -0.9]);
const someColumns = fc.subarray(range(9));

const oddDesign = fc
  .record({
    columns: fc.constantFrom(1, 2, 3, 9),
    subarraySize: fc.constantFrom(1, 2, 7),
    chains: fc.constantFrom(1, 3),
    groups: fc.constantFrom(1, 2, 9),
    spacing: fc.record({
      horizontal: fc.constantFrom(0.05, 0.5, 2),
      vertical: fc.constantFrom(0.05, 0.5, 2),
    }),
    phaseBits: fc.constantFrom(null, 1),
    element: fc.constantFrom('isotropic', 'tr38901'),
    sector: anySector,
    failEvery: fc.constantFrom(Infinity, 3, 1),
    off: someColumns,
    locked: fc.oneof(fc.constant([]), someColumns),
  })
  .map(({ columns, subarraySize, chains, groups, sector, failEvery, off, locked, ...hardware }) => {
    const rows = chains * subarraySize;
    const plain = createDesign({ columns, rows, subarraySize, groups: Math.min(groups, columns) });
    // Each group keeps its first column.
    const grouping = plain.grouping.map((group, n) =>
      off.includes(n) && plain.grouping[n - 1] === group ? 0 : group,
    );
    const design = withGrouping(withElevations(withArray(plain, hardware), sector), grouping);
    const failed = range(columns * rows).filter((element) => (element + 1) % failEvery === 0);
    return withConstraints(withFailedElements(design, failed), {
      lockedColumns: locked.filter((n) => n < columns),
    });
  });

const oddOptions = fc.record({
  snrDb: fc.constantFrom(-50, 5, 80),
  elevationRangeDeg: anySector,
  users: fc.constantFrom(1, 3, 40, null),
  marginDeg: fc.constantFrom(0, 90),
  vary: fc.constantFrom(undefined, undefined, ['edges'], ['grouping'], ['grouping', 'edges']),
});

test('any panel in any scenario gets a valid design, which keeps its locks and is no worse', () => {
  const outcomes = new Set();
  const property = fc.property(oddDesign, oddOptions, (given, { users, ...options }) => {
    const channel = users ? siteOf(users, () => options.elevationRangeDeg) : 'sparse';
    const { outcome, design, summary } = searched(given, { ...options, channel, effort: 0.01 });
    outcomes.add(outcome);
    expect(summary).not.toMatch(/NaN|Infinity|undefined/);
    const { beams, grouping } = design;
    expect(parseDesign(serializeDesign(design))).toMatchObject({
      design: { array: given.array, grouping },
      warnings: [],
    });
    for (const column of given.constraints.lockedColumns)
      expect(grouping[column]).toBe(given.grouping[column]);
    if (outcome !== 'improved') expect([beams, grouping]).toEqual([given.beams, given.grouping]);
    if (outcome === 'idle') return;
    const { nmseBeforeDb, nmseAfterDb } = design.optimization;
    expect(Number.isFinite(nmseBeforeDb - nmseAfterDb)).toBe(true);
    expect(nmseAfterDb).toBeLessThanOrEqual(nmseBeforeDb);
  });
  fc.assert(property, { seed: 7, numRuns: 40, endOnFailure: true });
  expect([...outcomes].sort()).toEqual(['idle', 'improved', 'kept']);
}, 180_000);

test('many groups of very narrow beams get edges that are apart', () => {
  const given = createDesign({ columns: 32, rows: 256, subarraySize: 256, groups: 32 });
  const channel = ownChannel([{ azimuthDeg: 10, elevationDeg: 0, powerDb: 0, phaseDeg: 0 }]);
  const { design } = searched(given, { channel, vary: ['grouping', 'edges'], effort: 0.01 });
  expect(new Set(design.beams.elevationEdgesDeg).size).toBe(33);
});
