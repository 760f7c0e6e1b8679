import { useEffect } from 'react';
import { historyStepOf } from '../shell/keys.ts';
import { stepPathHistory, useChannel } from '../stores/channel-store.ts';

function handleKey(event: KeyboardEvent): void {
  const step = historyStepOf(event);
  const { undo, redo } = useChannel.getState().history;
  if (!step || undo.length + redo.length === 0) return;
  event.preventDefault();
  event.stopPropagation();
  stepPathHistory(step);
}

/** Once paths have been edited, this view's undo keys are theirs, not those of a design that is out of sight. */
export function usePathHistoryKeys(): void {
  useEffect(() => {
    // The document hears a key before the window does.
    document.addEventListener('keydown', handleKey);
    return () => document.removeEventListener('keydown', handleKey);
  }, []);
}
