import type { KeyboardEvent } from 'react';
import { clamp } from '../../../numerics/scalars.ts';
import { type Design, groupCount } from '../../../design/design.ts';
import { withColumnsMoved, withColumnsSwapped, withLocksToggled } from '../../../design/edits.ts';
import type { Edit } from '../../workspace/workspace-store.ts';
import { laneIndex, lanesOf, type BoardSelection, selectRange } from './geometry.ts';

export const KEYS_HELP =
  'Left and Right select a column, Shift extends the selection, and Ctrl swaps with the neighbour. ' +
  'Up and Down, or a group’s number, change its group, and 0 turns it off. L locks or unlocks it.';

/** The digit that a key types, from the top row or the number pad. */
export const digitOf = ({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): number | null =>
  /^\d$/.test(key) && !ctrlKey && !metaKey && !altKey ? Number(key) : null;

/** Without a selection, keys act on the column at the cursor. */
export const chosenIn = (selection: BoardSelection): BoardSelection =>
  selection.columns.length > 0 ? selection : selectRange(selection.cursor, selection.cursor);

/** What a key other than a digit does on the board, or null if it is not the board's. */
export function keyAction(
  design: Design,
  selection: BoardSelection,
  { key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent,
): { selection: BoardSelection; edit?: Edit } | null {
  if (altKey) return null;
  const { cursor, anchor } = selection;
  const last = design.array.columns - 1;
  const column = { ArrowLeft: cursor - 1, ArrowRight: cursor + 1, Home: 0, End: last }[key];
  if (column !== undefined) {
    const next = clamp(column, 0, last);
    if (!ctrlKey && !metaKey) return { selection: selectRange(shiftKey ? anchor : next, next) };
    return { selection: selectRange(next, next), edit: (edited) => withColumnsSwapped(edited, cursor, next) };
  }
  if (ctrlKey || metaKey) return null;

  const chosen = chosenIn(selection);
  if (key.toLowerCase() === 'l')
    return { selection: chosen, edit: (edited) => withLocksToggled(edited, chosen.columns) };
  const groups = groupCount(design);
  const step = { ArrowUp: -1, ArrowDown: 1 }[key];
  if (!step) return null;
  const group = lanesOf(design)[clamp(laneIndex(design.grouping[cursor], groups) + step, 0, groups)];
  return { selection: chosen, edit: (edited) => withColumnsMoved(edited, chosen.columns, group) };
}
