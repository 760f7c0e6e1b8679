// A browser may block its storage, or have no room left in it. Nothing here throws.

/** `sessionStorage` is this tab's own, and `localStorage` is shared by all. */
export type Area = 'sessionStorage' | 'localStorage';

function orElse<T>(access: () => T, failed: T): T {
  try {
    return access();
  } catch {
    return failed;
  }
}

export const isBlocked = (): boolean => orElse(() => localStorage.getItem('beam-studio') === '', true);
export const storedKeys = (): string[] => orElse(() => Object.keys(localStorage), []);

export const readStored = (area: Area, key: string): string | null =>
  orElse(() => window[area].getItem(key), null);
export const removeStored = (area: Area, key: string): void =>
  orElse(() => window[area].removeItem(key), undefined);

/** False if it failed. */
export const writeStored = (area: Area, key: string, text: string): boolean =>
  orElse(() => (window[area].setItem(key, text), true), false);
