import { Pin } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { toDb } from '../../../numerics/scalars.ts';
import type { Design } from '../../../design/design.ts';
import { isSameDesign } from '../../../design/fingerprint.ts';
import { fixed } from '../../../design/wording.ts';
import { Button } from '../../controls/Button.tsx';
import { Hint, WithTooltip } from '../../controls/Hint.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { MOST_PINS, pinStore } from '../../workspace/pin-store.ts';
import { ABOUT_SGCS } from '../../workspace/titles.ts';
import { useDesign, useLagging } from '../../workspace/use-workspace.ts';
import { currentDesign } from '../../workspace/workspace-store.ts';
import { ChannelTableButton } from '../channel-table/ChannelTableButton.tsx';
import type { Measurement } from '../measurement/live-sweep.ts';
import { useMeasurement } from '../measurement/use-measurement.ts';
import { LiveNmse } from './LiveNmse.tsx';
import { NmseScale } from './NmseScale.tsx';
import { Pins } from './Pins.tsx';
import { GroupTable, ProxyHeadlines } from './Proxies.tsx';
import { Findings, ProxyNotes } from './Remarks.tsx';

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

function Sgcs({ measurement: { figures } }: { measurement: Measurement }): ReactNode {
  const share = figures?.sgcs ?? null;
  return (
    <p className="text-muted shrink-0 text-xs tabular-nums">
      <Hint text={ABOUT_SGCS}>SGCS</Hint> <b className="text-ink font-semibold">{fixed(share, 4)}</b>
      {share !== null && `: a beam on the estimate loses ${fixed(-toDb(share), 2)}\u00a0dB`}
    </p>
  );
}

const Scores = memo(function Scores({ design }: { design: Design }): ReactNode {
  const measured = {
    design: useMeasurement(design, 'shown design'),
    oracle: useMeasurement(design, 'baseline', 'oracle'),
    wide: useMeasurement(design, 'baseline', 'wide'),
    random: useMeasurement(design, 'baseline', 'random'),
    'random grouping': useMeasurement(design, 'baseline', 'random grouping'),
  };
  const canPin = useStore(
    pinStore,
    ({ pins }) => pins.length < MOST_PINS && !pins.some((pin) => isSameDesign(pin.design, design)),
  );
  return (
    <Panel
      title="Scorecard"
      className="overflow-y-auto"
      tools={
        <>
          <ChannelTableButton />
          <PinButton canPin={canPin} />
        </>
      }
    >
      <LiveNmse measurement={measured.design} />
      {!measured.design.failure && (
        <>
          <NmseScale measured={measured} />
          <Sgcs measurement={measured.design} />
        </>
      )}
      <Findings design={design} measured={measured} />
      <ProxyHeadlines design={design} />
      <Pins design={design} measurement={measured.design} />
      <GroupTable design={design} />
      <ProxyNotes design={design} />
    </Panel>
  );
});

export function Scorecard(): ReactNode {
  return <Scores design={useLagging(useDesign())} />;
}
