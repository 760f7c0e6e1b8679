import { proxy } from 'comlink';
import * as z from 'zod';
import { createStore } from 'zustand';
import type { OptimizerApi } from '../../../../workers/optimizer.ts';
import type { Design } from '../../../design/design.ts';
import { agreeIn, isSameDesign } from '../../../design/fingerprint.ts';
import { refusalOf } from '../../../design/input-error.ts';
import type { OptimizationProgress } from '../../../grouping/optimize.ts';
import { OBJECTIVES } from '../../../grouping/problem.ts';
import {
  METHODS,
  OPTIMIZE_DEFAULTS,
  type OptimizeOptions,
  searchSettings,
  type SearchSettings,
} from '../../../grouping/settings.ts';
import { oneOf } from '../../../formats/documents/scenario-schema.ts';
import { type Readable, readable } from '../../browser/readable.ts';
import { type NoticeStore, noticeStore } from '../../notices/notice-store.ts';
import { type SavedWork, savedWork } from '../../storage/saved-work.ts';
import { WorkerBridge } from '../../workers/bridge.ts';
import { optimizerBridge } from '../../workers/bridges.ts';
import { type Workspace, workspace } from '../../workspace/workspace-store.ts';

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

interface OptimizerStore extends Readable<OptimizerState> {
  /** Returns the reason if they are refused. A new method or effort chooses the EDA's sizes afresh. */
  changeSettings: (changes: Partial<SearchSettings>) => string | null;
  showSettings: (showsSettings: boolean) => void;
  start: () => Promise<void>;
  applyResult: (progress: OptimizationProgress) => void;
  restore: () => void;
}

interface Parts {
  workspace: Workspace;
  notices: NoticeStore;
  savedWork: SavedWork;
  bridge: Pick<WorkerBridge<OptimizerApi>, 'run'>;
}

const number = z.number('a number');
const storedSchema = z.object({
  method: oneOf(METHODS),
  objective: oneOf(OBJECTIVES),
  effort: number,
  seed: number,
  population: number.optional(),
  selected: number.optional(),
  generations: number.optional(),
});

/** A run's figures hold for another design that differs only in its grouping, locks or name. */
export const posesSameProblem = (first: Design, second: Design): boolean =>
  isSameDesign(first, { ...second, grouping: first.grouping }) &&
  first.constraints.srlSlack === second.constraints.srlSlack;

export const movesLockedColumn = ({ constraints, grouping }: Design, result: Design): boolean =>
  constraints.lockedColumns.some((column) => grouping[column] !== result.grouping[column]);

function toCurvePoint({ step, best, population }: OptimizationProgress): CurvePoint {
  return {
    step,
    best: best.meetsSrlLimits ? (best.maxPslDb ?? best.maxIsl) : null,
    mean: population?.meanPslDb ?? population?.meanIsl ?? null,
  };
}

export function createOptimizerStore({
  workspace: work,
  notices,
  savedWork: { remember },
  bridge,
}: Parts): OptimizerStore {
  const store = createStore<OptimizerState>(() => ({
    settings: OPTIMIZE_DEFAULTS,
    run: null,
    showsSettings: true,
  }));
  const setSettings = (options: OptimizeOptions): void =>
    store.setState({ settings: searchSettings(options) });

  /** Under other locks, the record would not repeat the run. */
  const applyResult = ({ design: result }: OptimizationProgress): void =>
    work.commitOrNotify((design) => ({
      ...design,
      grouping: result.grouping,
      optimization: agreeIn(['constraints'], design, result) ? result.optimization : undefined,
    }));

  async function start(): Promise<void> {
    const controller = new AbortController();
    const [{ settings }, before] = [store.getState(), work.currentDesign()];
    let run: OptimizerRun = { before, settings, curve: [], last: null, controller, failure: null };
    store.setState({ run, showsSettings: false });
    const update = (changes: Partial<OptimizerRun>): void => {
      if (store.getState().run === run) store.setState({ run: (run = { ...run, ...changes }) });
    };
    const report = (last: OptimizationProgress): Promise<void> => {
      if (run.controller) update({ last, curve: [...run.curve, toCurvePoint(last)] });
      return Promise.resolve();
    };
    const outcome = await bridge.run(
      (worker) => worker.optimize(before, settings, proxy(report)),
      controller.signal,
    );
    if (outcome?.ok === false)
      return update({ controller: null, curve: [], last: null, failure: outcome.message });

    // Edits made meanwhile are never overwritten: the panel offers the result instead.
    const now = work.currentDesign();
    if (
      run.last?.outcome === 'improved' &&
      isSameDesign(before, now) &&
      agreeIn(['constraints'], before, now)
    )
      applyResult(run.last);
    update({ controller: null });
    if (!posesSameProblem(before, now)) {
      notices.notify(
        'warning',
        'The optimiser has ended, but its result is for an array, beams or slack that you have since changed. Run it again.',
      );
    }
  }

  return {
    ...readable(store),
    start,
    applyResult,
    showSettings: (showsSettings) => store.setState({ showsSettings }),
    changeSettings(changes) {
      const { method, objective, effort, seed, ...sizes } = store.getState().settings;
      const keepsSizes = !('method' in changes || 'effort' in changes);
      return refusalOf(() =>
        setSettings({ method, objective, effort, seed, ...(keepsSizes && sizes), ...changes }),
      );
    },
    restore: () =>
      remember({
        name: 'optimiser-settings',
        schema: storedSchema,
        store,
        pick: ({ settings }) => settings,
        apply: setSettings,
      }),
  };
}

export const optimizerStore = createOptimizerStore({
  workspace,
  notices: noticeStore,
  savedWork,
  bridge: optimizerBridge(),
});
export const { changeSettings, applyResult, start: startOptimizer } = optimizerStore;
