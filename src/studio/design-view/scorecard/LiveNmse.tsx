import type { ReactNode } from 'react';
import { counted, fixed, signed } from '../../../design/wording.ts';
import { useIsChannelLoading } from '../../workspace/use-workspace.ts';
import { levelDbOf, marginDbOf, type Measurement } from '../../measuring/live-sweep.ts';
import { ExplainedTerm } from './ExplainedTerm.tsx';

export function LiveNmse({ measurement }: { measurement: Measurement }): ReactNode {
  const { figures, share, isRunning, failure } = measurement;
  const isLoading = useIsChannelLoading();
  return (
    <div
      role="group"
      aria-label="Live NMSE"
      aria-busy={isRunning || isLoading}
      className="relative grid shrink-0 grid-cols-1 pb-0.5"
    >
      <dl>
        <dt className="text-muted">
          <ExplainedTerm name="Measured NMSE">Estimation error (NMSE)</ExplainedTerm>
        </dt>
        <dd className="text-4xl font-semibold tracking-tight whitespace-nowrap tabular-nums">
          {fixed(figures?.nmseDb ?? null, 2)}
          <span className="text-muted text-sm font-normal tracking-normal">
            {figures ? ` ± ${fixed(marginDbOf(figures), 2)} dB` : ' dB'}
          </span>
        </dd>
      </dl>
      <p className="text-muted absolute top-0.5 right-0 text-xs tabular-nums">
        {figures ? counted(figures.trials, 'trial') : failure && !isLoading ? 'No trials' : 'Measuring…'}
      </p>
      <progress
        aria-label="Trials done"
        className={`progress absolute bottom-0 h-0.5 max-w-none print:hidden ${isRunning ? '' : 'opacity-0'}`}
        value={share}
      />
      {failure && !isLoading && <p className="text-bad text-xs wrap-anywhere">{failure}</p>}
    </div>
  );
}

/** The point of it all. */
export function AgainstWideBeam({ wide }: { wide: Measurement }): ReactNode {
  const wideDb = levelDbOf(wide, 'wide');
  return (
    <p className="-mt-1.5 shrink-0 text-base tabular-nums">
      against <b className="font-semibold">{wideDb === null ? '…' : signed(wideDb, 1)} dB</b> for one wide
      beam
    </p>
  );
}
