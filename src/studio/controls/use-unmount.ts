import { useEffect, useEffectEvent } from 'react';

/** For gestures whose control can go before they end, with its tab or its group. */
export function useUnmount(cleanUp: () => void): void {
  const latest = useEffectEvent(cleanUp);
  useEffect(() => () => latest(), []);
}
