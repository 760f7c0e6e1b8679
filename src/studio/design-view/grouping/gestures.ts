import type { Design } from '../../../design/design.ts';
import { withColumnsMoved, withColumnsSwapped } from '../../../design/edits.ts';
import { refusalOf } from '../../../design/input-error.ts';
import type { Edit } from '../../workspace/workspace-store.ts';
import { columnsBetween, type BoardPlace, type BoardSelection, selectRange } from './geometry.ts';

/** What the pointer is doing, from where it went down to where it is now. */
export type Gesture = { from: BoardPlace; at: BoardPlace } & (
  | { kind: 'select' }
  | { kind: 'carry'; columns: readonly number[] }
  | { kind: 'paint'; columns: readonly number[]; group: number }
);

interface Press {
  at: BoardPlace;
  brush: number | null;
  extends: boolean;
  toggles: boolean;
}

/** A press on a column picks it up, with the selection that it is part of. On an empty lane it starts a range. */
export function beginGesture(
  design: Design,
  selection: BoardSelection,
  press: Press,
): { gesture: Gesture | null; selection: BoardSelection } {
  const { at, brush } = press;
  const { column } = at;
  if (brush !== null)
    return { gesture: { kind: 'paint', from: at, at, columns: [column], group: brush }, selection };
  if (press.extends) return { gesture: null, selection: selectRange(selection.anchor, column) };
  const isSelected = selection.columns.includes(column);
  if (press.toggles) {
    const columns = isSelected
      ? selection.columns.filter((other) => other !== column)
      : [...selection.columns, column];
    return { gesture: null, selection: { columns, anchor: column, cursor: column } };
  }
  const single = selectRange(column, column);
  if (at.row !== 'strip' && at.row !== design.grouping[column]) {
    return { gesture: { kind: 'select', from: at, at }, selection: single };
  }
  const carried = isSelected ? selection : single;
  return { gesture: { kind: 'carry', from: at, at, columns: carried.columns }, selection: carried };
}

export function continueGesture(gesture: Gesture, at: BoardPlace): Gesture {
  if (gesture.kind !== 'paint') return { ...gesture, at };
  // A quick stroke skips columns between two pointer events.
  return {
    ...gesture,
    at,
    columns: [...new Set([...gesture.columns, ...columnsBetween(gesture.at.column, at.column)])],
  };
}

export const hasMoved = ({ from, at }: Gesture): boolean => from.column !== at.column || from.row !== at.row;

/** What letting go now would do. */
export function editOf(gesture: Gesture): Edit {
  const { row, column } = gesture.at;
  return (design) => {
    if (gesture.kind === 'paint') return withColumnsMoved(design, gesture.columns, gesture.group);
    if (gesture.kind === 'select' || row === null || !hasMoved(gesture)) return design;
    if (row !== 'strip') return withColumnsMoved(design, gesture.columns, row);
    return gesture.columns.length === 1 ? withColumnsSwapped(design, gesture.columns[0], column) : design;
  };
}

/** What letting go of carried columns would come to. */
export interface Drop {
  /** Without the locked ones, if others can move. */
  columns: readonly number[];
  obstacle: 'lock' | 'empty group' | null;
}

export function dropOf(gesture: Gesture & { kind: 'carry' }, design: Design): Drop {
  const unlocked = gesture.columns.filter((column) => !design.constraints.lockedColumns.includes(column));
  const columns = unlocked.length > 0 ? unlocked : gesture.columns;
  if (!refusalOf(() => editOf(gesture)(design))) return { columns, obstacle: null };
  // A swap empties no group, and neither do columns that are in the lane already.
  const { row } = gesture.at;
  const isMoving = row !== 'strip' && unlocked.some((column) => design.grouping[column] !== row);
  return { columns, obstacle: isMoving ? 'empty group' : 'lock' };
}
