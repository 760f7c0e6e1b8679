import type { ReactNode } from 'react';
import { Guard } from '../controls/Guard.tsx';
import { Panel } from '../controls/Panel.tsx';
import { hasCoverage } from '../measuring/live-sweep.ts';
import { useCommittedDesign, useIsChannelLoading, useScenario } from '../workspace/use-workspace.ts';
import { DistributionPanel } from './DistributionPanel.tsx';
import { MapPanel, type OpensUsers } from './MapPanel.tsx';
import { NeedsUsers } from './NeedsUsers.tsx';
import { useCoverage } from './use-coverage.ts';
import { useLatest } from './use-latest.ts';
import { VerdictPanel } from './VerdictPanel.tsx';

function Measured({ openUser }: OpensUsers): ReactNode {
  const { failure, isRunning, share, ...coverage } = useCoverage(useCommittedDesign());
  const judgement = useLatest(coverage.judgement);
  const map = useLatest(coverage.map);
  const isLoading = useIsChannelLoading();
  if (failure && !isLoading)
    return (
      <Panel title="Verdict" className="h-full">
        <p role="alert" className="text-bad wrap-anywhere">
          Nothing can be measured. {failure}
        </p>
      </Panel>
    );
  return (
    <div className="bg-line desk:overflow-y-auto grid h-full grid-cols-1 gap-px lg:grid-cols-2 lg:grid-rows-[auto_1fr]">
      <Guard>
        <VerdictPanel {...judgement} share={share} isRunning={isRunning || isLoading} />
        <MapPanel {...map} openUser={openUser} className="min-h-120 lg:row-span-2" />
        <DistributionPanel {...judgement} className="not-desk:h-76" />
      </Guard>
    </div>
  );
}

export function CoverageView(props: OpensUsers): ReactNode {
  return hasCoverage(useScenario()) ? <Measured {...props} /> : <NeedsUsers />;
}
