import { Info, MapPinned, Pin } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { DialogTrigger } from 'react-aria-components';
import { useStore } from 'zustand';
import type { Design } from '../../../design/design.ts';
import { isSameDesign } from '../../../design/fingerprint.ts';
import { Button, IconButton } from '../../controls/Button.tsx';
import { WithTooltip } from '../../controls/Hint.tsx';
import { onDemand } from '../../controls/on-demand.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { Sheet } from '../../controls/Sheet.tsx';
import { MOST_PINS, pinStore } from '../../workspace/pin-store.ts';
import { useDesign, useLagging, useScenario } from '../../workspace/use-workspace.ts';
import { viewStore } from '../../workspace/view-store.ts';
import { currentDesign } from '../../workspace/workspace-store.ts';
import { ChannelTableButton } from '../channel-table/ChannelTableButton.tsx';
import { hasCoverage } from '../../measuring/live-sweep.ts';
import { useScores } from '../../measuring/use-measurement.ts';
import { BeamMetricsTable } from './BeamMetricsTable.tsx';
import { Pins } from './Pins.tsx';
import { GroupTable, ProxyHeadlines } from './Proxies.tsx';
import { FindingList, ProxyNotes } from './Notes.tsx';
import { MeasuredFigures } from './MeasuredFigures.tsx';

const Details = onDemand(async () => (await import('./Details.tsx')).Details);

const PinButton = memo(function PinButton({ canPin }: { canPin: boolean }): ReactNode {
  return (
    <WithTooltip
      text={`Keep this design, to see how later ones differ from it. Up to ${MOST_PINS} can be pinned.`}
    >
      <Button
        look="small"
        icon={Pin}
        isDisabled={!canPin}
        onPress={() => pinStore.add({ label: '', design: currentDesign() })}
      >
        Pin
      </Button>
    </WithTooltip>
  );
});

const DetailsButton = memo(function DetailsButton(): ReactNode {
  return (
    <DialogTrigger>
      <IconButton label="Details, and what the figures mean" icon={Info} className="-mr-1.5" />
      <Sheet title="The scorecard in detail" isDismissable className="max-h-full max-w-200">
        <Details />
      </Sheet>
    </DialogTrigger>
  );
});

const CoverageLink = memo(function CoverageLink(): ReactNode {
  return (
    hasCoverage(useScenario()) && (
      <Button look="small" icon={MapPinned} className="self-start" onPress={() => viewStore.show('coverage')}>
        See the verdict, and who gains
      </Button>
    )
  );
});

/** A part that has no room wraps into a second column, out of sight, so that none is cut. Details has them all. */
function WhatFits({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="-mt-3 flex grow basis-0 flex-col flex-wrap gap-x-4 overflow-hidden contain-size *:mt-3 *:w-full before:h-px before:w-full">
      {children}
    </div>
  );
}

const ScoredDesign = memo(function ScoredDesign({ design }: { design: Design }): ReactNode {
  const measured = useScores(design);
  const canPin = useStore(
    pinStore,
    ({ pins }) => pins.length < MOST_PINS && !pins.some((pin) => isSameDesign(pin.design, design)),
  );
  return (
    <Panel
      title="Scorecard"
      className="shrink-0 grow"
      menu={<DetailsButton />}
      tools={
        <>
          <ChannelTableButton />
          <PinButton canPin={canPin} />
        </>
      }
    >
      <MeasuredFigures measured={measured} />
      <CoverageLink />
      <FindingList design={design} measured={measured} />
      <ProxyHeadlines design={design} />
      <Pins design={design} measurement={measured.design} />
      <WhatFits>
        <ProxyNotes design={design} />
        <GroupTable design={design} />
        <BeamMetricsTable design={design} />
      </WhatFits>
    </Panel>
  );
});

export function Scorecard(): ReactNode {
  return <ScoredDesign design={useLagging(useDesign())} />;
}
