import type { ReactNode } from 'react';
import { counted, signed } from '../../../design/wording.ts';
import { DECIBELS, pairedDifference } from '../../../experiments/statistics.ts';
import { useScenario } from '../../workspace/use-workspace.ts';
import type { Measurement } from '../../measuring/live-sweep.ts';

interface ComparisonProps extends Record<'before' | 'after', Measurement> {
  /** What to offer if there is no gain. */
  withoutGain?: ReactNode;
}

/** It waits for the last trial: a verdict that is read while it wavers is more often wrong than its 5%. */
export function Comparison({ before, after, withoutGain }: ComparisonProps): ReactNode {
  const { snrDb } = useScenario();
  const failure = before.failure ?? after.failure;
  if (failure) return <p className="text-bad">The NMSE could not be measured. {failure}</p>;
  const paired = pairedDifference(before.errors, after.errors, DECIBELS);
  if (!paired || before.isRunning || after.isRunning) {
    return (
      <p className="grid h-11.25 content-center gap-1">
        Measuring the NMSE of both…
        <progress
          aria-label="Trials done"
          className="progress max-w-none"
          value={(before.share + after.share) / 2}
        />
      </p>
    );
  }
  const [low, high] = paired.ci95;
  let verdict = <b className="text-ink font-semibold">No measured gain in estimation.</b>;
  if (high < 0) verdict = <b className="text-good font-semibold">It estimates better.</b>;
  if (low > 0) verdict = <b className="text-warn font-semibold">No gain: it estimates worse.</b>;
  return (
    <>
      <p>
        {verdict} The NMSE changes by {signed(paired.difference, 2)}&nbsp;dB (95% interval {signed(low, 2)} to{' '}
        {signed(high, 2)}; {counted(paired.trials, 'paired trial')} at {snrDb}&nbsp;dB SNR).
      </p>
      {high >= 0 && withoutGain}
    </>
  );
}
