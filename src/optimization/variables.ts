// What the search may change: the grouping, the edges and G. The user chooses among them, and the locks narrow that
// choice. A locked column keeps its group or stays off, and the other columns are called free.

import { range, sum } from '../numerics/scalars.ts';
import { type Design, groupCount, type Grouping, OFF } from '../design/design.ts';
import { requireOneOf } from '../design/input-error.ts';
import { FEWEST_COLUMNS } from '../metrics/resolution.ts';

export const VARIABLES = ['grouping', 'edges', 'groups'] as const;
/** A part of the design that may change: the columns' groups, the sub-intervals' edges, or G. */
export type Variable = (typeof VARIABLES)[number];

/** Whether each part can change, given the locks. */
export type FreeVariables = Record<Variable, boolean>;

export const G_NEEDS_BOTH = 'G stays as it is, because a new G needs new edges and a new grouping.';

export function checkVariables(vary: readonly string[]): void {
  for (const word of vary) requireOneOf(word, VARIABLES, `“${word}” cannot be varied. What varies`);
}

export function freeColumnsOf({ array, constraints }: Design): number[] {
  const locked = new Set(constraints.lockedColumns);
  return range(array.columns).filter((column) => !locked.has(column));
}

/** The locked columns alone, with all others off. */
export function lockedGrouping({ grouping, constraints }: Design): Grouping {
  const locked = new Set(constraints.lockedColumns);
  return grouping.map((group, column) => (locked.has(column) ? group : OFF));
}

export function withFreeColumnsOn(design: Design): Grouping {
  const free = new Set(freeColumnsOf(design));
  return design.grouping.map((group, column) => (free.has(column) ? 1 : group));
}

/**
 * How many free columns each group needs beside its locked ones, to have an SRL. If there are too few for that, each
 * group needs only one column.
 */
export function leastGroupSizes(design: Design, groups: number): number[] {
  const locked = lockedGrouping(design);
  const lockedSizes = range(groups).map((index) => locked.filter((group) => group === index + 1).length);
  const lacking = (fewest: number): number[] => lockedSizes.map((size) => Math.max(0, fewest - size));
  const hasEnough = sum(lacking(FEWEST_COLUMNS)) <= freeColumnsOf(design).length;
  return lacking(hasEnough ? FEWEST_COLUMNS : 1);
}

export function freeVariablesOf(design: Design, vary: readonly Variable[]): FreeVariables {
  const free = freeColumnsOf(design);
  const mayRegroup = vary.includes('grouping') && free.length > 0;
  const edges = vary.includes('edges');
  const groups = vary.includes('groups') && mayRegroup && edges;
  const hasChoice =
    groups || groupCount(design) > 1 || free.some((column) => design.grouping[column] === OFF);
  return { grouping: mayRegroup && hasChoice, edges, groups };
}

/** The cause and the cure, if nothing is free. */
export function whyNothingVaries(design: Design, vary: readonly Variable[]): string | null {
  const { grouping, edges } = freeVariablesOf(design, vary);
  if (grouping || edges) return null;
  if (!vary.includes('grouping')) {
    const cause = vary.includes('groups') ? ': a new G needs new edges and a new grouping' : '';
    return `Nothing is free to vary${cause}. Let the grouping or the edges change.`;
  }
  return freeColumnsOf(design).length === 0
    ? 'Nothing is free to vary: every column is locked. Unlock some, or let the edges change.'
    : 'Nothing is free to vary: with one group there is only one grouping. Let the edges and G change.';
}
