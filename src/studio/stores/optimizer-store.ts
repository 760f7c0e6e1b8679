import { proxy } from 'comlink';
import { create } from 'zustand';
import type { Design } from '../../design/design.ts';
import { refusalOf } from '../../design/input-error.ts';
import type { OptimizationProgress } from '../../grouping/optimize.ts';
import { OPTIMIZE_DEFAULTS, type SearchSettings, searchSettings } from '../../grouping/settings.ts';
import { optimizerBridge } from '../workers/bridges.ts';
import { agreeIn, commitOrNotify, currentDesign } from './design-store.ts';
import { notify } from './notice-store.ts';

/** The objective at one step: an ISL, or a PSL in dB. */
export interface CurvePoint {
  step: number;
  /** Null until a grouping meets the SRL limits. */
  best: number | null;
  mean: number | null;
}

export interface OptimizerRun {
  /** The design when the run began. */
  before: Design;
  settings: SearchSettings;
  curve: readonly CurvePoint[];
  last: OptimizationProgress | null;
  /** Null once the search has ended. */
  controller: AbortController | null;
  failure: string | null;
}

interface OptimizerState {
  settings: SearchSettings;
  run: OptimizerRun | null;
  showsSettings: boolean;
}

export const useOptimizer = create<OptimizerState>(() => ({
  settings: OPTIMIZE_DEFAULTS,
  run: null,
  showsSettings: true,
}));

const optimizer = optimizerBridge();

/** Returns the reason if they are refused. A new method or effort chooses the EDA's sizes afresh. */
export function changeSettings(changes: Partial<SearchSettings>): string | null {
  const { method, objective, effort, seed, ...sizes } = useOptimizer.getState().settings;
  const keepsSizes = !('method' in changes || 'effort' in changes);
  const settings = { method, objective, effort, seed, ...(keepsSizes && sizes), ...changes };
  return refusalOf(() => useOptimizer.setState({ settings: searchSettings(settings) }));
}

/** A run's figures hold for another design that differs only in its grouping, locks or name. */
export const posesSameProblem = (first: Design, second: Design): boolean =>
  agreeIn(['array', 'beams'], first, second) && first.constraints.srlSlack === second.constraints.srlSlack;

export const movesLockedColumn = ({ constraints, grouping }: Design, result: Design): boolean =>
  constraints.lockedColumns.some((column) => grouping[column] !== result.grouping[column]);

/** Under other locks, the record would not repeat the run. */
export function applyResult({ design: result }: OptimizationProgress): void {
  commitOrNotify((design) => ({
    ...design,
    grouping: result.grouping,
    optimization: agreeIn(['constraints'], design, result) ? result.optimization : undefined,
  }));
}

function toCurvePoint({ step, best, population }: OptimizationProgress): CurvePoint {
  return {
    step,
    best: best.meetsSrlLimits ? (best.maxPslDb ?? best.maxIsl) : null,
    mean: population?.meanPslDb ?? population?.meanIsl ?? null,
  };
}

export async function startOptimizer(): Promise<void> {
  const controller = new AbortController();
  const { settings } = useOptimizer.getState();
  const before = currentDesign();
  let run: OptimizerRun = {
    before,
    settings,
    curve: [],
    last: null,
    controller,
    failure: null,
  };
  useOptimizer.setState({ run, showsSettings: false });
  const update = (changes: Partial<OptimizerRun>): void => {
    if (useOptimizer.getState().run === run) useOptimizer.setState({ run: (run = { ...run, ...changes }) });
  };
  const report = (last: OptimizationProgress): Promise<void> => {
    if (run.controller) update({ last, curve: [...run.curve, toCurvePoint(last)] });
    return Promise.resolve();
  };
  const outcome = await optimizer.run(
    (worker) => worker.optimize(before, settings, proxy(report)),
    controller.signal,
  );
  if (outcome?.ok === false)
    return update({ controller: null, curve: [], last: null, failure: outcome.message });

  // Edits made meanwhile are never overwritten: the panel offers the result instead.
  const result = run.last?.outcome === 'improved' ? run.last : null;
  if (result && agreeIn(['array', 'beams', 'constraints', 'grouping'], before, currentDesign()))
    applyResult(result);
  update({ controller: null });
  if (!posesSameProblem(before, currentDesign())) {
    notify(
      'warning',
      'The optimiser has ended, but its result is for an array, beams or slack that you have since changed. Run it again.',
    );
  }
}
