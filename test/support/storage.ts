// A browser's storage, in memory. Set `fault` to 'full' or 'blocked' to make it fail as a browser's does.

function refuse({ fault }, isWrite) {
  if (fault === 'blocked') throw new DOMException('Access is denied.', 'SecurityError');
  if (fault === 'full' && isWrite) throw new DOMException('There is no room.', 'QuotaExceededError');
}

/** As `localStorage` or `sessionStorage`. */
export function memoryStorage(entries = []) {
  const items = new Map(entries);
  return {
    items,
    fault: null,
    get length() {
      refuse(this);
      return items.size;
    },
    key: (index) => [...items.keys()][index] ?? null,
    getItem(key) {
      refuse(this);
      return items.get(key) ?? null;
    },
    setItem(key, text) {
      refuse(this, true);
      items.set(key, text);
    },
    removeItem(key) {
      refuse(this);
      items.delete(key);
    },
  };
}

/** Like IndexedDB, it keeps copies, and lists them by key. */
export function memoryDatabase() {
  const items = new Map();
  return {
    items,
    fault: null,
    async keys() {
      refuse(this);
      return [...items.keys()].sort();
    },
    async get(key) {
      refuse(this);
      return structuredClone(items.get(key));
    },
    async update(key, change) {
      refuse(this, true);
      items.set(key, structuredClone(change(structuredClone(items.get(key)))));
    },
    async remove(key) {
      refuse(this);
      items.delete(key);
    },
    async clear() {
      refuse(this);
      items.clear();
    },
  };
}

/** What all the tabs of one browser share. So many of its next readers of stored files die. */
export const newBrowser = () => ({
  local: memoryStorage(),
  files: memoryDatabase(),
  runs: memoryDatabase(),
  workerFailures: 0,
});
