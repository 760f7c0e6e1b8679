// The search for low side lobes, in a worker of its own.

import { proxy } from 'comlink';
import { createStore } from 'zustand';
import type { OptimizerApi } from '../../../../workers/optimizer.ts';
import { type Design, isMeasuredObjective } from '../../../design/design.ts';
import { agreeIn, isSameDesign } from '../../../design/fingerprint.ts';
import { populationMean } from '../../../grouping/explain.ts';
import type { OptimizationProgress } from '../../../grouping/optimize.ts';
import type { SearchSettings } from '../../../grouping/settings.ts';
import { nextTask } from '../../browser/next-task.ts';
import { type Readable, readable } from '../../browser/readable.ts';
import { type NoticeStore, noticeStore } from '../../notices/notice-store.ts';
import { spareNextFrame } from '../../plots/draw-queue.ts';
import { WorkerBridge } from '../../workers/bridge.ts';
import { optimizerBridge } from '../../workers/bridges.ts';
import { createLatestJob, type JobStatus } from '../../workers/latest-job.ts';
import { withCoreLent } from '../../workers/pool.ts';
import { type Workspace, workspace } from '../../workspace/workspace-store.ts';
import { optimizerSettings, type SettingsStore } from '../../workspace/optimizer-settings.ts';

/** The objective at one step: an ISL, or a PSL in dB. */
export interface CurvePoint {
  step: number;
  /** Null until a grouping meets the SRL limits. */
  best: number | null;
  mean: number | null;
}

export interface SideLobeRun extends JobStatus {
  /** The design when the run began. */
  before: Design;
  settings: SearchSettings;
  curve: readonly CurvePoint[];
  last: OptimizationProgress | null;
}

interface SideLobeStore extends Readable<{ run: SideLobeRun | null }> {
  /** Searches for the goal in the settings, if that goal is the ISL or the PSL. */
  start: () => Promise<void>;
  applyResult: (progress: OptimizationProgress) => void;
  /** Discards a run that has ended. */
  forget: () => void;
}

interface Parts {
  workspace: Workspace;
  settings: SettingsStore;
  notices: NoticeStore;
  bridge: Pick<WorkerBridge<OptimizerApi>, 'run'>;
}

/** A run's figures hold for another design that differs only in its grouping, locks or name. */
export const posesSameProblem = (first: Design, second: Design): boolean =>
  isSameDesign(first, { ...second, grouping: first.grouping }) &&
  first.constraints.srlSlack === second.constraints.srlSlack;

function toCurvePoint(progress: OptimizationProgress): CurvePoint {
  const { step, best } = progress;
  return {
    step,
    best: best.meetsSrlLimits ? (best.maxPslDb ?? best.maxIsl) : null,
    mean: populationMean(progress),
  };
}

export function createSideLobeStore({
  workspace: work,
  settings: chosen,
  notices,
  bridge,
}: Parts): SideLobeStore {
  const store = createStore<{ run: SideLobeRun | null }>(() => ({ run: null }));
  const jobs = createLatestJob();

  /** The record of the search is dropped if the constraints have changed, because it would not repeat the run. */
  const applyResult = ({ design: result }: OptimizationProgress, stepName = '“Apply result”'): void =>
    work.commitOrNotify(
      (design) => ({
        ...design,
        grouping: result.grouping,
        optimization: agreeIn(['constraints'], design, result) ? result.optimization : undefined,
      }),
      stepName,
    );

  /** Edits made meanwhile are never overwritten: the panel offers the result instead. */
  function conclude({ before, last }: SideLobeRun): void {
    const now = work.currentDesign();
    if (last?.outcome === 'improved' && isSameDesign(before, now) && agreeIn(['constraints'], before, now))
      applyResult(last, 'Optimize');
    if (!posesSameProblem(before, now)) {
      notices.notify(
        'warning',
        'The optimizer has ended, but its result is for an array, beams or slack that you have since changed. Run it again.',
      );
    }
  }

  async function start(): Promise<void> {
    const { objective, ...rest } = chosen.getState().settings;
    if (isMeasuredObjective(objective)) return;
    const settings = { ...rest, objective };
    const before = work.currentDesign();
    let run: SideLobeRun = { before, settings, curve: [], last: null, job: null, failure: null };
    const update = (changes: Partial<SideLobeRun>): void =>
      store.setState({ run: (run = { ...run, ...changes }) });

    await jobs.run(async ({ signal, ifLatest }) => {
      const report = (last: OptimizationProgress): Promise<void> => {
        ifLatest(() => update({ last, curve: [...run.curve, toCurvePoint(last)] }));
        return Promise.resolve();
      };
      const outcome = await withCoreLent(() =>
        bridge.run((worker) => worker.optimize(before, settings, proxy(report)), signal),
      );
      if (outcome?.ok === false) {
        ifLatest(() => update({ curve: [], last: null }));
        return outcome.message;
      }
      // A result moves most columns. The press of Stop, the board and the plots each get a task, so that none is long.
      await nextTask();
      spareNextFrame();
      ifLatest(() => conclude(run));
      return null;
    }, update);
  }

  return { ...readable(store), start, applyResult, forget: () => store.setState({ run: null }) };
}

export const sideLobeStore = createSideLobeStore({
  workspace,
  settings: optimizerSettings,
  notices: noticeStore,
  bridge: optimizerBridge(),
});
