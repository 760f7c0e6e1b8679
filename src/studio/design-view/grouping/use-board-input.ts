import { type HTMLAttributes, type KeyboardEvent, type PointerEvent, useRef, useState } from 'react';
import { clamp } from '../../../numerics/scalars.ts';
import type { Design } from '../../../design/design.ts';
import { useUnmount } from '../../controls/use-unmount.ts';
import { commitOrNotify, workspace } from '../../workspace/workspace-store.ts';
import { hoverGroup } from '../display-store.ts';
import { endDrag, previewDrag } from '../drag-edit.ts';
import {
  type BoardPlace,
  type BoardSelection,
  partInSight,
  placeAt,
  selectRange,
  type Sides,
} from './geometry.ts';
import {
  beginGesture,
  continueGesture,
  type Drop,
  dropOf,
  editOf,
  type Gesture,
  hasMoved,
} from './gestures.ts';
import { chosenIn, digitOf, keyAction } from './keys.ts';
import { useTypedGroup } from './use-typed-group.ts';

/** Columns on their way to another place. */
export interface Carried extends Drop {
  /** Where the pointer was when it came to this place. */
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

const viewOf = (board: Element): Element => board.closest('[data-board-view]') ?? board;

const sightOf = (board: Element): Sides =>
  partInSight(board.getBoundingClientRect(), viewOf(board).getBoundingClientRect());

/** A drag past the visible part of the board brings more of it into view. */
function scrollTowards({ currentTarget, clientX, clientY }: PointerEvent): void {
  const { left, right, top, bottom } = sightOf(currentTarget);
  viewOf(currentTarget).scrollBy(
    clientX - clamp(clientX, left, right),
    clientY - clamp(clientY, top, bottom),
  );
}

/** Turns pointer and key events on the board into a selection, previews and edits. The number of columns must not change. */
export function useBoardInput({ design, brush, selection, select }: BoardProps): BoardInput {
  const [carried, carry] = useState<Carried | null>(null);
  const gesture = useRef<Gesture>(null);
  const typedGroup = useTypedGroup();

  const placeOf = ({ currentTarget, clientX, clientY }: PointerEvent): BoardPlace =>
    placeAt(design, currentTarget.getBoundingClientRect(), sightOf(currentTarget), clientX, clientY);

  const begin = (event: PointerEvent): void => {
    if (event.button !== 0 || !event.isPrimary) return;
    typedGroup.finish();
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

  const press = (event: KeyboardEvent): void => {
    // No undo in the middle of a drag.
    if (gesture.current) event.stopPropagation();
    if (event.key === 'Escape') {
      end(false);
      typedGroup.giveUp();
      select({ ...selection, columns: [] });
    }
    // Some keyboards need Shift for their digits.
    if (gesture.current || event.key === 'Shift') return;
    const digit = digitOf(event);
    if (digit === null) typedGroup.finish();
    const action = digit === null ? keyAction(design, selection, event) : { selection: chosenIn(selection) };
    if (!action) return;
    event.preventDefault();
    select(action.selection);
    if (action.edit) commitOrNotify(action.edit);
    if (digit !== null && !event.repeat) typedGroup.type(digit, action.selection.columns);
    event.currentTarget.children[action.selection.cursor].scrollIntoView({
      block: 'nearest',
      inline: 'nearest',
    });
  };

  const handlers: BoardInput['handlers'] = {
    onPointerDown: begin,
    onPointerMove: move,
    onPointerUp: ({ isPrimary }) => isPrimary && end(true),
    onPointerCancel: () => end(false),
    onKeyDown: press,
    onBlur: typedGroup.finish,
  };
  return { carried, handlers };
}
