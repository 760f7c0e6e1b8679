import { type ReactNode, useMemo } from 'react';
import type { Design } from '../../../design/design.ts';
import { counted, fixed } from '../../../design/wording.ts';
import { ESTIMATORS } from '../../../estimation/registry.ts';
import { channelNote } from '../../../experiments/notes.ts';
import type { SweepPoint } from '../../../experiments/summary.ts';
import { Headline } from '../../controls/Headline.tsx';
import { type LiveScenario, useLiveScenario } from '../../stores/live-store.ts';
import { channelTitle } from '../../titles.ts';
import type { Measurement } from '../use-measurement.ts';

const ABOUT =
  'The mean error of the channel estimate, relative to the channel’s power, with its 95% interval. Every design gets the same random channels and noise.';

/** The interval's longer side. */
const marginDb = ({ nmseDb, ci95Db }: SweepPoint): number | null =>
  nmseDb === null || ci95Db === null ? null : Math.max(ci95Db[1] - nmseDb, nmseDb - ci95Db[0]);

function describeScenario({ estimator, channel, paths, phaseErrorDeg, gainErrorDb }: LiveScenario): string {
  return [
    ESTIMATORS[estimator].title,
    channel === 'sparse' ? counted(paths, 'path') : channelTitle(channel),
    phaseErrorDeg > 0 && `${phaseErrorDeg}° rms`,
    gainErrorDb > 0 && `${gainErrorDb} dB rms`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function LiveNmse({ design, measurement }: { design: Design; measurement: Measurement }): ReactNode {
  const { figures, share, isRunning, failure } = measurement;
  const scenario = useLiveScenario();
  const { channel } = scenario;
  const note = useMemo(
    () => channel !== 'sparse' && !failure && channelNote(design, channel),
    [design, channel, failure],
  );
  const mayHoldClusters =
    typeof channel !== 'string' && channel.panel && scenario.estimator !== 'cluster-vbi';
  return (
    <div
      role="group"
      aria-label="Live NMSE"
      aria-busy={isRunning}
      className="grid shrink-0 grid-cols-1 gap-1 text-xs"
    >
      <div className="flex items-end justify-between gap-2">
        <dl className="shrink-0">
          <Headline
            label={`NMSE at ${String(scenario.snrDb).replace('-', '−')} dB SNR`}
            about={ABOUT}
            figure={fixed(figures?.nmseDb ?? null, 2)}
            unit={figures ? `± ${fixed(marginDb(figures), 2)} dB` : 'dB'}
          />
        </dl>
        <div className="text-muted min-w-0 pb-0.5 text-right tabular-nums">
          <p className={typeof channel === 'string' ? '' : 'truncate'} title={describeScenario(scenario)}>
            {describeScenario(scenario)}
          </p>
          <p>{figures ? counted(figures.trials, 'trial') : failure ? 'No trials' : 'Measuring…'}</p>
        </div>
      </div>
      <progress
        aria-label="Trials done"
        className={`progress h-0.5 max-w-none ${isRunning ? '' : 'opacity-0'}`}
        value={share}
      />
      {note && (
        <p className="text-muted">
          {note}
          {mayHoldClusters && ' Dense paths suit Cluster-VBI better: try it under Scenario.'}
        </p>
      )}
      {failure && <p className="text-bad">{failure}</p>}
      {/* Early on it would come and go, and move the buttons below from under the pointer. */}
      {figures?.dominated && !isRunning && (
        <p className="text-warn">
          A few trials dominate the mean, so do not trust its interval. The median is{' '}
          {fixed(figures.medianDb, 1)}&nbsp;dB.
        </p>
      )}
      {figures && figures.failedTrials > 0 && (
        <p className="text-warn">
          {counted(figures.failedTrials, 'trial')} failed, and each counts as 0&nbsp;dB.
        </p>
      )}
    </div>
  );
}
