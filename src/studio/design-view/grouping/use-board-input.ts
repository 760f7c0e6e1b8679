import { type HTMLAttributes, type PointerEvent, useRef, useState } from 'react';
import { clamp } from '../../../numerics/scalars.ts';
import type { Design } from '../../../design/design.ts';
import { useUnmount } from '../../controls/use-unmount.ts';
import { commitOrNotify, workspace } from '../../workspace/workspace-store.ts';
import { hoverGroup } from '../display-store.ts';
import { endDrag, previewDrag } from '../drag-edit.ts';
import { type BoardPlace, placeAt, type BoardSelection, selectRange } from './geometry.ts';
import {
  beginGesture,
  continueGesture,
  type Drop,
  dropOf,
  editOf,
  type Gesture,
  hasMoved,
} from './gestures.ts';
import { keyAction } from './keys.ts';

/** Columns on their way to another place. */
export interface Carried extends Drop {
  /** Where it was when it came to this place. */
  pointer: Pick<PointerEvent, 'clientX' | 'clientY'>;
  at: BoardPlace;
}

export interface BoardProps {
  design: Design;
  brush: number | null;
  selection: BoardSelection;
  select: (selection: BoardSelection) => void;
}

interface BoardInput {
  carried: Carried | null;
  handlers: HTMLAttributes<HTMLElement>;
}

/** A drag past the visible part of the board brings more of it into view. */
function scrollTowards({ currentTarget, clientX, clientY }: PointerEvent): void {
  const view = currentTarget.closest('[data-board-view]');
  if (!view) return;
  const { left, right, top, bottom } = view.getBoundingClientRect();
  view.scrollBy(clientX - clamp(clientX, left, right), clientY - clamp(clientY, top, bottom));
}

/** Turns pointer and key events on the board into a selection, previews and edits. The number of columns must not change. */
export function useBoardInput({ design, brush, selection, select }: BoardProps): BoardInput {
  const [carried, carry] = useState<Carried | null>(null);
  const gesture = useRef<Gesture>(null);

  const placeOf = ({ currentTarget, clientX, clientY }: PointerEvent): BoardPlace =>
    placeAt(design, currentTarget.getBoundingClientRect(), clientX, clientY);

  const begin = (event: PointerEvent): void => {
    if (event.button !== 0 || !event.isPrimary) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const press = {
      at: placeOf(event),
      brush,
      extends: event.shiftKey,
      toggles: event.ctrlKey || event.metaKey,
    };
    const begun = beginGesture(design, selection, press);
    gesture.current = begun.gesture;
    select(begun.selection);
    hoverGroup(null);
    if (begun.gesture?.kind === 'paint') previewDrag(editOf(begun.gesture));
  };

  const move = (event: PointerEvent): void => {
    const before = gesture.current;
    if (!before || !event.isPrimary) return;
    scrollTowards(event);
    const at = placeOf(event);
    const now = (gesture.current = continueGesture(before, at));
    const followsColumn = now.kind !== 'carry' || at.row === 'strip' || !hasMoved(before) || !hasMoved(now);
    if (at.row !== before.at.row || (followsColumn && at.column !== before.at.column)) {
      if (now.kind === 'select') select(selectRange(now.from.column, at.column));
      else previewDrag(editOf(now));
    }
    if (now.kind === 'carry' && (at.row !== before.at.row || at.column !== before.at.column)) {
      carry({ ...dropOf(now, workspace.getState().design), pointer: event, at });
    }
  };

  const end = (keeps: boolean): void => {
    const last = gesture.current;
    if (!last) return;
    gesture.current = null;
    carry(null);
    endDrag(keeps ? editOf(last) : null);
    if (last.kind === 'carry' && !hasMoved(last)) select(selectRange(last.at.column, last.at.column));
  };

  useUnmount(() => end(false));

  const handlers: BoardInput['handlers'] = {
    onPointerDown: begin,
    onPointerMove: move,
    onPointerUp: () => end(true),
    onPointerCancel: () => end(false),
    onKeyDown: (event) => {
      // No undo in the middle of a drag.
      if (gesture.current) event.stopPropagation();
      if (event.key === 'Escape') {
        end(false);
        select({ ...selection, columns: [] });
      }
      const action = keyAction(design, selection, event);
      if (!action || gesture.current) return;
      event.preventDefault();
      select(action.selection);
      if (action.edit) commitOrNotify(action.edit);
      event.currentTarget.children[action.selection.cursor].scrollIntoView({
        block: 'nearest',
        inline: 'nearest',
      });
    },
  };
  return { carried, handlers };
}
