// The sweeps that were run or opened, in any tab, and what the Experiments view shows.

import * as z from 'zod';
import { createStore } from 'zustand';
import { throttled } from '../../../workers/throttle.ts';
import type { Grouping } from '../../design/design.ts';
import { AXES } from '../../experiments/axes.ts';
import type { NamedSweep } from '../../experiments/merge.ts';
import { shownFigures, type SweepPlan } from '../../experiments/plan.ts';
import { createSweep, wouldLoseTrials } from '../../experiments/sweep.ts';
import { regroupingTasks, trialTasks } from '../../experiments/tasks.ts';
import { type RunRequest, type StoredRun, storedRunIn, toRunRecord } from '../../documents/run-record.ts';
import { indexedDatabase } from '../browser/database.ts';
import { randomKey } from '../browser/random-key.ts';
import { type Readable, readable } from '../browser/readable.ts';
import { noticeStore } from '../notices/notice-store.ts';
import { createRecordStore, type RecordStore } from '../storage/record-store.ts';
import { type SavedWork, savedWork } from '../storage/saved-work.ts';
import { createLatestJob, type BackgroundJob } from '../workers/latest-job.ts';
import { BATCH_MS, runTasks } from '../workers/pool.ts';
import { type FileState, fileStore, withContent } from '../workspace/file-store.ts';
import { type SweepFormStore, sweepFormStore } from './form/sweep-form-store.ts';
import { needsGroupings, restingRun, type Run, runToExtend, summariesOf } from './run.ts';

interface RunState {
  /** The latest first. */
  runs: readonly Run[];
  /** A run's id, or the title of one of the paper's results. */
  shown: string | null;
  /** The run that was discarded last, which can still be brought back. */
  discarded: Run | null;
}

export interface RunStore extends Readable<RunState> {
  records: RecordStore;
  /**
   * Extends a matching run, so that no trial is run twice. A plan with fewer trials than that run has done becomes a
   * new run.
   */
  start: (request: RunRequest, plan: SweepPlan) => Promise<void>;
  /** Runs until each point has this many trials. Only one sweep runs at a time, so this stops any other. */
  extend: (run: Run, trials: number) => Promise<void>;
  /** Adds a run for each result. Several results are drawn in one plot. */
  open: (results: readonly NamedSweep[]) => void;
  /** Shows the run, and sets the form to repeat it. */
  show: (run: Run) => void;
  /** Null shows the list of the paper's results. */
  showPaperResult: (title: string | null) => void;
  plot: (
    run: Run,
    changes: Partial<Pick<Run, 'axis' | 'quantity' | 'drawnWith' | 'name' | 'legend'>>,
  ) => void;
  discard: (run: Run) => Promise<void>;
  bringBack: (run: Run) => void;
  /** Saves the sweep that is running. Returns false if there is none. */
  saveRunning: () => boolean;
  /** Lists the stored runs that are not listed yet. */
  catchUp: () => Promise<void>;
  restore: () => Promise<void>;
}

interface Parts {
  records: RecordStore;
  files: Readable<FileState>;
  form: Pick<SweepFormStore, 'fill'>;
  savedWork: SavedWork;
  runTasks: typeof runTasks;
}

const REFRESH_MS = 300;
/** The most work that is lost in a crash, or in a reload despite the warning. */
const SAVE_EVERY_MS = 3000;

export function createRunStore({
  records,
  files,
  form,
  savedWork: { remember },
  runTasks: perform,
}: Parts): RunStore {
  const store = createStore<RunState>(() => ({ runs: [], shown: null, discarded: null }));
  const { getState, setState } = store;
  const jobs = createLatestJob();
  const find = (id: string): Run | undefined => getState().runs.find((run) => run.id === id);
  const change = (id: string, changes: Partial<Run>): void =>
    setState(({ runs }) => ({ runs: runs.map((run) => (run.id === id ? { ...run, ...changes } : run)) }));
  const list = (added: readonly Run[]): void =>
    setState(({ runs }) => ({ runs: [...added, ...runs].sort((a, b) => b.startedAt - a.startedAt) }));

  /** Before its groupings are found, a run has nothing to keep. */
  async function save(id: string): Promise<void> {
    const run = find(id);
    if (run && !needsGroupings(run.sweep))
      await records.save(id, run.title, (stored) => toRunRecord(run, stored));
  }

  function show({ id, sweep, axis }: Run): void {
    form.fill(sweep.plan, axis);
    setState({ shown: id });
  }

  function add(run: Omit<StoredRun, 'startedAt'>): Run {
    const added = restingRun(randomKey(), { ...run, startedAt: Date.now() });
    list([added]);
    setState({ shown: added.id });
    return added;
  }

  function extend({ id, sweep: before }: Run, trials: number): Promise<void> {
    let sweep = createSweep(
      { ...before.plan, channel: withContent(files.getState(), before.plan.channel), trials },
      before,
    );

    async function work({ signal, ifLatest }: BackgroundJob): Promise<string | null> {
      if (needsGroupings(sweep)) {
        const groupings: Grouping[] = [];
        const failure = await perform('sweep', regroupingTasks(sweep.plan, groupings), signal, () => {});
        if (failure || signal.aborted) return failure;
        sweep = createSweep(sweep.plan, { shard: sweep.shard, groupings });
        change(id, { sweep });
      }
      const refresh = throttled(REFRESH_MS, () =>
        ifLatest(() => change(id, { summaries: summariesOf(sweep, find(id)?.summaries) })),
      );
      const saveNowAndThen = throttled(SAVE_EVERY_MS, () => void save(id));
      const failure = await perform('sweep', trialTasks(sweep, BATCH_MS), signal, () => {
        refresh();
        saveNowAndThen();
      });
      const saving = save(id);
      // A stop shows at once. A finished run shows as finished only once it is saved, so that a reload keeps it.
      if (!signal.aborted) await saving;
      return failure;
    }

    return jobs.run(work, (status) => change(id, { ...status, sweep, summaries: summariesOf(sweep) }));
  }

  async function catchUp(): Promise<void> {
    const stored = await records.readNew(storedRunIn, (key) => find(key) !== undefined);
    list(stored.filter(({ key }) => !find(key)).map(({ key, value }) => restingRun(key, value)));
  }

  return {
    ...readable(store),
    records,
    extend,
    show,
    catchUp,
    showPaperResult: (shown) => setState({ shown }),
    start(request, plan) {
      const earlier = runToExtend(getState().runs, plan, files.getState());
      if (!earlier || wouldLoseTrials(earlier.sweep, plan.trials))
        return extend(add({ ...request, sweep: createSweep(plan, earlier?.sweep) }), plan.trials);
      const isAnotherQuestion = request.claim !== undefined || request.axis !== earlier.axis;
      change(earlier.id, isAnotherQuestion ? { claim: undefined, ...request } : { own: request.own });
      setState({ shown: earlier.id });
      return extend(earlier, plan.trials);
    },
    open(results) {
      const opened = results.map(({ name: title, sweep, release }) => {
        const axis = AXES.reduce((longest, each) =>
          sweep.plan[each].length > sweep.plan[longest].length ? each : longest,
        );
        return add({ title, axis, quantity: shownFigures(sweep.plan)[0], own: null, release, sweep });
      });
      const [first, ...others] = opened;
      if (others.length > 0) change(first.id, { drawnWith: others.map(({ id }) => id) });
      show(first);
      for (const { id } of opened) void save(id);
    },
    plot({ id }, changes) {
      change(id, changes);
      void save(id);
    },
    discard(run) {
      if (find(run.id)?.job) jobs.abandon();
      setState(({ runs, shown }) => ({
        runs: runs.filter(({ id }) => id !== run.id),
        shown: shown === run.id ? null : shown,
        discarded: run,
      }));
      return records.remove(run.id);
    },
    bringBack(run) {
      list([restingRun(run.id, run)]);
      setState({ discarded: null });
      show(run);
      void save(run.id);
    },
    saveRunning() {
      const running = getState().runs.find(({ job }) => job);
      if (running) void save(running.id);
      return running !== undefined;
    },
    restore() {
      remember({
        name: 'shown-run',
        schema: z.object({ shown: z.string('text').nullable() }),
        store,
        pick: ({ shown }) => ({ shown }),
        apply: setState,
        isPerTab: true,
      });
      return catchUp();
    },
  };
}

export const runStore = createRunStore({
  records: createRecordStore('run', indexedDatabase('runs'), noticeStore),
  files: fileStore,
  form: sweepFormStore,
  savedWork,
  runTasks,
});
