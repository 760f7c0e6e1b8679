import { randomStream } from '../numerics/random.ts';
import { range } from '../numerics/scalars.ts';
import { activeCount, columnsOf, type Grouping, OFF } from './design.ts';

/**
 * Makes the groups' sizes equal by moving as few columns as possible. They are taken from, and
 * dealt over, the whole panel, so that every group keeps a wide aperture; and dealt in no regular
 * order, which would give grating lobes.
 */
function balanced(grouping: Grouping, groups: number): Grouping {
  const members = range(groups).map((index) => columnsOf(grouping, index + 1));
  const active = activeCount(grouping);
  const largestFirst = range(groups).sort((a, b) => members[b].length - members[a].length);
  const shortfall = members.map((columns, index) => {
    const share = Math.floor(active / groups) + (largestFirst.indexOf(index) < active % groups ? 1 : 0);
    return share - columns.length;
  });
  const spare = members.flatMap((columns, index) => {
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
function withEnoughColumns(grouping: Grouping, groups: number): Grouping {
  return activeCount(grouping) >= groups ? grouping : grouping.map((group) => (group === OFF ? 1 : group));
}

/** Each group's columns go to the new group nearest in elevation, as far as equal sizes allow. */
export function regroupForGroups(grouping: Grouping, from: number, to: number): Grouping {
  const nearest = grouping.map((group) => (group === OFF ? OFF : Math.ceil(((group - 0.5) * to) / from)));
  return balanced(withEnoughColumns(nearest, to), to);
}

/** Columns that remain keep their group, unless a group would be left empty. New ones repeat the pattern. */
export function regroupForColumns(grouping: Grouping, columns: number, groups: number): Grouping {
  const pattern = grouping.filter((group) => group !== OFF);
  const resized = range(columns).map((n) => grouping[n] ?? pattern[(n - grouping.length) % pattern.length]);
  const isComplete = range(groups).every((index) => resized.includes(index + 1));
  return isComplete ? resized : balanced(withEnoughColumns(resized, groups), groups);
}
