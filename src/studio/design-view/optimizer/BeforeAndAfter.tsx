import type { ReactNode } from 'react';
import type { Design } from '../../../design/design.ts';
import { counted, fixed, signed } from '../../../design/wording.ts';
import { worstSrlRatio } from '../../../metrics/group-metrics.ts';
import { pairedDifference } from '../../../experiments/statistics.ts';
import { HintedHeading } from '../../controls/HintedHeading.tsx';
import { useLiveScenario } from '../../stores/live-store.ts';
import { analysisOf } from '../analysis-cache.ts';
import { type Measurement, useMeasurement } from '../use-measurement.ts';

const ABOUT_NMSE =
  'Mean channel estimation error in the scorecard’s scenario. Both groupings receive the same channels and the same noise.';

/** It waits for the last trial: a verdict that is read while it wavers is more often wrong than its 5%. */
function Verdict({ before, after }: Record<'before' | 'after', Measurement>): ReactNode {
  const snrDb = useLiveScenario((scenario) => scenario.snrDb);
  const failure = before.failure ?? after.failure;
  if (failure) return <p className="text-bad">The NMSE could not be measured. {failure}</p>;
  const paired = pairedDifference(before.errors, after.errors);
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
  const [low, high] = paired.ci95Db;
  let verdict = <b className="text-ink font-semibold">No measured gain in estimation.</b>;
  if (high < 0) verdict = <b className="text-good font-semibold">It estimates better.</b>;
  if (low > 0) verdict = <b className="text-warn font-semibold">No gain: it estimates worse.</b>;
  return (
    <p>
      {verdict} The NMSE changes by {signed(paired.differenceDb, 2)}&nbsp;dB (95% interval {signed(low, 2)} to{' '}
      {signed(high, 2)}; {counted(paired.trials, 'paired trial')} at {snrDb}&nbsp;dB SNR).
    </p>
  );
}

export function BeforeAndAfter({ before, after }: Record<'before' | 'after', Design>): ReactNode {
  const measured = {
    before: useMeasurement(before, 'comparison'),
    after: useMeasurement(after, 'comparison'),
  };
  const rows = [
    { when: 'Before', nmseDb: measured.before.figures?.nmseDb, ...analysisOf(before) },
    { when: 'After', nmseDb: measured.after.figures?.nmseDb, ...analysisOf(after) },
  ];
  return (
    <>
      <table className="figures text-ink [&_tbody_tr]:h-5">
        <thead>
          <tr>
            <td />
            <th scope="col">ISL</th>
            <th scope="col">PSL (dB)</th>
            <th scope="col">SRL / limit</th>
            <HintedHeading heading="NMSE (dB)" about={ABOUT_NMSE} />
          </tr>
        </thead>
        <tbody>
          {rows.map(({ when, maxIsl, maxPslDb, groups, nmseDb }) => (
            <tr key={when}>
              <th scope="row" className="font-normal">
                {when}
              </th>
              <td>{fixed(maxIsl, 4)}</td>
              <td>{fixed(maxPslDb, 2)}</td>
              <td>{fixed(worstSrlRatio(groups), 3)}</td>
              <td>{fixed(nmseDb ?? null, 2)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <Verdict {...measured} />
    </>
  );
}
