import { useCallback, useMemo } from 'react';
import { useStore } from 'zustand';
import { throttled } from '../../../../workers/throttle.ts';
import { CHANNEL_NAMES } from '../../../scenario/channel-models.ts';
import { lacksContent, ownChannel } from '../../../scenario/channel.ts';
import type { BackgroundJob } from '../../workers/latest-job.ts';
import { BATCH_MS, runTasks } from '../../workers/pool.ts';
import { type ShownWork, useJob } from '../../workers/use-job.ts';
import { channelsAmong, fileStore } from '../../workspace/file-store.ts';
import { useCommittedDesign, useScenario } from '../../workspace/use-workspace.ts';
import { workspace } from '../../workspace/workspace-store.ts';
import { keepTrials } from '../../measuring/live-sweep.ts';
import { REFRESH_MS } from '../../measuring/use-measurement.ts';
import { type ChannelRow, channelRows, sweepsOf, tableTasks } from './channel-rows.ts';

interface ChannelRows {
  rows: readonly ChannelRow[];
  /** Set while the trials run. */
  job: Pick<BackgroundJob, 'stop'> | null;
  failure: string | null;
  /** Goes on after a stop. */
  resume: () => void;
}

/** Measures from the moment that it is on screen, until it is stopped or goes. */
export function useChannelRows(): ChannelRows {
  const design = useCommittedDesign();
  const scenario = useScenario();
  const files = useStore(fileStore, (state) => state.files);
  const ownPaths = useStore(workspace, (state) => state.ownPaths);
  const rows = useMemo(() => {
    const own = ownPaths.length > 0 ? [ownChannel(ownPaths)] : [];
    const missing = lacksContent(scenario.channel) ? [scenario.channel] : [];
    return channelRows(design, scenario, [...CHANNEL_NAMES, ...own, ...channelsAmong(files), ...missing]);
  }, [design, scenario, files, ownPaths]);
  const measure = useCallback<ShownWork<readonly ChannelRow[]>>(
    async ({ signal }, show) => {
      // The rows' tallies fill up in place, so showing the same rows again draws the new figures.
      const refresh = (): void => {
        sweepsOf(rows).forEach(keepTrials);
        show(rows);
      };
      const tasks = tableTasks(rows, BATCH_MS);
      const failure = await runTasks('asked for', tasks, signal, throttled(REFRESH_MS, refresh));
      refresh();
      return failure;
    },
    [rows],
  );
  const { job, failure, restart } = useJob(measure);
  return { rows, job, failure, resume: restart };
}
