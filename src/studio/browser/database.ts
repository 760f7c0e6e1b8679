import { clear, createStore, del, get, keys, update, type UseStore } from 'idb-keyval';
import { once } from '../../numerics/collections.ts';

/** For what is too large for `localStorage`. All tabs share it, and any call may be refused. */
export interface Database {
  keys: () => Promise<string[]>;
  get: (key: string) => Promise<unknown>;
  /** In one transaction, so that no other tab writes in between. */
  update: (key: string, change: (stored: unknown) => object) => Promise<void>;
  remove: (key: string) => Promise<void>;
  clear: () => Promise<void>;
}

/** Otherwise a browser that is short of room may clear the storage. Plain HTTP has no way to ask. */
const askToKeep = once(() => void navigator.storage?.persist().catch(() => {}));

/** An IndexedDB database, which opens on first use. */
export function indexedDatabase(name: string): Database {
  let store: UseStore | undefined;
  // A browser that blocks IndexedDB may throw at once, and not in a promise.
  const using = <T>(work: (open: UseStore) => Promise<T>): Promise<T> =>
    Promise.resolve().then(() => work((store ??= createStore(`beam-studio/${name}`, 'records'))));
  return {
    keys: () => using((open) => keys<string>(open)),
    get: (key) => using((open) => get<unknown>(key, open)),
    update(key, change) {
      askToKeep();
      return using((open) => update(key, change, open));
    },
    remove: (key) => using((open) => del(key, open)),
    clear: () => using(clear),
  };
}
