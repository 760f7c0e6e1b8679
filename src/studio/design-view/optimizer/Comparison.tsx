import type { ReactNode } from 'react';
import { counted, signed } from '../../../design/wording.ts';
import { useScenario } from '../../workspace/use-workspace.ts';
import type { Measurement } from '../../measuring/live-sweep.ts';
import { PairProgress } from './PairProgress.tsx';
import { shownDifferenceOf } from './shown-difference.ts';

interface ComparisonProps extends Record<'before' | 'after', Measurement> {
  /** What to offer if there is no gain. */
  withoutGain?: ReactNode;
}

const WORDS = {
  nmseDb: {
    name: 'NMSE',
    noGain: 'No measured gain in estimation.',
    better: 'It estimates better.',
    worse: 'No gain: it estimates worse.',
  },
  lossDb: {
    name: 'loss',
    noGain: 'No measured gain.',
    better: 'It serves users better.',
    worse: 'No gain: it serves users worse.',
  },
};

/** The verdict waits for the last trial. Read again and again on the way, a 95% interval would mislead more than 5% of the time. */
export function Comparison({ before, after, withoutGain }: ComparisonProps): ReactNode {
  const { snrDb, userPowerDbm } = useScenario();
  const { name, noGain, better, worse } = WORDS[after.headline];
  const failure = before.failure ?? after.failure;
  if (failure)
    return (
      <p className="text-bad">
        The {name} could not be measured. {failure}
      </p>
    );
  const paired = shownDifferenceOf(before, after);
  if (before.isRunning || after.isRunning) {
    return (
      <p className="grid h-11.25 content-center gap-1">
        Measuring the {name} of both…
        <PairProgress before={before} after={after} />
      </p>
    );
  }
  if (!paired) return <p>Too few users count in the {name} to compare the two.</p>;
  const [low, high] = paired.ci95;
  let verdict = <b className="text-ink font-semibold">{noGain}</b>;
  if (high < 0) verdict = <b className="text-good font-semibold">{better}</b>;
  if (low > 0) verdict = <b className="text-warn font-semibold">{worse}</b>;
  return (
    <>
      <p>
        {verdict} The {name} changes by {signed(paired.difference, 2)}&nbsp;dB (95% interval {signed(low, 2)}{' '}
        to {signed(high, 2)}; {counted(paired.trials, 'paired trial')} at {snrDb}&nbsp;dB{' '}
        {userPowerDbm !== null && 'target '}SNR).
      </p>
      {high >= 0 && withoutGain}
    </>
  );
}
