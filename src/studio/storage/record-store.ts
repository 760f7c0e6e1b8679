// Large documents, each under a key of its own, so that no tab overwrites another's. Nothing here rejects.

import { createStore } from 'zustand';
import { once } from '../../numerics/collections.ts';
import { attempt } from '../../design/input-error.ts';
import type { Database } from '../browser/database.ts';
import { type Readable, readable } from '../browser/readable.ts';
import type { NoticeStore } from '../notices/notice-store.ts';

interface RecordState {
  /** They stay in the database, as a later release may read them, until the user removes them. */
  unreadable: readonly { key: string; reason: string }[];
}

/** Takes back a removal. */
export type BringBack = () => void | Promise<void>;

export interface RecordStore extends Readable<RecordState> {
  /** One of them, in a sentence. */
  noun: string;
  /** Those that are not known yet, and can be read. The others get a notice. */
  readNew: <T>(
    parse: (record: unknown) => T,
    isKnown: (key: string) => boolean,
  ) => Promise<{ key: string; value: T }[]>;
  markUnreadable: (key: string, reason: string) => void;
  /** `name` is for the notice, should it fail. False then. */
  save: (key: string, name: string, change: (stored: unknown) => object) => Promise<boolean>;
  remove: (key: string) => Promise<void>;
  /** Keeps the record in memory, so that it can be put back as it was. */
  setAside: (key: string, name: string) => Promise<BringBack>;
  clear: () => Promise<void>;
}

export function createRecordStore(
  noun: string,
  database: Database,
  { notify, dismiss }: NoticeStore,
): RecordStore {
  const store = createStore<RecordState>(() => ({ unreadable: [] }));
  const without = (key: string): RecordState['unreadable'] =>
    store.getState().unreadable.filter((each) => each.key !== key);
  // Under a topic of its own, or it would replace the warning that the design is not saved either.
  const warn = (message: string): void => notify('warning', message, { topic: 'database' });

  const warnOfBlock = once((): string[] => {
    warn(
      'This browser’s storage is blocked, so imported files and runs last only until the page is closed or reloaded.',
    );
    return [];
  });

  const remove = async (key: string): Promise<void> => {
    store.setState({ unreadable: without(key) });
    // Where the database is blocked, nothing was stored.
    await database.remove(key).catch(() => {});
  };

  const save: RecordStore['save'] = (key, name, change) =>
    database.update(key, change).then(
      () => {
        store.setState({ unreadable: without(key) });
        return true;
      },
      (error: unknown) => {
        const isFull = error instanceof Error && error.name === 'QuotaExceededError';
        warn(
          `This browser’s storage is ${isFull ? 'full' : 'blocked'}, so “${name}” lasts only until the page is closed or reloaded.` +
            (isFull ? ' To make room, remove something under Recent designs, Stored in this browser.' : ''),
        );
        return false;
      },
    );

  const setAside: RecordStore['setAside'] = async (key, name) => {
    const marks = store.getState().unreadable.filter((each) => each.key === key);
    const record = await database.get(key).catch(() => undefined);
    await remove(key);
    return async () => {
      if (record !== undefined && (await save(key, name, () => record as object)))
        store.setState({ unreadable: [...without(key), ...marks] });
    };
  };

  async function removeUnreadable(key: string): Promise<void> {
    const bringBack = await setAside(key, `Unreadable ${noun}`);
    const run = (): void => {
      dismiss(noun);
      void bringBack();
    };
    notify('info', 'Removed.', { topic: noun, action: { label: 'Bring it back', run }, isPassing: true });
  }

  const isUnreadable = (key: string): boolean => store.getState().unreadable.some((each) => each.key === key);
  const markUnreadable = (key: string, reason: string): void => {
    if (isUnreadable(key)) return;
    store.setState({ unreadable: [...without(key), { key, reason }] });
    notify(
      'warning',
      `One ${noun} saved in this browser could not be read. ${reason} All else is as you left it.`,
      { topic: noun, action: { label: 'Remove it', run: () => void removeUnreadable(key) } },
    );
  };

  return {
    ...readable(store),
    noun,
    markUnreadable,
    save,
    remove,
    setAside,
    clear: () => database.clear().catch(() => {}),
    async readNew<T>(parse: (record: unknown) => T, isKnown: (key: string) => boolean) {
      const found: { key: string; value: T }[] = [];
      const keys = await database.keys().catch(warnOfBlock);
      for (const key of keys.filter((each) => !isKnown(each) && !isUnreadable(each))) {
        // Another tab may have removed it since, and a read that fails is tried again the next time.
        const record = await database.get(key).catch(() => undefined);
        if (record === undefined) continue;
        const outcome = attempt(() => parse(record));
        if (outcome.ok) found.push({ key, value: outcome.value });
        else markUnreadable(key, outcome.message);
      }
      return found;
    },
  };
}
