import { useEffect, useEffectEvent } from 'react';
import { useUnmount } from './use-unmount.ts';

/** A field gets no blur event when it is removed, or when the page is reloaded or closed. */
export function useLeaving(commit: () => void): void {
  const latest = useEffectEvent(commit);
  useUnmount(commit);
  useEffect(() => {
    const leave = (): void => latest();
    // Capturing puts the edit before the listeners that hand the work over to the next load.
    window.addEventListener('pagehide', leave, { capture: true });
    return () => window.removeEventListener('pagehide', leave, { capture: true });
  }, []);
}
