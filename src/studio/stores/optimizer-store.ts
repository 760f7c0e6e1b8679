import { proxy } from 'comlink';
import { create } from 'zustand';
import type { OptimizerApi } from '../../../workers/optimizer.ts';
import type { Design } from '../../design/design.ts';
import type { OptimizationProgress } from '../../grouping/optimize.ts';
import { WorkerBridge } from '../workers/bridge.ts';
import { agreeIn, commitOrNotify, currentDesign } from './design-store.ts';

export interface OptimizerRun {
  /** The design when the run began. */
  before: Design;
  /** One for each generation so far. */
  history: readonly OptimizationProgress[];
  /** Null once the run has ended. */
  controller: AbortController | null;
  failure: string | null;
}

export const useOptimizer = create<{ seed: number; run: OptimizerRun | null }>(() => ({
  seed: 1,
  run: null,
}));

const bridge = new WorkerBridge<OptimizerApi>(
  () => new Worker(new URL('../../../workers/optimizer.ts', import.meta.url), { type: 'module' }),
);

/** A grouping found for one design holds for another that differs only in its grouping or name. */
export const posesSameProblem = (first: Design, second: Design): boolean =>
  agreeIn(['array', 'beams', 'constraints'], first, second);

export function applyResult({ design: { grouping, optimization } }: OptimizationProgress): void {
  commitOrNotify((design) => ({ ...design, grouping, optimization }));
}

export async function startOptimizer(): Promise<void> {
  const controller = new AbortController();
  let run: OptimizerRun = { before: currentDesign(), history: [], controller, failure: null };
  const update = (changes: Partial<OptimizerRun>): void =>
    useOptimizer.setState({ run: (run = { ...run, ...changes }) });
  const report = (progress: OptimizationProgress): Promise<void> => {
    if (run.controller) update({ history: [...run.history, progress] });
    return Promise.resolve();
  };
  update({});
  const { seed } = useOptimizer.getState();
  const outcome = await bridge.run(
    (optimize) => optimize(run.before, seed, proxy(report)),
    controller.signal,
  );
  if (outcome?.ok === false) return update({ controller: null, history: [], failure: outcome.message });

  // Edits made meanwhile are never overwritten: the panel offers the result instead.
  const last = run.history.at(-1);
  const isUntouched = agreeIn(['array', 'beams', 'constraints', 'grouping'], run.before, currentDesign());
  if (last?.outcome === 'improved' && isUntouched) applyResult(last);
  update({ controller: null });
}
