import type { ReactNode } from 'react';
import { Guard } from '../controls/Guard.tsx';
import { HorizontalPanel } from './ambiguity/HorizontalPanel.tsx';
import { VerticalPanel } from './ambiguity/VerticalPanel.tsx';
import { ElevationPanel } from './elevation/ElevationPanel.tsx';
import { GroupingPanel } from './grouping/GroupingPanel.tsx';
import { OptimizerPanel } from './optimizer/OptimizerPanel.tsx';
import { Scorecard } from './scorecard/Scorecard.tsx';

/** The verdict comes first, and stands on the right if there is room. The one-pixel gaps draw the rules. */
export function DesignView(): ReactNode {
  return (
    <div className="bg-line desk:grid-rows-1 grid h-full grid-cols-1 gap-px lg:grid-cols-[minmax(0,1fr)_332px]">
      <div className="desk:overflow-y-auto flex min-h-0 flex-col gap-px lg:order-last">
        <Guard>
          <OptimizerPanel />
          <Scorecard />
        </Guard>
      </div>
      <div className="flex min-h-0 min-w-0 flex-col gap-px">
        <Guard>
          <ElevationPanel />
          <GroupingPanel />
        </Guard>
        <div className="desk:min-h-60 desk:flex-[7_1_0] desk:grid-cols-2 desk:grid-rows-1 desk:low:flex-[5_1_0] desk:low:grid-cols-[minmax(0,8fr)_minmax(0,5fr)] grid grid-cols-1 gap-px">
          <Guard>
            <VerticalPanel />
            <HorizontalPanel />
          </Guard>
        </div>
      </div>
    </div>
  );
}
