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
      className="h-7 max-w-72 min-w-24 px-2"
      rename={(name) => commitOrNotify((design) => ({ ...design, name }))}
    />
  );
}
