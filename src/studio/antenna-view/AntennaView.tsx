import type { ReactNode } from 'react';
import { Guard } from '../controls/Guard.tsx';
import { MastPanel } from './MastPanel.tsx';
import { PatternPanel } from './PatternPanel.tsx';
import { SideViewPanel } from './SideViewPanel.tsx';
import { SizePanel } from './SizePanel.tsx';

export function AntennaView(): ReactNode {
  return (
    <div className="bg-line desk:grid-rows-[minmax(0,1fr)_minmax(0,1fr)] grid h-full grid-cols-1 gap-px lg:grid-cols-[minmax(0,1fr)_332px]">
      <Guard>
        <PatternPanel />
        <SizePanel />
        <SideViewPanel />
        <MastPanel />
      </Guard>
    </div>
  );
}
