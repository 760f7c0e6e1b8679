import type { ReactNode } from 'react';
import { Guard } from '../controls/Guard.tsx';
import { OptimizeStep } from '../design-view/optimizer/OptimizeStep.tsx';
import { PanelStep } from '../design-view/settings/PanelStep.tsx';
import { ScenarioStatus } from '../scenario-bar/ScenarioStatus.tsx';
import { ScenarioStep } from '../scenario-bar/ScenarioStep.tsx';
import { ExportStep } from './ExportStep.tsx';

/** The order of work, the same in every view. On a narrow screen its last two steps stay at the foot. */
export function StepBar(): ReactNode {
  return (
    <div className="bg-canvas shrink-0 border-b">
      <div className="flex">
        <Guard>
          <PanelStep />
          <ScenarioStep />
        </Guard>
        <div className="bg-canvas inset-x-0 bottom-0 z-15 flex shrink-0 max-lg:fixed max-lg:border-t">
          <Guard>
            <OptimizeStep />
            <ExportStep />
          </Guard>
        </div>
      </div>
      <Guard>
        <ScenarioStatus />
      </Guard>
    </div>
  );
}
