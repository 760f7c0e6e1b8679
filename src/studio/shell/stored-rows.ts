// What the user removed from the browser's storage stays in its list, to be brought back, while the tab lasts.

import type { BringBack } from '../storage/record-store.ts';
import { type StoredItem, storedItems } from './stored-items.ts';

export interface StoredRow extends Omit<StoredItem, 'remove'> {
  isRemoved: boolean;
  /** Removes the item, or brings it back. */
  toggle?: () => Promise<void>;
}

interface Removal {
  item: StoredItem;
  heading: string;
  /** The item's row under its heading. */
  place: number;
  bringBack: BringBack;
}

const removed = new Map<string, Removal>();
let toggling = Promise.resolve();

function rowsUnder(heading: string, present: readonly StoredItem[]): StoredRow[] {
  // An item can also come back in another way, such as a second import.
  for (const { key } of present) removed.delete(key);
  const items = [...present];
  const gone = [...removed.values()].filter((removal) => removal.heading === heading);
  for (const { item, place } of gone.sort((a, b) => a.place - b.place)) items.splice(place, 0, item);

  return items.map((item, place) => {
    const { remove, ...row } = item;
    const toggle = async (): Promise<void> => {
      const removal = removed.get(item.key);
      removed.delete(item.key);
      if (removal) await removal.bringBack();
      else if (remove) removed.set(item.key, { item, heading, place, bringBack: await remove() });
    };
    // One at a time, however quickly the user presses.
    const toggleInTurn = (): Promise<void> => (toggling = toggling.then(toggle));
    return { ...row, isRemoved: removed.has(item.key), toggle: remove && toggleInTurn };
  });
}

export const storedRows = (): Record<string, StoredRow[]> =>
  Object.fromEntries(
    Object.entries(storedItems()).map(([heading, items]) => [heading, rowsUnder(heading, items)]),
  );
