import type { ReactNode } from 'react';
import type { Design } from '../../../design/design.ts';
import { signed } from '../../../design/wording.ts';
import { Hint } from '../../controls/Hint.tsx';
import { BASELINE_TRIALS } from '../../stores/live-store.ts';
import { useMeasurement } from '../use-measurement.ts';

const ABOUT = `What the same panel would reach with one wide beam on every column, or with random phases. These have the first ${BASELINE_TRIALS} trials at most, and so are good to about 1 dB.`;

/** The paper's two other beams, which the design has to beat. */
export function Baselines({ design }: { design: Design }): ReactNode {
  const measured = {
    'One wide beam': useMeasurement(design, 'baseline', 'wide'),
    'Random beam': useMeasurement(design, 'baseline', 'random'),
  };
  return (
    <dl className="text-muted flex shrink-0 justify-between gap-2 text-xs">
      {Object.entries(measured).map(([name, { figures, isRunning }]) => (
        <div key={name} className="flex gap-1">
          <dt>
            <Hint text={ABOUT}>{name}</Hint>
          </dt>
          <dd className="text-ink tabular-nums">
            {isRunning ? '…' : `${signed(figures?.nmseDb ?? null, 1)} dB`}
          </dd>
        </div>
      ))}
    </dl>
  );
}
