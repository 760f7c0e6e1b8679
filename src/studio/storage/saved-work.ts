// Small documents in the browser's storage, and what the user is told when they cannot be read or written.

import type * as z from 'zod';
import { attempt } from '../../design/input-error.ts';
import { conforming, envelope, opened } from '../../documents/document.ts';
import { documentIn } from '../../documents/document-json.ts';
import { download } from '../browser/download.ts';
import type { Readable } from '../browser/readable.ts';
import { type Area, type WebStorage, webStorage } from '../browser/web-storage.ts';
import { type NoticeStore, noticeStore } from '../notices/notice-store.ts';

export const KEY_PREFIX = 'beam-studio/';
/** Where text that cannot be read is kept, as the next edit overwrites the original. */
export const UNREADABLE_PREFIX = `${KEY_PREFIX}unreadable-`;
export const keyOf = (name: string): string => KEY_PREFIX + name;

export const downloadUnreadable = (what: string, text: string): void =>
  download([text], `unreadable-${what}.txt`);

/** The part of a store's state that survives a reload. */
interface Remembered<State, Stored> {
  name: string;
  schema: z.ZodType<Stored>;
  store: Readable<State>;
  pick: (state: State) => object;
  /** It may throw an InputError. */
  apply: (stored: NoInfer<Stored>) => void;
  /** A new tab starts afresh, and not from the one last used. */
  isPerTab?: boolean;
}

export interface SavedWork {
  storage: WebStorage;
  /** Null if there is none, or with a notice if it cannot be read. */
  restore: <T>(area: Area, name: string, parse: (text: string) => T) => T | null;
  /** To the storage that all tabs share. False, with a notice, if it failed. */
  save: (key: string, text: string) => boolean;
  saveForTab: (key: string, text: string) => void;
  /** Restores it now, and saves each change from now on. */
  remember: <State, Stored>(what: Remembered<State, Stored>) => void;
  /** Hands over what an earlier release remembered under this name, and removes it. `apply` may throw an InputError. */
  takeOver: <Stored>(name: string, schema: z.ZodType<Stored>, apply: (stored: Stored) => void) => void;
  warnIfBlocked: () => void;
}

export function createSavedWork(storage: WebStorage, notices: NoticeStore): SavedWork {
  let hasWarned = false;
  const warn = (state: 'blocked' | 'full'): void => {
    if (hasWarned) return;
    hasWarned = true;
    const message = `This browser’s storage is ${state}, so your work may be lost when the page is closed or reloaded. Export JSON or Share keeps a design and its scenario.`;
    notices.notify('warning', message, { topic: 'storage' });
  };

  const restore: SavedWork['restore'] = (area, name, parse) => {
    const text = storage.read(area, keyOf(name));
    if (text === null) return null;
    const outcome = attempt(() => parse(text));
    if (outcome.ok) return outcome.value;
    const isKept = storage.write('localStorage', UNREADABLE_PREFIX + name, text);
    notices.notify(
      'warning',
      `The ${name.replaceAll('-', ' ')} saved in this browser could not be read. ${outcome.message} The text ${isKept ? 'stays under Recent designs' : 'goes with the next edit'}.`,
      { topic: name, action: { label: 'Download the text', run: () => downloadUnreadable(name, text) } },
    );
    return null;
  };

  const save: SavedWork['save'] = (key, text) => {
    const isSaved = storage.write('localStorage', key, text);
    if (!isSaved) warn('full');
    return isSaved;
  };

  const saveForTab: SavedWork['saveForTab'] = (key, text) => {
    // An older copy must not win over the shared one.
    if (!storage.write('sessionStorage', key, text)) storage.remove('sessionStorage', key);
  };

  /** The tab's own go before the shared ones. */
  function restoreSettings<Stored>({
    name,
    schema,
    apply,
    isPerTab,
  }: Omit<Remembered<unknown, Stored>, 'store' | 'pick'>): void {
    const area =
      isPerTab || storage.read('sessionStorage', keyOf(name)) !== null ? 'sessionStorage' : 'localStorage';
    restore(area, name, (text) => apply(conforming(schema, opened(documentIn(text), 'settings'))));
  }

  const remember: SavedWork['remember'] = (what) => {
    const { name, store, pick, isPerTab } = what;
    restoreSettings(what);
    const textNow = (): string => JSON.stringify({ ...envelope('settings'), ...pick(store.getState()) });
    let saved = textNow();
    // From now on, a reload brings back this tab's own, whatever other tabs do.
    saveForTab(keyOf(name), saved);
    store.subscribe(() => {
      const text = textNow();
      if (text === saved) return;
      saveForTab(keyOf(name), (saved = text));
      if (!isPerTab) save(keyOf(name), text);
    });
  };

  return {
    storage,
    restore,
    save,
    saveForTab,
    remember,
    takeOver(name, schema, apply) {
      restoreSettings({ name, schema, apply });
      for (const area of ['sessionStorage', 'localStorage'] as const) storage.remove(area, keyOf(name));
    },
    warnIfBlocked: () => void (storage.isBlocked() && warn('blocked')),
  };
}

export const savedWork = createSavedWork(webStorage, noticeStore);
