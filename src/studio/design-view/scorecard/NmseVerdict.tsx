import type { ReactNode } from 'react';
import { FIGURES, FIGURES_BESIDE_NMSE } from '../../../experiments/measures.ts';
import type { Measurement, Probe } from '../../measuring/live-sweep.ts';
import { figureText } from '../../workspace/titles.ts';
import { AgainstWideBeam, LiveNmse } from './LiveNmse.tsx';
import { NmseScale } from './NmseScale.tsx';

function FiguresBeside({ measurement: { figures } }: { measurement: Measurement }): ReactNode {
  return (
    <p className="text-muted flex shrink-0 gap-3 text-xs tabular-nums">
      {FIGURES_BESIDE_NMSE.map((key) => (
        <span key={key} title={FIGURES[key].about} className="cursor-help">
          {FIGURES[key].heading} <b className="text-ink font-semibold">{figureText(key, figures)}</b>
        </span>
      ))}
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
          <FiguresBeside measurement={measured.design} />
        </>
      )}
    </>
  );
}
