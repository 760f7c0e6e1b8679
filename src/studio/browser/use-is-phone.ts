import { useSyncExternalStore } from 'react';

/** Tailwind's `max-md`. */
const NARROW = '(width < 48rem)';

function subscribe(notify: () => void): () => void {
  const query = matchMedia(NARROW);
  query.addEventListener('change', notify);
  return () => query.removeEventListener('change', notify);
}

/** For what changes its place in the page, which CSS alone would leave out of the keyboard's order. */
export const useIsPhone = (): boolean => useSyncExternalStore(subscribe, () => matchMedia(NARROW).matches);
