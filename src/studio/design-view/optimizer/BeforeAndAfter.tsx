import type { ReactNode } from 'react';
import type { Design } from '../../../design/design.ts';
import { fixed } from '../../../design/wording.ts';
import { worstSrlRatio } from '../../../metrics/group-metrics.ts';
import { HintedHeading } from '../../controls/HintedHeading.tsx';
import { analysisOf } from '../../workspace/analysis-cache.ts';
import { Comparison } from './Comparison.tsx';
import { useMeasurement } from '../../measuring/use-measurement.ts';

const ABOUT_NMSE =
  'Mean channel estimation error in the scenario. Both groupings receive the same channels and the same noise.';

interface BeforeAndAfterProps extends Record<'before' | 'after', Design> {
  withoutGain: ReactNode;
}

export function BeforeAndAfter({ before, after, withoutGain }: BeforeAndAfterProps): ReactNode {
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
      <Comparison {...measured} withoutGain={withoutGain} />
    </>
  );
}
