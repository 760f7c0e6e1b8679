import type { ReactNode } from 'react';
import { onDemand } from '../../controls/on-demand.tsx';
import { Sheet } from '../../controls/Sheet.tsx';

const PanelElements = onDemand(async () => (await import('./PanelElements.tsx')).PanelElements);

export function PanelDialog(): ReactNode {
  return (
    <Sheet title="The panel’s elements" isDismissable className="h-[min(100%,860px)] max-w-300">
      <PanelElements />
    </Sheet>
  );
}
