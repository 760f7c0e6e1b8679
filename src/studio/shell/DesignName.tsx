import { type ReactNode, useState } from 'react';
import { commitOrNotify, useDesign } from '../stores/design-store.ts';

export function DesignName(): ReactNode {
  const { name } = useDesign();
  const [typed, setTyped] = useState<string | null>(null);
  const commit = (): void => {
    if (typed !== null && typed !== name) commitOrNotify((design) => ({ ...design, name: typed }));
    setTyped(null);
  };
  return (
    <input
      aria-label="Design name"
      placeholder="Untitled design"
      className="hover:border-edge placeholder:text-muted h-7 max-w-72 min-w-24 flex-1 basis-0 truncate rounded-md border border-transparent px-2"
      value={typed ?? name}
      onChange={(event) => setTyped(event.target.value)}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key === 'Enter') commit();
        if (event.key === 'Escape') setTyped(null);
        if (typed !== null) event.stopPropagation();
      }}
    />
  );
}
