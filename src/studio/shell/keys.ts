// The keys that work anywhere on the page. help/shortcuts.ts lists them for the user.

import { commandOf, historyStepOf } from '../browser/command-keys.ts';
import { importStore } from '../import-dialog/import-store.ts';
import { downloadDesign } from '../workspace/download-design.ts';
import { viewStore } from '../workspace/view-store.ts';
import { stepHistory, workspace } from '../workspace/workspace-store.ts';

/** The tabs stand for the header. From a panel, Tab goes to its first control. */
function focusNextPanel(step: 1 | -1): void {
  const stops = [...document.querySelectorAll<HTMLElement>('[role=tab][aria-selected=true], main section')];
  const current = stops.findIndex((stop) => stop.contains(document.activeElement));
  stops.at((Math.max(0, current) + step) % stops.length)?.focus();
}

/** Leaving a field makes its edit, as it does before a click on Export JSON. */
function exportWithTyping(): void {
  const field = document.activeElement as HTMLElement | null;
  field?.blur();
  field?.focus();
  downloadDesign(workspace.savedDesign());
}

function actionOf(event: KeyboardEvent): (() => void) | null {
  if (commandOf(event) === 's') return event.repeat ? () => {} : exportWithTyping;
  if (document.querySelector('[role=dialog], [role=menu]')) return null;
  if (event.key === 'F6') return () => focusNextPanel(event.shiftKey ? -1 : 1);
  const takesText = document.activeElement?.matches(
    'textarea, input:not([role=spinbutton], [type=checkbox])',
  );
  return event.key === '?' && !takesText ? () => viewStore.openDialog('help') : null;
}

export function listenForKeys(): void {
  // A field with typing in it keeps the history keys to itself, but not the others, which are heard first.
  window.addEventListener('keydown', (event) => {
    const step = historyStepOf(event);
    if (!step || importStore.getState().pending) return;
    event.preventDefault();
    stepHistory(step);
  });
  const act = (event: KeyboardEvent): void => {
    const action = actionOf(event);
    if (!action) return;
    event.preventDefault();
    action();
  };
  window.addEventListener('keydown', act, { capture: true });
}
