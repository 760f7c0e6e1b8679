import type { ReactNode } from 'react';
import { useDesign } from '../../workspace/use-workspace.ts';
import { BeamMetricsTable } from '../scorecard/BeamMetricsTable.tsx';
import { FailureFields } from './FailureFields.tsx';
import { HardwareFields } from './HardwareFields.tsx';
import { PanelPicture } from './PanelPicture.tsx';

export function PanelElements(): ReactNode {
  const design = useDesign();
  const { array } = design;
  return (
    <div className="grid min-h-0 flex-1 gap-x-4 gap-y-2 max-md:overflow-y-auto md:grid-cols-[1fr_280px] md:grid-rows-1">
      <PanelPicture design={design} />
      <div className="flex flex-col gap-4 md:overflow-y-auto">
        <p className="text-muted text-xs">
          Click an element to mark it as failed (×), and again to mend it. Drag to zoom. The strip on top
          gives each column’s group, and lines separate the subarrays of {array.subarraySize}. An element’s
          index is column × {array.rows} + row.
        </p>
        <HardwareFields array={array} />
        <FailureFields array={array} />
        <BeamMetricsTable design={design} />
        <p className="text-muted text-xs">
          The beam gains, the vertical ambiguity and every estimator use these weights. ISL, PSL and SRL
          describe the grouping, and count a column as off once all its elements have failed.
        </p>
      </div>
    </div>
  );
}
