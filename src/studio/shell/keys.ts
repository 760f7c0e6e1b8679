import { useEffect } from 'react';
import { stepHistory } from '../stores/design-store.ts';
import { useImport } from '../stores/import-store.ts';

/** Ctrl+Z undoes; Ctrl+Shift+Z and Ctrl+Y redo; ⌘ works as Ctrl. */
export function historyStepOf(event: KeyboardEvent): 'undo' | 'redo' | null {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return null;
  return key === 'y' || event.shiftKey ? 'redo' : 'undo';
}

function handleKey(event: KeyboardEvent): void {
  const step = historyStepOf(event);
  if (!step || useImport.getState().pending) return;
  event.preventDefault();
  stepHistory(step);
}

export function useHistoryKeys(): void {
  useEffect(() => {
    window.addEventListener('keydown', handleKey);
    return () => window.removeEventListener('keydown', handleKey);
  }, []);
}
