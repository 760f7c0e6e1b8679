// The paper's results, and how each is reproduced. docs/results.md has what they come to.

import type { Design } from '../../../design/design.ts';
import { withGrouping } from '../../../design/edits.ts';
import { refusalOf } from '../../../design/input-error.ts';
import { patternLike } from '../../../design/patterns.ts';
import type { OptimizationProgress } from '../../../grouping/optimize.ts';
import { checkSize } from '../../../estimation/capacity.ts';
import type { Axis } from '../../../experiments/axes.ts';
import type { FigureKey } from '../../../experiments/measures.ts';
import type { SweepPlan } from '../../../experiments/plan.ts';
import { planSweep, type SweepRequest } from '../../../experiments/sweep-request.ts';
import type { RunRequest } from '../../../documents/run-record.ts';
import { type Chart, convergenceChart, horizontalChart, patternChart, verticalChart } from './figures.ts';

interface PaperSweep {
  sweep: (design: Design) => SweepPlan;
  axis: Axis;
  quantity: FigureKey;
}

export type PaperResult = { title: string; claim: string } & (
  | { ofDesign: (design: Design) => Chart }
  | { ofSearch: (history: readonly OptimizationProgress[]) => Chart }
  | PaperSweep
);

/** The paper gives the range of paths, but not that of the SNR. */
const SNR = { snrDb: [-10, -5, 0, 5, 10, 15, 20, 25] };
const PATHS = { paths: [6, 10, 14, 18, 22] };

export const STAND_IN =
  'We have neither the paper’s NMSE values nor its QuaDRiGa settings, so our sparse channel stands in.';

const byBeam =
  (lists: SweepRequest) =>
  (design: Design): SweepPlan => {
    const contiguous = withGrouping(design, patternLike('contiguous', design));
    return planSweep([design, { ...contiguous, name: 'Contiguous' }], {
      ...lists,
      beams: ['group-wise', 'random', 'wide'],
      estimators: ['sc-vbi'],
      trials: 500,
    });
  };

const COMPARED = ['gw-sc-vbi', 'gw-sc-vbi-published', 'sc-vbi', 'turbo-vbi', 'omp'] as const;

/** Turbo-VBI is left out where the design has too many RF chains for it. */
const byEstimator =
  (lists: SweepRequest) =>
  (design: Design): SweepPlan =>
    planSweep([design], {
      ...lists,
      estimators: COMPARED.filter((id) => id !== 'turbo-vbi' || !refusalOf(() => checkSize(design, id, 1))),
      trials: 100,
    });

export const PAPER_RESULTS: readonly PaperResult[] = [
  {
    title: 'Vertical ambiguity of the three beams',
    claim:
      'The paper finds that the wide beam has strong side lobes, which the group-wise and the random beam suppress.',
    ofDesign: verticalChart,
  },
  {
    title: 'Convergence of the EDA',
    claim: 'In the paper, the ISL falls from 0.08 to 0.04 within 50 generations.',
    ofSearch: convergenceChart,
  },
  {
    title: 'The optimized pattern',
    claim: 'In the paper, the optimizer spreads each group over the whole panel.',
    ofDesign: patternChart,
  },
  {
    title: 'Horizontal ambiguity by pattern',
    claim:
      'The paper finds that the random and the optimized pattern have a narrower main lobe than the contiguous one, and that the optimized pattern has lower side lobes than the random one.',
    ofDesign: horizontalChart,
  },
  {
    title: 'NMSE against SNR, by beam',
    claim: `With SC-VBI, the paper finds the group-wise beam ahead of the random one at every SNR, and further ahead once optimized. ${STAND_IN}`,
    sweep: byBeam(SNR),
    axis: 'snrDb',
    quantity: 'nmseDb',
  },
  {
    title: 'NMSE against paths, by beam',
    claim: `With SC-VBI at 5 dB, the paper finds that more paths raise the error of every beam, and that the beams keep their ranking. ${STAND_IN}`,
    sweep: byBeam(PATHS),
    axis: 'paths',
    quantity: 'nmseDb',
  },
  {
    title: 'NMSE against SNR, by estimator',
    claim: `The paper finds its three VBI methods alike, and well ahead of OMP. ${STAND_IN}`,
    sweep: byEstimator(SNR),
    axis: 'snrDb',
    quantity: 'nmseDb',
  },
  {
    title: 'NMSE against paths, by estimator',
    claim: `At 5 dB, the paper finds GW-SC-VBI close to SC-VBI and Turbo-VBI for any number of paths. ${STAND_IN}`,
    sweep: byEstimator(PATHS),
    axis: 'paths',
    quantity: 'nmseDb',
  },
  {
    title: 'Run times of the estimators',
    claim:
      'In MATLAB on a 2.5 GHz laptop, the paper measures 4.1 s for GW-SC-VBI, 12.8 s for SC-VBI, 63 s for Turbo-VBI and 2.1 s for OMP.',
    sweep: byEstimator({}),
    axis: 'snrDb',
    quantity: 'medianMs',
  },
];

/** The paper's result that started the run, if any did. */
export const paperResultOf = ({ title, claim }: RunRequest): (PaperResult & PaperSweep) | undefined =>
  PAPER_RESULTS.filter((result) => 'sweep' in result).find((result) => claim && result.title === title);
