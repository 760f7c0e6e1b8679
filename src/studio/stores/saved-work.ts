// What the user is told when stored work cannot be read or written.

import { attempt } from '../../design/input-error.ts';
import { download } from '../shell/download.ts';
import { type Area, isBlocked, readStored, writeStored } from './browser-storage.ts';
import { notify } from './notice-store.ts';

/** Each is stored as a file of that format, whose version and migrations cover it. */
export const KINDS = ['design', 'pins'] as const;
type Kind = (typeof KINDS)[number];

export const keyOf = (kind: Kind): string => `beam-studio/${kind}`;
/** Where text that cannot be read is kept, as the next edit overwrites the original. */
export const unreadableKeyOf = (kind: Kind): string => `beam-studio/unreadable-${kind}`;

export const downloadUnreadable = (what: string, text: string): void =>
  download([text], `unreadable-${what}.txt`);

export function restore<T>(area: Area, kind: Kind, parse: (text: string) => T): T | null {
  const text = readStored(area, keyOf(kind));
  if (text === null) return null;
  const outcome = attempt(() => parse(text));
  if (outcome.ok) return outcome.value;
  const kept = writeStored('localStorage', unreadableKeyOf(kind), text)
    ? 'stays under Recent designs'
    : 'goes with the next edit';
  notify(
    'warning',
    `The ${kind} saved in this browser could not be read. ${outcome.message} The text ${kept}.`,
    {
      topic: kind,
      action: { label: 'Download the text', run: () => downloadUnreadable(kind, text) },
    },
  );
  return null;
}

let hasWarned = false;

function warnOfStorage(state: 'blocked' | 'full'): void {
  if (hasWarned) return;
  hasWarned = true;
  notify(
    'warning',
    `This browser’s storage is ${state}, so the design and the pins may be lost when the page is closed or reloaded. Export JSON or Share keeps a design.`,
    { topic: 'storage' },
  );
}

if (isBlocked()) warnOfStorage('blocked');

/** To the storage that all tabs share. False, with a notice, if it failed. */
export function save(key: string, text: string): boolean {
  const isSaved = writeStored('localStorage', key, text);
  if (!isSaved) warnOfStorage('full');
  return isSaved;
}
