import { create } from 'zustand';
import type { EstimatorApi } from '../../../workers/estimator.ts';
import type { Design } from '../../design/design.ts';
import type { Scenario, Trial } from '../../experiments/trial.ts';
import { WorkerBridge } from '../workers/bridge.ts';
import { agreeIn, currentDesign, useDesign } from './design-store.ts';
import { notify } from './notice-store.ts';

interface EstimateResult {
  design: Design;
  scenario: Required<Scenario>;
  trial: Trial;
}

interface EstimateState {
  scenario: Required<Scenario>;
  result: EstimateResult | null;
  /** Set while the worker runs. */
  controller: AbortController | null;
}

export const useEstimate = create<EstimateState>(() => ({
  scenario: { snrDb: 5, seed: 1 },
  result: null,
  controller: null,
}));

const bridge = new WorkerBridge<EstimatorApi>(
  () => new Worker(new URL('../../../workers/estimator.ts', import.meta.url), { type: 'module' }),
);

export async function startEstimate(): Promise<void> {
  const controller = new AbortController();
  useEstimate.setState({ controller });
  const design = currentDesign();
  const { scenario } = useEstimate.getState();
  const outcome = await bridge.run((estimate) => estimate(design, scenario), controller.signal);
  useEstimate.setState({ controller: null });
  if (outcome?.ok) useEstimate.setState({ result: { design, scenario, trial: outcome.value } });
  else if (outcome) notify('error', outcome.message);
}

/** The last trial, unless the design or the channel has changed since. */
export function useCurrentTrial(): Trial | null {
  const design = useDesign();
  const { scenario, result } = useEstimate();
  const isCurrent =
    result?.scenario.snrDb === scenario.snrDb &&
    result.scenario.seed === scenario.seed &&
    agreeIn(['array', 'beams', 'grouping'], result.design, design);
  return isCurrent ? result.trial : null;
}
