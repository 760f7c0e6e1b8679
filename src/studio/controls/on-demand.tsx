import { type ComponentType, lazy, type ReactNode, Suspense, useState } from 'react';

/** A component whose code loads when it is first shown, or earlier with `preload`. */
export function onDemand(load: () => Promise<ComponentType>): ComponentType & { preload: () => void } {
  let loaded: ComponentType | undefined;
  const fetched = async (): Promise<{ default: ComponentType }> => ({ default: (loaded = await load()) });
  const Lazy = lazy(fetched);
  function OnDemand(): ReactNode {
    // React holds a lazy component back for a moment, even if its code has come.
    const [Shown] = useState(() => loaded ?? Lazy);
    return (
      <Suspense>
        <Shown />
      </Suspense>
    );
  }
  // Should that fail, showing it tries again, and reports the fault.
  return Object.assign(OnDemand, { preload: () => void fetched().catch(() => {}) });
}
