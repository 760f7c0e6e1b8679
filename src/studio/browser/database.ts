import { clear, createStore, del, entries, update, type UseStore } from 'idb-keyval';

/** For what is too large for `localStorage`. All tabs share it, and any call may be refused. */
export interface Database {
  entries: () => Promise<[string, unknown][]>;
  /** In one transaction, so that no other tab writes in between. */
  update: (key: string, change: (stored: unknown) => object) => Promise<void>;
  remove: (key: string) => Promise<void>;
  clear: () => Promise<void>;
}

/** An IndexedDB database, which opens on first use. */
export function indexedDatabase(name: string): Database {
  let store: UseStore | undefined;
  // A browser that blocks IndexedDB may throw at once, and not in a promise.
  const using = <T>(work: (open: UseStore) => Promise<T>): Promise<T> =>
    Promise.resolve().then(() => work((store ??= createStore(`beam-studio/${name}`, 'records'))));
  return {
    entries: () => using((open) => entries<string, unknown>(open)),
    update: (key, change) => using((open) => update(key, change, open)),
    remove: (key) => using((open) => del(key, open)),
    clear: () => using(clear),
  };
}
