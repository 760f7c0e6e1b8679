// A design in one scenario for each channel. These are the scorecard's own trials, so none is run twice.

import { recordOf } from '../../../numerics/collections.ts';
import type { Design } from '../../../design/design.ts';
import { attempt, type Outcome } from '../../../design/input-error.ts';
import { shareOutside } from '../../../channels/elevation-profile.ts';
import type { EstimatorId } from '../../../estimation/registry.ts';
import type { Channel } from '../../../scenario/channel-models.ts';
import { withChannel } from '../../../scenario/settle.ts';
import { powerProfile } from '../../../scenario/power-profile.ts';
import { defaultObjective, estimatorOf, type Scenario } from '../../../scenario/scenario.ts';
import type { Sweep } from '../../../experiments/sweep.ts';
import { type Tasks, trialTasks } from '../../../experiments/tasks.ts';
import { type HeadlineKey, headlineOf, liveSweep, type Probe } from '../../measuring/live-sweep.ts';

export const TABLE_PROBES = ['design', 'random grouping', 'oracle'] as const satisfies Probe[];

export interface ChannelRow {
  channel: Channel;
  estimator: EstimatorId;
  headline: HeadlineKey;
  /** Null if the channel cannot be used. */
  shareOutside: number | null;
  sweeps: Record<(typeof TABLE_PROBES)[number], Outcome<Sweep>>;
}

export function channelRows(design: Design, scenario: Scenario, channels: readonly Channel[]): ChannelRow[] {
  return channels.map((channel) => {
    const judged = withChannel(scenario, channel);
    const headline = headlineOf(defaultObjective(judged), judged);
    const outside = attempt(() => shareOutside(design, powerProfile(design, judged)));
    return {
      channel,
      estimator: estimatorOf(judged),
      headline,
      shareOutside: outside.ok ? outside.value : null,
      sweeps: recordOf(TABLE_PROBES, (probe) => liveSweep(design, judged, probe, headline)),
    };
  });
}

export const sweepsOf = (rows: readonly ChannelRow[]): Sweep[] =>
  TABLE_PROBES.flatMap((probe) =>
    rows.flatMap(({ sweeps: { [probe]: laidOut } }) => (laidOut.ok ? laidOut.value : [])),
  );

/** From each sweep in turn, so that the whole table fills in together. */
export function tableTasks(rows: readonly ChannelRow[], batchMs: number): Tasks {
  const waiting = sweepsOf(rows).map((sweep) => trialTasks(sweep, batchMs));
  const bytes = Math.max(0, ...waiting.map((each) => each.bytes ?? 0));
  const tasks: Tasks = () => {
    for (let next = waiting.shift(); next; next = waiting.shift()) {
      const task = next();
      if (!task) continue;
      waiting.push(next);
      return task;
    }
    return null;
  };
  return Object.assign(tasks, { bytes });
}
