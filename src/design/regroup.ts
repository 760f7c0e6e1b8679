import { randomStream } from '../numerics/random.ts';
import { range } from '../numerics/scalars.ts';
import { activeCount, columnsOf, type Design, groupCount, type Grouping, OFF } from './design.ts';
import { InputError } from './input-error.ts';
import { lockedColumnsWhere, lockRefusal } from './locks.ts';
import { counted } from './wording.ts';

/**
 * Makes the groups' sizes equal by moving as few columns as possible. They are taken from, and
 * dealt over, the whole panel, so that every group keeps a wide aperture; and dealt in no regular
 * order, which would give grating lobes. Columns that are `held` never move.
 */
export function balanced(grouping: Grouping, groups: number, held: ReadonlySet<number>): Grouping {
  const members = range(groups).map((index) => columnsOf(grouping, index + 1));
  const movable = members.map((columns) => columns.filter((column) => !held.has(column)));
  const largestFirst = range(groups).sort((a, b) => members[b].length - members[a].length);
  const sizes = members.map((columns, index) => columns.length - movable[index].length);
  for (let left = movable.flat().length; left > 0; left--)
    sizes[largestFirst.reduce((smallest, index) => (sizes[index] < sizes[smallest] ? index : smallest))]++;
  const shortfall = members.map((columns, index) => sizes[index] - columns.length);
  const spare = movable.flatMap((columns, index) => {
    const surplus = Math.max(0, -shortfall[index]);
    // Staggered by group, so that the columns taken do not bunch together.
    const offset = (index + 0.5) / groups;
    return range(surplus).map((pick) => columns[Math.floor(((pick + offset) * columns.length) / surplus)]);
  });
  const random = randomStream(groups, 'pattern');
  const result = [...grouping];
  for (const column of spare.sort((a, b) => a - b)) {
    const tied = range(groups).filter((index) => shortfall[index] === Math.max(...shortfall));
    const neediest = tied[random.index(tied.length)];
    result[column] = neediest + 1;
    shortfall[neediest]--;
  }
  return result;
}

/** Columns that are off stay off, unless the groups cannot do without them. */
function withEnoughColumns(grouping: Grouping, groups: number, held: ReadonlySet<number>): Grouping {
  const filled = new Set([...held].map((column) => grouping[column]).filter((group) => group !== OFF));
  const movable = activeCount(grouping.filter((_, column) => !held.has(column)));
  if (filled.size + movable >= groups) return grouping;
  return grouping.map((group, column) => (group === OFF && !held.has(column) ? 1 : group));
}

/** Groups of equal size, none of them empty. `cure` is the other way out if the locks leave too few columns. */
function refilled(grouping: Grouping, groups: number, held: ReadonlySet<number>, cure: string): Grouping {
  const regrouped = balanced(withEnoughColumns(grouping, groups, held), groups, held);
  if (range(groups).every((index) => regrouped.includes(index + 1))) return regrouped;
  throw new InputError(
    `Locked columns keep their group, and too few others are left to fill ${counted(groups, 'group')}. Unlock some, or ${cure}.`,
    'constraints.lockedColumns',
  );
}

/** Each group's unlocked columns go to the new group nearest in elevation, as far as equal sizes allow. */
export function regroupForGroups(design: Design, to: number): Grouping {
  const { grouping, constraints } = design;
  const from = groupCount(design);
  const inLostGroups = lockedColumnsWhere(design, (column) => grouping[column] > to);
  if (inLostGroups.length > 0) {
    const highest = Math.max(...inLostGroups.map((column) => grouping[column]));
    throw lockRefusal(inLostGroups, `use fewer than ${highest} groups`);
  }
  const held = new Set(constraints.lockedColumns);
  const nearest = grouping.map((group, column) =>
    group === OFF || held.has(column) ? group : Math.ceil(((group - 0.5) * to) / from),
  );
  return refilled(nearest, to, held, 'use fewer groups');
}

/** Columns that remain keep their group, unless a group would be left empty. New ones repeat the pattern. */
export function regroupForColumns(design: Design, columns: number): Grouping {
  const { grouping, constraints } = design;
  const groups = groupCount(design);
  const cutOff = lockedColumnsWhere(design, (column) => column >= columns);
  if (cutOff.length > 0) throw lockRefusal(cutOff, `use fewer than ${Math.max(...cutOff) + 1} columns`);
  const pattern = grouping.filter((group) => group !== OFF);
  const resized = range(columns).map((n) => grouping[n] ?? pattern[(n - grouping.length) % pattern.length]);
  const isComplete = range(groups).every((index) => resized.includes(index + 1));
  return isComplete
    ? resized
    : refilled(resized, groups, new Set(constraints.lockedColumns), 'keep more columns');
}
