import type { ReactNode } from 'react';
import { NameInput } from '../controls/NameInput.tsx';
import { useDesignAsFarAs } from '../workspace/use-workspace.ts';
import { commitOrNotify } from '../workspace/workspace-store.ts';

export function DesignName(): ReactNode {
  return (
    <NameInput
      label="Design name"
      name={useDesignAsFarAs(({ name }) => name).name}
      placeholder="Untitled design"
      className="h-7 max-w-64 min-w-0 px-1 text-right focus:text-left sm:px-2"
      rename={(name) => commitOrNotify((design) => ({ ...design, name }))}
    />
  );
}
