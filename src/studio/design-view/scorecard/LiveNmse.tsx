import type { ReactNode } from 'react';
import { counted, fixed } from '../../../design/wording.ts';
import { Headline } from '../../controls/Headline.tsx';
import { useIsChannelLoading } from '../../workspace/use-workspace.ts';
import { marginDbOf, type Measurement } from '../measurement/live-sweep.ts';

const ABOUT =
  'The mean error of the channel estimate in the scenario, relative to the channel’s power, with its 95% interval. Every design gets the same random channels and noise.';

export function LiveNmse({ measurement }: { measurement: Measurement }): ReactNode {
  const { figures, share, isRunning, failure } = measurement;
  const isLoading = useIsChannelLoading();
  return (
    <div
      role="group"
      aria-label="Live NMSE"
      aria-busy={isRunning || isLoading}
      className="grid shrink-0 grid-cols-1 gap-0.5 text-xs"
    >
      <div className="flex items-end justify-between gap-2">
        <dl className="shrink-0">
          <Headline
            label="Measured NMSE"
            about={ABOUT}
            figure={fixed(figures?.nmseDb ?? null, 2)}
            unit={figures ? `± ${fixed(marginDbOf(figures), 2)} dB` : 'dB'}
            isLeading
          />
        </dl>
        <p className="text-muted pb-1 tabular-nums">
          {figures ? counted(figures.trials, 'trial') : failure && !isLoading ? 'No trials' : 'Measuring…'}
        </p>
      </div>
      <progress
        aria-label="Trials done"
        className={`progress h-0.5 max-w-none ${isRunning ? '' : 'opacity-0'}`}
        value={share}
      />
      {failure && !isLoading && <p className="text-bad wrap-anywhere">{failure}</p>}
    </div>
  );
}
