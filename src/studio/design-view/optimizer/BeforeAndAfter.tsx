import type { ReactNode } from 'react';
import type { Design } from '../../../design/design.ts';
import { counted, fixed } from '../../../design/wording.ts';
import { worstSrlRatio } from '../../../metrics/group-metrics.ts';
import { type Comparison, COMPARISON_SNR_DB } from '../../../experiments/comparison.ts';
import { HintedHeading } from '../../controls/HintedHeading.tsx';
import type { OptimizerRun } from '../../stores/optimizer-store.ts';
import { analysisOf } from '../analysis-cache.ts';

const ABOUT_NMSE =
  `Mean channel estimation error of GW-SC-VBI at ${COMPARISON_SNR_DB} dB SNR. ` +
  'Both groupings receive the same sparse channels and the same noise.';

const signed = (db: number): string => fixed(db, 2).replace(/^(?=\d)/, '+');

function Verdict({ differenceDb, ci95Db: [low, high], trials }: Comparison): ReactNode {
  let verdict = <b className="text-ink font-semibold">No measured gain in estimation.</b>;
  if (high < 0) verdict = <b className="text-good font-semibold">It estimates better.</b>;
  if (low > 0) verdict = <b className="text-warn font-semibold">No gain: it estimates worse.</b>;
  return (
    <p>
      {verdict} The NMSE changes by {signed(differenceDb)}&nbsp;dB (95% interval {signed(low)} to{' '}
      {signed(high)}; {counted(trials, 'paired trial')} at {COMPARISON_SNR_DB}&nbsp;dB SNR).
    </p>
  );
}

function Measurement({ measurement }: Pick<OptimizerRun, 'measurement'>): ReactNode {
  if (typeof measurement === 'number') {
    return (
      <p className="grid h-11.25 content-center gap-1">
        Measuring the NMSE of both…
        <progress aria-label="Trials done" className="progress max-w-none" value={measurement} />
      </p>
    );
  }
  if (measurement.ok) return <Verdict {...measurement.value} />;
  return <p className="text-bad">The NMSE could not be measured. {measurement.message}</p>;
}

export function BeforeAndAfter({
  run: { before, measurement },
  after,
}: {
  run: OptimizerRun;
  after: Design;
}): ReactNode {
  const measured = typeof measurement !== 'number' && measurement.ok ? measurement.value : null;
  const rows = [
    { when: 'Before', nmseDb: measured?.beforeDb, ...analysisOf(before) },
    { when: 'After', nmseDb: measured?.afterDb, ...analysisOf(after) },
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
      <Measurement measurement={measurement} />
    </>
  );
}
