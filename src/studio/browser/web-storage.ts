// A browser may block its storage, or have no room left in it. Nothing here throws.

import { range } from '../../numerics/scalars.ts';

/** `sessionStorage` is this tab's own, and `localStorage` is shared by all. */
export type Area = 'sessionStorage' | 'localStorage';

export interface WebStorage {
  isBlocked: () => boolean;
  keys: (area: Area) => string[];
  read: (area: Area, key: string) => string | null;
  /** False if it failed. */
  write: (area: Area, key: string, text: string) => boolean;
  remove: (area: Area, key: string) => void;
}

function tried<T>(access: () => T, failed: T): T {
  try {
    return access();
  } catch {
    return failed;
  }
}

export const createWebStorage = (areaOf: (area: Area) => Storage): WebStorage => ({
  isBlocked: () => tried(() => areaOf('localStorage').getItem('beam-studio') === '', true),
  keys: (area) =>
    tried(() => range(areaOf(area).length).flatMap((index) => areaOf(area).key(index) ?? []), []),
  read: (area, key) => tried(() => areaOf(area).getItem(key), null),
  write: (area, key, text) => tried(() => (areaOf(area).setItem(key, text), true), false),
  remove: (area, key) => tried(() => areaOf(area).removeItem(key), undefined),
});

export const webStorage = createWebStorage((area) => window[area]);
