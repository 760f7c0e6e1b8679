// The curves that an ambiguity plot can draw for comparison.

import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { LegendItem, LegendSwitch } from '../../controls/Legend.tsx';
import { displayStore, type OverlayName } from '../display-store.ts';

const [DASHED, DOTTED] = [
  'w-4 border-t-2 border-dashed border-muted',
  'w-4 border-t-2 border-dotted border-ink',
];

const ENTRIES: Record<OverlayName, { sample: string; children: string }> = {
  wideBeam: { sample: DASHED, children: 'Wide beam' },
  randomBeam: { sample: DOTTED, children: 'Random beam' },
  contiguousPattern: { sample: DASHED, children: 'Contiguous pattern' },
  randomPattern: { sample: DOTTED, children: 'Random pattern' },
};

export function OverlaySwitches({ names }: { names: readonly OverlayName[] }): ReactNode {
  const overlays = useStore(displayStore, (state) => state.overlays);
  return (
    <div className="flex flex-wrap items-center gap-x-1">
      <span className="text-muted text-xs">Compare with</span>
      {names.map((name) => (
        <LegendSwitch
          key={name}
          isOn={overlays[name]}
          onChange={(isOn) => displayStore.showOverlay(name, isOn)}
          {...ENTRIES[name]}
        />
      ))}
    </div>
  );
}

/** Names those that are on, after the plot's own entry. */
export function OverlayLegend({
  names,
  children,
}: {
  names: readonly OverlayName[];
  children: ReactNode;
}): ReactNode {
  const overlays = useStore(displayStore, (state) => state.overlays);
  return (
    <span className="flex flex-wrap gap-x-3">
      {children}
      {names.map((name) => overlays[name] && <LegendItem key={name} {...ENTRIES[name]} />)}
    </span>
  );
}
