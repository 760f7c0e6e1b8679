import { useDeferredValue, useMemo, useRef } from 'react';
import { useStore } from 'zustand';
import { type Design, groupCount } from '../../design/design.ts';
import { lacksContent } from '../../scenario/channel.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { fileStore, withContent } from './file-store.ts';
import { type Goal, goalOf, optimizerSettings } from './optimizer-settings.ts';
import { shownDesign, workspace } from './workspace-store.ts';

export const useDesign = (): Design => useStore(workspace, shownDesign);

/** Without the preview of a gesture. */
export const useCommittedDesign = (): Design => useStore(workspace, ({ design }) => design);

export const useGroupCount = (): number => useStore(workspace, (state) => groupCount(shownDesign(state)));

/** A design that equals the one on screen in the parts that matter, so that other edits draw nothing again. */
export function useDesignAsFarAs(partsOf: (design: Design) => unknown): Design {
  const held = useRef<{ key: string; design: Design }>(null);
  return useStore(workspace, (state) => {
    const design = shownDesign(state);
    const key = JSON.stringify(partsOf(design));
    if (held.current?.key !== key) held.current = { key, design };
    return held.current.design;
  });
}

/** For figures that take a while: during a gesture they give way to the pointer, and may lag. */
export function useLagging(design: Design): Design {
  const deferred = useDeferredValue(design);
  return useStore(workspace, ({ preview }) => preview !== null) ? deferred : design;
}

/** With its file's channels, if that is open. */
export function useScenario(): Scenario {
  const scenario = useStore(workspace, (state) => state.scenario);
  const channel = useStore(fileStore, (state) => withContent(state, scenario.channel));
  return useMemo(() => ({ ...scenario, channel }), [scenario, channel]);
}

export function useGoal(): Goal {
  const scenario = useStore(workspace, (state) => state.scenario);
  return useStore(optimizerSettings, ({ settings }) => goalOf(settings, scenario));
}

/** Whether the scenario's file is still on its way from the browser's storage. */
export function useIsChannelLoading(): boolean {
  const { channel } = useScenario();
  return useStore(fileStore, ({ isRestoring }) => isRestoring && lacksContent(channel));
}
