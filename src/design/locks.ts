// A locked column keeps its group, or stays off, through every edit of its design.

import type { Design, Grouping } from './design.ts';
import { InputError } from './input-error.ts';
import { counted, numbered } from './wording.ts';

const MOST_NAMED = 4;

/** The refusal of an edit that needs these locked columns, which must rise. `purpose` follows "Unlock them to". */
export function lockRefusal(columns: readonly number[], purpose: string): InputError {
  const subject =
    columns.length > MOST_NAMED
      ? `${counted(columns.length, 'column')}, from ${columns[0]} to ${columns.at(-1)}, are`
      : numbered('Column', columns, 'is', 'are');
  return new InputError(
    `${subject} locked. Unlock ${columns.length === 1 ? 'it' : 'them'} to ${purpose}.`,
    'constraints.lockedColumns',
  );
}

/** In rising order, which a design file's list need not have. */
export const lockedColumnsWhere = ({ constraints }: Design, isMeant: (column: number) => boolean): number[] =>
  [...new Set(constraints.lockedColumns)].filter(isMeant).sort((a, b) => a - b);

/** The locked columns that another grouping would move. */
export const movedLocks = (design: Design, grouping: Grouping): number[] =>
  lockedColumnsWhere(design, (column) => grouping[column] !== design.grouping[column]);

export function checkLocksHold(design: Design, grouping: Grouping): void {
  const moved = movedLocks(design, grouping);
  if (moved.length > 0) throw lockRefusal(moved, 'make this change');
}

/** The grouping, with the design's locked columns where the design has them. */
export function aroundLocks(design: Design, grouping: Grouping): Grouping {
  const locked = new Set(design.constraints.lockedColumns);
  return grouping.map((group, column) => (locked.has(column) ? design.grouping[column] : group));
}
