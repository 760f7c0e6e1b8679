import { type ComponentType, lazy, type ReactNode, Suspense, useState } from 'react';

const loaders: (() => Promise<unknown>)[] = [];

/** A component whose code loads when it is first shown, or earlier with `preloadParts`. */
export function onDemand<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): ComponentType<Props> {
  let loaded: ComponentType<Props> | undefined;
  const fetched = async (): Promise<{ default: ComponentType<Props> }> => ({
    default: (loaded = await load()),
  });
  const Lazy = lazy(fetched);
  loaders.push(fetched);
  return function OnDemand(props: Props): ReactNode {
    // React holds a lazy component back for a moment, even if its code has come.
    const [Shown] = useState(() => (loaded ?? Lazy) as ComponentType<Props>);
    return (
      <Suspense>
        <Shown {...props} />
      </Suspense>
    );
  };
}

/** Should a part fail to load, showing it tries again, and reports the fault. */
export function preloadParts(): void {
  for (const load of loaders) load().catch(() => {});
}
