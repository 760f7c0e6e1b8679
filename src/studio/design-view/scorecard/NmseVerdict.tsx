import type { ReactNode } from 'react';
import { toDb } from '../../../numerics/scalars.ts';
import { fixed } from '../../../design/wording.ts';
import type { Measurement, Probe } from '../../measuring/live-sweep.ts';
import { AgainstWideBeam, LiveNmse } from './LiveNmse.tsx';
import { NmseScale } from './NmseScale.tsx';
import { ExplainedTerm } from './ExplainedTerm.tsx';

function Sgcs({ measurement: { figures } }: { measurement: Measurement }): ReactNode {
  const share = figures?.sgcs ?? null;
  return (
    <p className="text-muted shrink-0 text-xs tabular-nums">
      <ExplainedTerm name="SGCS" /> <b className="text-ink font-semibold">{fixed(share, 4)}</b>
      {share !== null && `: a beam on the estimate loses ${fixed(-toDb(share), 2)}\u00a0dB`}
    </p>
  );
}

/** What the trials measured. */
export function NmseVerdict({ measured }: { measured: Record<Probe, Measurement> }): ReactNode {
  return (
    <>
      <LiveNmse measurement={measured.design} />
      {!measured.design.failure && (
        <>
          {!measured.wide.failure && <AgainstWideBeam wide={measured.wide} />}
          <NmseScale measured={measured} />
          <Sgcs measurement={measured.design} />
        </>
      )}
    </>
  );
}
