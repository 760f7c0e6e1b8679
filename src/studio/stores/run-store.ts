// The sweeps that were run or opened since the page was loaded, and what the Experiments view shows.

import { create } from 'zustand';
import { throttled } from '../../../workers/throttle.ts';
import type { Design, Grouping } from '../../design/design.ts';
import { attempt } from '../../design/input-error.ts';
import { planDifference } from '../../experiments/merge.ts';
import { notesOnMethod } from '../../experiments/notes.ts';
import { AXES, type Axis, type SweepPlan } from '../../experiments/plan.ts';
import { summarise, type SweepPoint } from '../../experiments/summary.ts';
import { createSweep, ownTrials, type Sweep, wouldLoseTrials } from '../../experiments/sweep.ts';
import { regroupingTasks, trialTasks } from '../../experiments/tasks.ts';
import { variantsToRegroup } from '../../experiments/variants.ts';
import { checkReading, type Reading } from '../../formats/imports/reading.ts';
import { isOwnRelease, type ParsedResult } from '../../formats/documents/result-file.ts';
import { BATCH_MS, runTasks } from '../workers/pool.ts';
import { withContent } from './file-store.ts';
import { fillForm } from './sweep-form-store.ts';

export type Quantity = 'nmseDb' | 'medianDb' | 'medianMs';

export interface RunRequest {
  title: string;
  axis: Axis;
  quantity: Quantity;
  /** The user's design as it was when it took part, or null. */
  own: Design | null;
  /** What the paper says of this result, if it is one of the paper's. */
  claim?: string;
}

export interface Run extends RunRequest {
  id: number;
  sweep: Sweep;
  /** One for each of the sweep's points. */
  summaries: readonly SweepPoint[];
  notes: readonly string[];
  /** Set while it runs. */
  controller: AbortController | null;
  failure: string | null;
  /** The release that made it, if it came from a file. */
  release?: string;
}

interface RunState {
  /** The latest first. */
  runs: readonly Run[];
  /** A run's id, or the key of one of the paper's figures. */
  shown: number | string | null;
  /** The last one, which can still be brought back. */
  discarded: Run | null;
}

export const useRuns = create<RunState>(() => ({ runs: [], shown: null, discarded: null }));

const REFRESH_MS = 300;
/** A summary sorts its trials, so in a long run it waits until they have grown by this factor. */
const GROWTH = 1.02;
let lastId = 0;

export function changeRun(id: number, changes: Partial<Run>): void {
  useRuns.setState(({ runs }) => ({
    runs: runs.map((run) => (run.id === id ? { ...run, ...changes } : run)),
  }));
}

function stopRuns(): void {
  for (const { controller } of useRuns.getState().runs) controller?.abort();
}

export function showRun({ id, sweep, axis }: Run): void {
  fillForm(sweep.plan, axis);
  useRuns.setState({ shown: id });
}

export function discardRun(run: Run): void {
  run.controller?.abort();
  useRuns.setState(({ runs, shown }) => ({
    runs: runs.filter(({ id }) => id !== run.id),
    shown: shown === run.id ? null : shown,
    discarded: run,
  }));
}

export function restoreRun(run: Run): void {
  const restored = { ...run, summaries: summariesOf(run.sweep), controller: null };
  useRuns.setState(({ runs }) => ({ runs: [restored, ...runs], discarded: null }));
  showRun(restored);
}

export const needsGroupings = ({ plan, groupings }: Sweep): boolean =>
  groupings.length < variantsToRegroup(plan).length;

function summariesOf(sweep: Sweep, earlier: readonly SweepPoint[] = []): SweepPoint[] {
  return sweep.points.map((point, index) => {
    const trials = Math.min(point.tally.count, ownTrials(sweep));
    const known = earlier.at(index);
    const isFresh =
      known && (trials === known.trials || (trials < GROWTH * known.trials && trials < ownTrials(sweep)));
    return isFresh ? known : summarise(sweep, point);
  });
}

function addRun(request: RunRequest & Pick<Run, 'release'>, sweep: Sweep): Run {
  const notes = needsGroupings(sweep) ? [] : notesOnMethod(sweep);
  const run = {
    ...request,
    id: ++lastId,
    sweep,
    summaries: summariesOf(sweep),
    notes,
    controller: null,
    failure: null,
  };
  useRuns.setState(({ runs }) => ({ runs: [run, ...runs], shown: run.id }));
  return run;
}

export function openRun(title: string, { sweep, release }: ParsedResult): void {
  const axis = AXES.reduce((longest, each) =>
    sweep.plan[each].length > sweep.plan[longest].length ? each : longest,
  );
  showRun(addRun({ title, axis, quantity: 'nmseDb', own: null, release }, sweep));
}

/** How the latest run over a file of that name read it. */
export function readingOfRun(fileName: string): Reading {
  const channels = useRuns.getState().runs.map(({ sweep }) => sweep.plan.channel);
  const reading =
    channels.filter((each) => typeof each !== 'string').find(({ name }) => name === fileName)?.reading ?? {};
  return attempt(() => checkReading(reading)).ok ? reading : {};
}

/** Why no trials can be added, or null. Those of different releases are never mixed. */
export function whyNotExtensible({ release, sweep }: Run): string | null {
  if (release !== undefined && !isOwnRelease(release))
    return `Made by Beam Studio ${release}, so this release cannot extend it.`;
  const channel = withContent(sweep.plan.channel);
  return typeof channel === 'string' || channel.content
    ? null
    : `To add trials, open ${channel.name}. It must hold the same channels, read the same way.`;
}

/** Goes on until each point has so many trials. One sweep runs at a time, so this stops any other. */
export async function continueRun({ id, sweep: before }: Run, trials: number): Promise<void> {
  stopRuns();
  const controller = new AbortController();
  const { signal } = controller;
  let sweep = createSweep({ ...before.plan, channel: withContent(before.plan.channel), trials }, before);
  let summaries = summariesOf(sweep);
  changeRun(id, { sweep, summaries, controller, failure: null });
  let failure: string | null = null;
  if (needsGroupings(sweep)) {
    const groupings: Grouping[] = [];
    failure = await runTasks('sweep', regroupingTasks(sweep.plan, groupings), signal, () => {});
    if (!failure && !signal.aborted) {
      sweep = createSweep(sweep.plan, { shard: sweep.shard, groupings });
      changeRun(id, { sweep, notes: notesOnMethod(sweep) });
    }
  }
  const refresh = throttled(REFRESH_MS, () =>
    changeRun(id, { summaries: (summaries = summariesOf(sweep, summaries)) }),
  );
  failure ??= await runTasks('sweep', trialTasks(sweep, BATCH_MS), signal, refresh);
  const isLatest = useRuns.getState().runs.some((run) => run.controller === controller);
  if (isLatest) changeRun(id, { summaries: summariesOf(sweep), controller: null, failure });
}

/** A run that is the same as the plan in all but the number of trials. */
export function runToExtend(runs: readonly Run[], plan: SweepPlan): Run | undefined {
  return runs.find(
    (run) => !whyNotExtensible(run) && run.sweep.shard.count === 1 && !planDifference(run.sweep.plan, plan),
  );
}

/** No trial is run twice, and none is lost: a plan with fewer than are done becomes a run of its own. */
export function startRun(request: RunRequest, plan: SweepPlan): Promise<void> {
  const earlier = runToExtend(useRuns.getState().runs, plan);
  if (!earlier || wouldLoseTrials(earlier.sweep, plan.trials)) {
    return continueRun(addRun(request, createSweep(plan, earlier?.sweep)), plan.trials);
  }
  const isAnotherQuestion = request.claim !== undefined || request.axis !== earlier.axis;
  changeRun(earlier.id, isAnotherQuestion ? { claim: undefined, ...request } : { own: request.own });
  useRuns.setState({ shown: earlier.id });
  return continueRun(earlier, plan.trials);
}

// A reload would end the sweep.
window.addEventListener('beforeunload', (event) => {
  if (useRuns.getState().runs.some(({ controller }) => controller)) event.preventDefault();
});
