// A design is stored three times, with its scenario: for this tab's reload, for the next new tab, and among the recent
// designs. There each tab writes under a key of its own, so that none overwrites another's work.

import { attempt } from '../../design/input-error.ts';
import type { SavedDesign } from '../../scenario/scenario.ts';
import { designIn, toDesignFile } from '../../documents/design-file.ts';
import { documentIn } from '../../documents/document-json.ts';
import { parseRecent, type RecentDesign, serializeRecent } from '../../documents/recent-file.ts';
import { randomKey } from '../browser/random-key.ts';
import { keyOf, type SavedWork, savedWork, UNREADABLE_PREFIX } from '../storage/saved-work.ts';

const RECENT_PREFIX = keyOf('recent/');
const HANDOVER = keyOf('recent-key');
export const MOST_RECENT = 30;

export const designText = (design: SavedDesign): string => JSON.stringify(toDesignFile(design));

interface Listing {
  /** The latest first. */
  recent: (RecentDesign & { key: string })[];
  unreadable: { key: string; what: string; text: string }[];
}

export interface RecentDesigns {
  list: () => Listing;
  save: (design: SavedDesign) => void;
  /** The design saved so far stays among the recent ones, and the next gets an entry of its own. */
  beginEntry: () => void;
  /** This tab's own design, or else the one that any tab last edited. */
  restore: () => SavedDesign | null;
  /** The tab's key is in its storage only between two loads, because a duplicated tab gets a copy of that. */
  handOver: () => void;
  takeBack: () => void;
}

export function createRecentDesigns({ storage, restore, save, saveForTab }: SavedWork): RecentDesigns {
  let ownKey: string | null = null;
  const beginEntry = (): void => void (ownKey = null);
  const takeBack = (): void => {
    ownKey = storage.read('sessionStorage', HANDOVER) ?? ownKey;
    storage.remove('sessionStorage', HANDOVER);
  };

  function list(): Listing {
    const listing: Listing = { recent: [], unreadable: [] };
    for (const key of storage.keys('localStorage')) {
      const text = (): string => storage.read('localStorage', key) ?? '';
      if (key.startsWith(UNREADABLE_PREFIX))
        listing.unreadable.push({ key, what: key.slice(UNREADABLE_PREFIX.length), text: text() });
      if (!key.startsWith(RECENT_PREFIX)) continue;
      const outcome = attempt(() => parseRecent(text()));
      if (outcome.ok) listing.recent.push({ key, ...outcome.value });
      else listing.unreadable.push({ key, what: 'recent-design', text: text() });
    }
    listing.recent.sort((a, b) => b.savedAt - a.savedAt);
    return listing;
  }

  function saveAsRecent(design: SavedDesign): void {
    if (!ownKey?.startsWith(RECENT_PREFIX)) {
      ownKey = RECENT_PREFIX + randomKey();
      const kept = new Set<string>();
      for (const { key, design: earlier } of list().recent) {
        if (kept.has(designText(earlier)) || kept.size >= MOST_RECENT - 1)
          storage.remove('localStorage', key);
        else kept.add(designText(earlier));
      }
    }
    save(ownKey, serializeRecent({ savedAt: Date.now(), design }));
  }

  return {
    list,
    beginEntry,
    takeBack,
    handOver: () => void (ownKey && storage.write('sessionStorage', HANDOVER, ownKey)),
    save(design) {
      saveForTab(keyOf('design'), designText(design));
      save(keyOf('design'), designText(design));
      saveAsRecent(design);
    },
    restore() {
      takeBack();
      const [shared, own] = (['localStorage', 'sessionStorage'] as const).map(
        (area) => restore(area, 'design', (text) => designIn(documentIn(text)))?.design,
      );
      const known = new Set(list().recent.map(({ design }) => designText(design)));
      for (const design of [shared, own]) {
        if (!design || known.has(designText(design))) continue;
        beginEntry();
        saveAsRecent(design);
        beginEntry();
        known.add(designText(design));
      }
      return own ?? shared ?? null;
    },
  };
}

export const recentDesigns = createRecentDesigns(savedWork);
