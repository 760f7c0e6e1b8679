import type { ReactNode } from 'react';
import { Guard } from '../controls/Guard.tsx';
import { useGroupCount } from '../workspace/use-workspace.ts';
import { HorizontalPanel } from './ambiguity/HorizontalPanel.tsx';
import { VerticalPanel } from './ambiguity/VerticalPanel.tsx';
import { ElevationPanel } from './elevation/ElevationPanel.tsx';
import { GroupingPanel } from './grouping/GroupingPanel.tsx';
import { HardwarePanel } from './hardware/HardwarePanel.tsx';
import { OptimizerPanel } from './optimizer/OptimizerPanel.tsx';
import { Scorecard } from './scorecard/Scorecard.tsx';
import { ArrayPanel } from './settings/ArrayPanel.tsx';
import { BeamsPanel } from './settings/BeamsPanel.tsx';

/** More groups have more lanes, which take height from the ambiguity plots. */
function rowHeights(groups: number): string {
  if (groups <= 6) return 'desk:grid-rows-2';
  return groups <= 9
    ? 'desk:grid-rows-[minmax(0,56fr)_minmax(0,44fr)]'
    : 'desk:grid-rows-[minmax(0,62fr)_minmax(0,38fr)]';
}

/** The one-pixel gaps show the background, and so draw the rules between panels. */
export function DesignView(): ReactNode {
  return (
    <div className="bg-line desk:grid-cols-[300px_1fr] desk:grid-rows-1 grid h-full grid-cols-1 gap-px">
      {/* Fixed halves, so that Optimize never moves under the pointer when the fields above it grow. */}
      <div className="desk:grid-cols-1 desk:grid-rows-2 grid grid-cols-1 gap-px md:grid-cols-2">
        <div className="flex flex-col gap-px overflow-y-auto">
          <Guard>
            <ArrayPanel />
            <BeamsPanel />
            <HardwarePanel />
          </Guard>
        </div>
        <Guard>
          <OptimizerPanel />
        </Guard>
      </div>
      <div className={`grid min-w-0 grid-cols-1 gap-px ${rowHeights(useGroupCount())}`}>
        <div className="desk:grid-rows-1 grid grid-cols-1 gap-px lg:grid-cols-[minmax(0,1fr)_312px]">
          <div className="flex flex-col gap-px">
            <Guard>
              <ElevationPanel />
              <GroupingPanel />
            </Guard>
          </div>
          <Guard>
            <Scorecard />
          </Guard>
        </div>
        <div className="desk:grid-rows-1 grid grid-cols-1 gap-px lg:grid-cols-2">
          <Guard>
            <VerticalPanel />
            <HorizontalPanel />
          </Guard>
        </div>
      </div>
    </div>
  );
}
