import type { Design } from '../../design/design.ts';
import { attempt } from '../../design/input-error.ts';
import { parseDesign, toDesignFile } from '../../formats/design-file.ts';
import { readStored, writeStored } from './browser-storage.ts';
import { notify } from './notice-store.ts';

/** It holds a design file, so that format's version and migrations cover it. */
const KEY = 'beam-studio/design';
const UNREADABLE_KEY = 'beam-studio/unreadable-design';

export function restoreDesign(): Design | null {
  const text = readStored(KEY);
  if (text === null) return null;
  const outcome = attempt(() => parseDesign(text));
  if (outcome.ok) return outcome.value.design;
  const kept = writeStored(UNREADABLE_KEY, text)
    ? ` Its text is kept in local storage as “${UNREADABLE_KEY}”.`
    : '';
  notify('warning', `The design saved in this browser could not be read. ${outcome.message}${kept}`);
  return null;
}

let hasWarned = false;

export function saveDesign(design: Design): void {
  if (writeStored(KEY, JSON.stringify(toDesignFile(design))) || hasWarned) return;
  hasWarned = true;
  notify(
    'warning',
    'This browser’s storage is blocked or full, so a reload would lose the design. Export it to keep it.',
  );
}
