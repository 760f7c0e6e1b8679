import type { ComponentProps, ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Truth } from '../../../../workers/estimator.ts';
import { toDb } from '../../../numerics/scalars.ts';
import { counted, fixed, listed } from '../../../design/wording.ts';
import { MOST_PATHS } from '../../../estimation/inference/path-fit.ts';
import { ESTIMATOR_IDS, ESTIMATORS, takesPilots } from '../../../estimation/registry.ts';
import { MOST_ORACLE_PATHS, type WhyNoBound } from '../../../experiments/limits.ts';
import { Hint } from '../../controls/Hint.tsx';
import { HintedHeading } from '../../controls/HintedHeading.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { estimateStore } from '../estimate-store.ts';
import { useBand, useQuestion, useEstimatorScores, useSituation } from '../use-estimate.ts';
import { aboutPilotEnergy } from '../../workspace/explanations.ts';
import { ABOUT_FIGURES_BESIDE_NMSE } from '../../workspace/titles.ts';
import { Advice } from './Advice.tsx';
import { EstimatorRow, FIGURE_COUNT, FigureCells } from './EstimatorRow.tsx';

const HEADINGS = {
  'NMSE (dB)':
    'The error ‖ĥ − h‖² / ‖h‖² over all antennas and pilot subcarriers, for this one channel and draw of noise.',
  Paths:
    'How many paths the estimator kept, whether they are real or false. Paths below the noise cannot be found.',
  'Noise (dB)':
    'The noise variance of one RF chain. Estimators are not told it, and infer it from the observation.',
  'Time (ms)':
    'The estimator’s own time. After an edit, this is the time of a single run. The Estimate button repeats a quick estimator and gives its best time, because the browser is still compiling it during the first runs.',
  ...ABOUT_FIGURES_BESIDE_NMSE,
  'Loss (dB)':
    'The beamforming loss: how much less gain this user gets from the beam that is steered on the estimate than with perfect knowledge. A user who is too weak to be served has no such figure.',
};

const ABOUT_ROWS = {
  'Bound and truth':
    'The Cramér–Rao bound is the lowest mean NMSE of any unbiased estimator. The true number of paths and the true noise variance stand beside it.',
  'Oracle LMMSE':
    'The mean NMSE of the linear minimum mean square error estimator that knows each path’s direction and power.',
};

const NO_BOUND: Record<WhyNoBound, string> = {
  'paths unknown': 'No bound: the paths of a channel vector are not known',
  'too many paths': `No bound above ${MOST_PATHS} paths`,
  'paths unresolved': 'No bound: too many paths are too weak to detect, or too close to resolve',
};

function oracleNote(truth: Truth | null): string {
  if (truth?.oracleDb !== null) return 'Knows each path’s direction and power';
  return truth.pathCount > 0
    ? `No oracle above ${counted(MOST_ORACLE_PATHS, 'path')}`
    : 'No oracle: the channel’s paths are not known';
}

function TruthRow({
  name,
  note,
  ...figures
}: { name: keyof typeof ABOUT_ROWS; note: string } & ComponentProps<typeof FigureCells>): ReactNode {
  return (
    <tr className="text-muted">
      <th scope="row" className="pl-13 text-left font-normal">
        <Hint text={ABOUT_ROWS[name]}>{name}</Hint>
      </th>
      <FigureCells {...figures} />
      <td>{note}</td>
    </tr>
  );
}

function TruthRows(): ReactNode {
  const answer = useStore(estimateStore, ({ truth }) => truth);
  const { observations } = useSituation();
  const isStale = useQuestion() !== answer?.question;
  const truth = answer?.ok ? answer.value : null;
  const boundDb = truth?.boundDb ?? null;
  const boundNote =
    typeof boundDb === 'string' ? NO_BOUND[boundDb] : 'Cramér–Rao bound on the mean; one draw can beat it';
  return (
    <>
      <TruthRow
        name="Bound and truth"
        note={observations ? 'A measured y has no known channel, so there is no NMSE' : boundNote}
        figures={
          truth && [
            fixed(typeof boundDb === 'string' ? null : boundDb, 2),
            fixed(truth.pathCount || null, 0),
            fixed(toDb(truth.noiseVariance), 2),
          ]
        }
        isStale={isStale}
      />
      {!observations && (
        <TruthRow
          name="Oracle LMMSE"
          note={oracleNote(truth)}
          figures={[fixed(truth?.oracleDb ?? null, 2)]}
          isStale={Boolean(truth) && isStale}
        />
      )}
    </>
  );
}

export function ResultPanel(): ReactNode {
  const scores = useEstimatorScores();
  const { pilots } = useBand();
  const { scenario } = useSituation();
  const able = ESTIMATOR_IDS.filter((id) => takesPilots(id, pilots));
  const ableTitles = able.map((id) => ESTIMATORS[id].title);
  return (
    <Panel title="Result" className="not-desk:col-span-full" tools={<Advice />}>
      <table aria-label="Result" className="figures results">
        <colgroup className="max-md:hidden">
          <col className="w-54" />
          <col className="w-16 min-[1400px]:w-19" />
          <col className="w-11 min-[1400px]:w-16" />
          <col span={FIGURE_COUNT - 2} className="w-15.5 min-[1400px]:w-19" />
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
          {able.map((id) => (
            <EstimatorRow key={id} id={id} score={scores.get(id)} />
          ))}
          <TruthRows />
        </tbody>
      </table>
      {pilots > 1 && (
        <p className="text-muted mt-auto text-xs">
          The other estimators take one pilot subcarrier only, so use {listed(ableTitles, 'or')}.{' '}
          {aboutPilotEnergy(scenario.userPowerDbm !== null)}
        </p>
      )}
    </Panel>
  );
}
