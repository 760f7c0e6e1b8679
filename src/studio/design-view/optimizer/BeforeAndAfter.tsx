import type { ReactNode } from 'react';
import type { Design } from '../../../design/design.ts';
import { fixed } from '../../../design/wording.ts';
import { worstSrlRatio } from '../../../metrics/group-metrics.ts';
import { FIGURES } from '../../../experiments/measures.ts';
import { HintedHeading } from '../../controls/HintedHeading.tsx';
import { analysisOf } from '../../workspace/analysis-cache.ts';
import { Comparison } from './Comparison.tsx';
import { useMeasurement } from '../../measuring/use-measurement.ts';

const PROXIES = {
  ISL: 'The integrated side-lobe level of the worst group: its mean side lobe in azimuth.',
  'PSL (dB)': 'The peak side-lobe level of the worst group.',
  'SRL / limit':
    'The statistical resolution limit over what is allowed, in the worst group. Up to 1, every group meets its limit.',
};

const ABOUT = {
  nmseDb: 'Mean channel estimation error in the scenario.',
  lossDb: 'Mean beamforming loss in the scenario.',
};

interface BeforeAndAfterProps extends Record<'before' | 'after', Design> {
  withoutGain: ReactNode;
}

export function BeforeAndAfter({ before, after, withoutGain }: BeforeAndAfterProps): ReactNode {
  const measured = {
    before: useMeasurement(before, 'comparison'),
    after: useMeasurement(after, 'comparison'),
  };
  const { headline } = measured.after;
  const rows = [
    { when: 'Before', levelDb: measured.before.figures?.[headline], ...analysisOf(before) },
    { when: 'After', levelDb: measured.after.figures?.[headline], ...analysisOf(after) },
  ];
  return (
    <>
      <table className="figures text-ink [&_tbody_tr]:h-5">
        <thead>
          <tr>
            <td />
            {Object.entries(PROXIES).map(([heading, about]) => (
              <HintedHeading key={heading} heading={heading} about={about} />
            ))}
            <HintedHeading
              heading={FIGURES[headline].heading}
              about={`${ABOUT[headline]} Both groupings receive the same channels and the same noise.`}
            />
          </tr>
        </thead>
        <tbody>
          {rows.map(({ when, maxIsl, maxPslDb, groups, levelDb }) => (
            <tr key={when}>
              <th scope="row" className="font-normal">
                {when}
              </th>
              <td>{fixed(maxIsl, 4)}</td>
              <td>{fixed(maxPslDb, 2)}</td>
              <td>{fixed(worstSrlRatio(groups), 3)}</td>
              <td>{fixed(levelDb ?? null, 2)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <Comparison {...measured} withoutGain={withoutGain} />
    </>
  );
}
