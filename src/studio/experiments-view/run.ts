// A sweep as the Experiments view holds it.

import { counted } from '../../design/wording.ts';
import { isOwnContender } from '../../estimation/registry.ts';
import { lacksContent } from '../../scenario/channel.ts';
import { planDifference } from '../../experiments/merge.ts';
import type { SweepPlan } from '../../experiments/plan.ts';
import { summarise, type SweepPoint } from '../../experiments/summary.ts';
import { isPartial, ownTrials, type Sweep } from '../../experiments/sweep.ts';
import { variantsToRegroup } from '../../experiments/variants.ts';
import { isOwnRelease } from '../../documents/result-file.ts';
import type { StoredRun } from '../../documents/run-record.ts';
import type { JobStatus } from '../workers/latest-job.ts';
import { correctedFileFor, type FileState, withContent } from '../workspace/file-store.ts';
import { channelTitle } from '../workspace/titles.ts';

export interface Run extends StoredRun, JobStatus {
  /** The run's key in the database. */
  id: string;
  /** One for each of the sweep's points. */
  summaries: readonly SweepPoint[];
}

/** A summary sorts its trials, so a long run renews it only when their number has grown by this factor. */
const GROWTH = 1.02;

export function summariesOf(sweep: Sweep, earlier: readonly SweepPoint[] = []): SweepPoint[] {
  return sweep.points.map((point, index) => {
    const trials = Math.min(point.tally.count, ownTrials(sweep));
    const known = earlier.at(index);
    const isFresh =
      known && (trials === known.trials || (trials < GROWTH * known.trials && trials < ownTrials(sweep)));
    return isFresh ? known : summarise(sweep, point);
  });
}

export const restingRun = (id: string, run: StoredRun): Run => ({
  ...run,
  id,
  summaries: summariesOf(run.sweep),
  job: null,
  failure: null,
});

export const needsGroupings = ({ plan, groupings }: Sweep): boolean =>
  groupings.length < variantsToRegroup(plan).length;

/** Why no trials can be added, or null. Trials of different releases are never mixed. */
export function whyNotExtensible({ release, sweep }: Run, files: FileState): string | null {
  if (release !== undefined && !isOwnRelease(release))
    return `Made by Beam Studio ${release}, so this release cannot extend it.`;
  return whyNoChannels('add trials', sweep.plan, files);
}

/** Null if the plan's channels are at hand. */
export function whyNoChannels(purpose: string, plan: SweepPlan, files: FileState): string | null {
  const channel = withContent(files, plan.channel);
  if (!lacksContent(channel)) return null;
  return correctedFileFor(files, channel)
    ? `This release corrects how ${channel.name} is read, so it cannot ${purpose} on the same channels.`
    : `To ${purpose}, open ${channel.name}. It must hold the same channels, read the same way.`;
}

/** A run that is the same as the plan in all but the number of trials. */
export function runToExtend(runs: readonly Run[], plan: SweepPlan, files: FileState): Run | undefined {
  return runs.find(
    (run) =>
      !whyNotExtensible(run, files) && run.sweep.shard.count === 1 && !planDifference(run.sweep.plan, plan),
  );
}

export function describeRun({ sweep, job }: Run): string {
  const state = job ? 'Running' : isPartial(sweep) ? 'Stopped' : counted(ownTrials(sweep), 'trial');
  const { channel, designs, estimators } = sweep.plan;
  const own = estimators?.filter(isOwnContender).map(({ name }) => name) ?? [];
  return [state, ...own, channelTitle(channel), designs.map(({ name }) => name).join(', ')].join(' · ');
}
