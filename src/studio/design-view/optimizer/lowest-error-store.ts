// The search for the lowest error or the lowest beamforming loss, on the workers of the pool.

import { deepEqual } from 'fast-equals';
import { createStore } from 'zustand';
import { throttled } from '../../../../workers/throttle.ts';
import type { Design, MeasuredObjective } from '../../../design/design.ts';
import { agreeIn, isSameDesign } from '../../../design/fingerprint.ts';
import { scenarioFingerprint, splitSaved } from '../../../scenario/scenario.ts';
import type { SearchProgress } from '../../../optimization/design-search.ts';
import type { DesignSearchResult } from '../../../optimization/result.ts';
import type { Variable } from '../../../optimization/variables.ts';
import { type Readable, readable } from '../../browser/readable.ts';
import { type NoticeStore, noticeStore } from '../../notices/notice-store.ts';
import { createLatestJob, type JobStatus } from '../../workers/latest-job.ts';
import { runTasks } from '../../workers/pool.ts';
import { type FileStore, fileStore, withContent } from '../../workspace/file-store.ts';
import type { Work } from '../../workspace/work.ts';
import { type Workspace, workspace } from '../../workspace/workspace-store.ts';
import {
  goalOf,
  measuredObjectiveOf,
  optimizerSettings,
  type SettingsStore,
} from '../../workspace/optimizer-settings.ts';

type Problem = Pick<Work, 'design' | 'scenario'>;

export interface LowestErrorRun extends JobStatus {
  /** As they were when the run began. */
  before: Problem;
  objective: MeasuredObjective;
  vary?: readonly Variable[];
  progress: SearchProgress;
  /** During the run, this is the result that Stop would give. */
  result: DesignSearchResult | null;
}

interface LowestErrorStore extends Readable<{ run: LowestErrorRun | null }> {
  start: () => Promise<void>;
  /** As one undo step, which leaves the design from before among the recent ones. */
  applyResult: (result: DesignSearchResult) => void;
  /** Discards a run that has ended. */
  forget: () => void;
}

interface Parts {
  workspace: Workspace;
  files: FileStore;
  settings: SettingsStore;
  notices: NoticeStore;
  runTasks: typeof runTasks;
}

const REFRESH_MS = 100;
const NOT_LOADED =
  'The search could not be loaded. Check the connection, and reload the page: your work is kept.';
const OVERTAKEN = 'Optimize has stopped, because the panel, the locks or the scenario changed. Run it again.';

const lockedGroups = ({ constraints, grouping }: Design): number[][] =>
  constraints.lockedColumns.map((column) => [column, grouping[column]]);

/** A result stays valid after an edit of the edges, G or the unlocked columns. */
export const isSameProblem = (first: Problem, second: Problem): boolean =>
  agreeIn(['array'], first.design, second.design) &&
  deepEqual(lockedGroups(first.design), lockedGroups(second.design)) &&
  scenarioFingerprint(first.scenario) === scenarioFingerprint(second.scenario);

export function createLowestErrorStore({
  workspace: work,
  files,
  settings,
  notices,
  runTasks,
}: Parts): LowestErrorStore {
  const store = createStore<{ run: LowestErrorRun | null }>(() => ({ run: null }));
  const jobs = createLatestJob();

  function applyResult(result: DesignSearchResult, stepName = '“Apply result”'): void {
    const { beams, grouping, optimization } = splitSaved(result.design).design;
    const { elevationEdgesDeg } = beams;
    work.supersede(
      (design) => ({
        ...design,
        beams: { ...design.beams, elevationEdgesDeg },
        grouping,
        optimization,
      }),
      stepName,
    );
  }

  async function start(): Promise<void> {
    const { design, scenario } = work.getState();
    const before = { design, scenario };
    const chosen = settings.getState().settings;
    const { vary, effort, seed } = chosen;
    const objective = measuredObjectiveOf(goalOf(chosen, scenario), scenario);
    let run: LowestErrorRun = {
      before,
      objective,
      vary,
      job: null,
      progress: { activity: 'Starting', share: 0 },
      result: null,
      failure: null,
    };
    const update = (changes: Partial<LowestErrorRun>): void =>
      store.setState({ run: (run = { ...run, ...changes }) });

    const options = {
      ...scenario,
      channel: withContent(files.getState(), scenario.channel),
      objective,
      vary,
      effort,
      seed,
    };

    await jobs.run(async ({ signal, stop, ifLatest }) => {
      const code = await import('../../../optimization/design-search.ts').catch(() => null);
      if (!code) return NOT_LOADED;
      const search = new code.DesignSearch(design, options);
      const isOvertaken = (): boolean => !isSameProblem(before, work.getState());
      const unsubscribe = work.subscribe(() => isOvertaken() && stop());
      const report = throttled(REFRESH_MS, () =>
        ifLatest(() => update({ progress: search.progress, result: search.result })),
      );
      const failure = await runTasks('search', search.tasks, signal, report);
      unsubscribe();
      ifLatest(() => {
        if (isOvertaken()) {
          jobs.abandon();
          store.setState({ run: null });
          return notices.notify('warning', OVERTAKEN);
        }
        // Edits made meanwhile are never overwritten: the panel offers the result instead.
        const { result } = search;
        if (!failure && result.outcome === 'improved' && isSameDesign(design, work.currentDesign()))
          applyResult(result, 'Optimize');
        update({ result });
      });
      return failure;
    }, update);
  }

  return { ...readable(store), start, applyResult, forget: () => store.setState({ run: null }) };
}

export const lowestErrorStore = createLowestErrorStore({
  workspace,
  files: fileStore,
  settings: optimizerSettings,
  notices: noticeStore,
  runTasks,
});
