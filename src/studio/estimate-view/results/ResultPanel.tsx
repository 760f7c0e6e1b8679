import type { ReactNode } from 'react';
import type { Truth } from '../../../../workers/estimator.ts';
import { toDb } from '../../../numerics/scalars.ts';
import { fixed } from '../../../design/wording.ts';
import { MOST_PATHS } from '../../../estimation/inference/path-fit.ts';
import { ESTIMATOR_IDS } from '../../../estimation/registry.ts';
import { HintedHeading } from '../../controls/HintedHeading.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { useChannelSettings } from '../../stores/channel-store.ts';
import { useEstimate, useQuestion, useScores } from '../../stores/estimate-store.ts';
import { Advice } from './Advice.tsx';
import { EstimatorRow, Figures } from './EstimatorRow.tsx';

const HEADINGS = {
  'NMSE (dB)': 'The error ‖ĥ − h‖² / ‖h‖² over all antennas, for this one channel and draw of noise.',
  Paths: 'How many paths the estimator kept, right or wrong; those under the noise cannot be found.',
  'Noise (dB)':
    'The noise variance of one RF chain. Estimators are not told it, and infer it from the observation.',
  'Time (ms)':
    'The estimator’s own time. After an edit it is that of one run. Estimate repeats a quick one and gives its best, because the browser compiles it on the first runs.',
};

function boundNote(truth: Truth | null, isObserved: boolean): string {
  if (isObserved) return 'A measured y has no known channel, so there is no NMSE';
  if (truth?.pathCount === 0) return 'No bound: the paths of a channel vector are not known';
  if (truth?.boundDb !== null) return 'Cramér–Rao bound on the mean; one draw can beat it';
  return truth.pathCount > MOST_PATHS
    ? `No bound above ${MOST_PATHS} paths, the most that an estimator lists`
    : 'No bound: the observation cannot tell these paths apart';
}

function TruthRow(): ReactNode {
  const answer = useEstimate(({ truth }) => truth);
  const { model } = useChannelSettings();
  const isStale = useQuestion() !== answer?.question;
  const truth = answer?.ok ? answer.value : null;
  const figures = truth && [
    fixed(truth.boundDb, 2),
    fixed(truth.pathCount || null, 0),
    fixed(toDb(truth.noiseVariance), 2),
    '',
  ];
  return (
    <tr className="border-edge! text-muted">
      <th scope="row" className="pl-13 text-left font-normal">
        Bound and truth
      </th>
      <Figures figures={figures} isStale={isStale} />
      <td>{boundNote(truth, model === 'observed')}</td>
    </tr>
  );
}

export function ResultPanel(): ReactNode {
  const scores = useScores();
  return (
    <Panel title="Result" className="not-desk:col-span-full" tools={<Advice />}>
      <table aria-label="Result" className="figures results">
        <colgroup className="max-md:hidden">
          <col className="w-54" />
          <col span={4} className="w-20 min-[1400px]:w-24" />
        </colgroup>
        <thead>
          <tr>
            <th scope="col">Estimator</th>
            {Object.entries(HEADINGS).map(([heading, about]) => (
              <HintedHeading key={heading} heading={heading} about={about} />
            ))}
            <th scope="col" className="max-md:sr-only">
              Notes
            </th>
          </tr>
        </thead>
        <tbody>
          {ESTIMATOR_IDS.map((id) => (
            <EstimatorRow key={id} id={id} score={scores.get(id)} />
          ))}
          <TruthRow />
        </tbody>
      </table>
    </Panel>
  );
}
