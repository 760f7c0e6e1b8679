import { useRef } from 'react';
import { groupCount } from '../../../design/design.ts';
import { withColumnsMoved } from '../../../design/edits.ts';
import { useLeaving } from '../../controls/use-leaving.ts';
import { notify } from '../../notices/notice-store.ts';
import { cancelPreview, commitOrNotify, previewEdit, workspace } from '../../workspace/workspace-store.ts';

/** How long a first digit waits for a second. */
const PAUSE_MS = 1000;

interface TypedGroup {
  type: (digit: number, columns: readonly number[]) => void;
  /** Takes a waiting digit as the whole number. */
  finish: () => void;
  giveUp: () => void;
}

const groupsInForce = (): number => groupCount(workspace.getState().design);

function moveTo(group: number, columns: readonly number[]): void {
  const groups = groupsInForce();
  if (group <= groups) commitOrNotify((design) => withColumnsMoved(design, columns, group));
  else notify('error', `There is no group ${group}. Type a number up to ${groups}, or 0 for off.`);
}

const beginsLongerNumber = (digit: number): boolean => 10 * digit <= groupsInForce();

/**
 * From ten groups on, a first digit waits for a second. If it can begin a longer number, it is only previewed, so that
 * the whole number is one undo step. Otherwise it takes effect at once, and a second digit is refused.
 */
export function useTypedGroup(): TypedGroup {
  const waiting = useRef<{ digit: number; columns: readonly number[]; timer: number }>(null);

  const stopWaiting = (): typeof waiting.current => {
    const first = waiting.current;
    waiting.current = null;
    clearTimeout(first?.timer);
    return first;
  };
  const giveUp = (): void => {
    if (stopWaiting()) cancelPreview();
  };
  const finish = (): void => {
    const first = stopWaiting();
    if (first && beginsLongerNumber(first.digit)) moveTo(first.digit, first.columns);
  };
  useLeaving(finish);

  const type = (digit: number, columns: readonly number[]): void => {
    const first = waiting.current;
    if (first) {
      giveUp();
      moveTo(10 * first.digit + digit, first.columns);
    } else if (digit === 0 || groupsInForce() < 10) {
      moveTo(digit, columns);
    } else {
      waiting.current = { digit, columns, timer: window.setTimeout(finish, PAUSE_MS) };
      if (beginsLongerNumber(digit)) previewEdit((design) => withColumnsMoved(design, columns, digit));
      else moveTo(digit, columns);
    }
  };
  return { type, finish, giveUp };
}
