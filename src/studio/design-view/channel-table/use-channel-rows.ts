import { useEffect, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import { throttled } from '../../../../workers/throttle.ts';
import { CHANNEL_NAMES, lacksContent, ownChannel } from '../../../scenario/channel.ts';
import { BATCH_MS, runTasks } from '../../workers/pool.ts';
import { channelsAmong, fileStore } from '../../workspace/file-store.ts';
import { useCommittedDesign, useScenario } from '../../workspace/use-workspace.ts';
import { workspace } from '../../workspace/workspace-store.ts';
import { keepTrials } from '../../measuring/live-sweep.ts';
import { REFRESH_MS } from '../../measuring/use-measurement.ts';
import { type ChannelRow, channelRows, sweepsOf, tableTasks } from './channel-rows.ts';

interface ChannelRows {
  rows: readonly ChannelRow[];
  /** Set while the trials run. */
  controller: AbortController | null;
  failure: string | null;
  /** Goes on after a stop. */
  resume: () => void;
}

/** Measures from the moment that it is on screen, until it is stopped or goes. */
export function useChannelRows(): ChannelRows {
  const [design, scenario] = [useCommittedDesign(), useScenario()];
  const files = useStore(fileStore, (state) => state.files);
  const ownPaths = useStore(workspace, (state) => state.ownPaths);
  const rows = useMemo(() => {
    const own = ownPaths.length > 0 ? [ownChannel(ownPaths)] : [];
    const missing = lacksContent(scenario.channel) ? [scenario.channel] : [];
    return channelRows(design, scenario, [...CHANNEL_NAMES, ...own, ...channelsAmong(files), ...missing]);
  }, [design, scenario, files, ownPaths]);
  const [controller, setController] = useState(() => new AbortController());
  // The rows' tallies fill up in place, so each new report draws them afresh.
  const [report, setReport] = useState<{ hasEnded: boolean; failure: string | null }>({
    hasEnded: false,
    failure: null,
  });

  useEffect(() => {
    const leaving = new AbortController();
    const refresh = (hasEnded: boolean, failure: string | null = null): void => {
      sweepsOf(rows).forEach(keepTrials);
      if (!leaving.signal.aborted) setReport({ hasEnded, failure });
    };
    const signal = AbortSignal.any([controller.signal, leaving.signal]);
    void runTasks(
      'asked for',
      tableTasks(rows, BATCH_MS),
      signal,
      throttled(REFRESH_MS, () => refresh(false)),
    ).then((failure) => refresh(true, failure));
    return () => leaving.abort();
  }, [rows, controller]);

  return {
    rows,
    controller: report.hasEnded ? null : controller,
    failure: report.failure,
    resume: () => {
      setReport({ hasEnded: false, failure: null });
      setController(new AbortController());
    },
  };
}
