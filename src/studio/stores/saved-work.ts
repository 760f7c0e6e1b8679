import { attempt } from '../../design/input-error.ts';
import { readStored, writeStored } from './browser-storage.ts';
import { notify } from './notice-store.ts';

/** Each is stored as a file of that format, whose version and migrations cover it. */
type Kind = 'design' | 'pins';

export function restore<T>(kind: Kind, parse: (text: string) => T): T | null {
  const text = readStored(`beam-studio/${kind}`);
  if (text === null) return null;
  const outcome = attempt(() => parse(text));
  if (outcome.ok) return outcome.value;
  const refuge = `beam-studio/unreadable-${kind}`;
  const kept = writeStored(refuge, text) ? ` The text is kept in local storage as “${refuge}”.` : '';
  notify('warning', `The ${kind} saved in this browser could not be read. ${outcome.message}${kept}`);
  return null;
}

let hasWarned = false;

export function save(kind: Kind, text: string): void {
  if (writeStored(`beam-studio/${kind}`, text) || hasWarned) return;
  hasWarned = true;
  notify(
    'warning',
    'This browser’s storage is blocked or full, so a reload would lose the design and the pins. Export them to keep them.',
  );
}
