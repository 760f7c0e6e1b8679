// A tab's own copy comes first, so that a reload never shows another tab's work.
const AREAS = ['sessionStorage', 'localStorage'] as const;

/** Null if nothing is stored, or if the browser blocks storage. */
export function readStored(key: string): string | null {
  try {
    return AREAS.map((area) => window[area].getItem(key)).find((text) => text !== null) ?? null;
  } catch {
    return null;
  }
}

/** False if storage is blocked or full. */
export function writeStored(key: string, text: string): boolean {
  try {
    for (const area of AREAS) window[area].setItem(key, text);
    return true;
  } catch {
    return false;
  }
}
