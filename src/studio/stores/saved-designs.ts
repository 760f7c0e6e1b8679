// A design is stored three times: for this tab's reload, for the next new tab, and among the recent designs.
// There each tab writes under a key of its own, so that none overwrites another's work.

import type { Design } from '../../design/design.ts';
import { attempt } from '../../design/input-error.ts';
import { parseDesign, toDesignFile } from '../../formats/documents/design-file.ts';
import { parseRecent, type RecentDesign, serializeRecent } from '../../formats/documents/recent-file.ts';
import { readStored, removeStored, storedKeys, writeStored } from './browser-storage.ts';
import { keyOf, KINDS, unreadableKeyOf, restore, save } from './saved-work.ts';

const RECENT = 'beam-studio/recent/';
const HANDOVER = 'beam-studio/recent-key';
export const MOST_RECENT = 30;

// The key is in the tab's storage only between two loads, because a duplicated tab gets a copy of that.
let ownKey = readStored('sessionStorage', HANDOVER);
const takeKey = (): void => removeStored('sessionStorage', HANDOVER);
takeKey();
window.addEventListener('pageshow', takeKey);
window.addEventListener('pagehide', () => ownKey && writeStored('sessionStorage', HANDOVER, ownKey));

export const textOf = (design: Design): string => JSON.stringify(toDesignFile(design));

interface Shelf {
  /** The latest first. */
  recent: (RecentDesign & { key: string })[];
  unreadable: { what: string; text: string }[];
}

export function readShelf(): Shelf {
  const shelf: Shelf = { recent: [], unreadable: [] };
  for (const what of KINDS) {
    const text = readStored('localStorage', unreadableKeyOf(what));
    if (text !== null) shelf.unreadable.push({ what, text });
  }
  for (const key of storedKeys().filter((each) => each.startsWith(RECENT))) {
    const text = readStored('localStorage', key) ?? '';
    const outcome = attempt(() => parseRecent(text));
    if (outcome.ok) shelf.recent.push({ key, ...outcome.value });
    else shelf.unreadable.push({ what: 'recent-design', text });
  }
  shelf.recent.sort((a, b) => b.savedAt - a.savedAt);
  return shelf;
}

function shelve(design: Design): void {
  if (!ownKey?.startsWith(RECENT)) {
    ownKey = RECENT + crypto.getRandomValues(new Uint32Array(2)).join('-');
    const kept = new Set<string>();
    for (const { key, design: earlier } of readShelf().recent) {
      if (kept.has(textOf(earlier)) || kept.size >= MOST_RECENT - 1) removeStored('localStorage', key);
      else kept.add(textOf(earlier));
    }
  }
  save(ownKey, serializeRecent({ savedAt: Date.now(), design }));
}

/** The design saved so far stays among the recent ones, and the next gets an entry of its own. */
export function leaveOnShelf(): void {
  ownKey = null;
}

function saveForTab(design: Design): void {
  // An older copy must not win over the shared one.
  if (!writeStored('sessionStorage', keyOf('design'), textOf(design)))
    removeStored('sessionStorage', keyOf('design'));
}

export function saveDesign(design: Design): void {
  saveForTab(design);
  save(keyOf('design'), textOf(design));
  shelve(design);
}

/** This tab's own design, or else the one that any tab last edited. */
export function restoreDesign(): Design | null {
  const [shared, own] = (['localStorage', 'sessionStorage'] as const).map(
    (area) => restore(area, 'design', parseDesign)?.design,
  );
  const shelved = new Set(readShelf().recent.map(({ design }) => textOf(design)));
  for (const design of [shared, own]) {
    if (!design || shelved.has(textOf(design))) continue;
    leaveOnShelf();
    shelve(design);
    leaveOnShelf();
    shelved.add(textOf(design));
  }
  const design = own ?? shared ?? null;
  if (design) saveForTab(design);
  return design;
}
