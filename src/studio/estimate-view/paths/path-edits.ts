import { attempt } from '../../../design/input-error.ts';
import type { DelayedPath } from '../../../channels/paths.ts';
import { modelOf, sparsePaths } from '../../../scenario/channel-models.ts';
import { ownChannel } from '../../../scenario/channel.ts';
import { notify } from '../../notices/notice-store.ts';
import { changeScenario, workspace } from '../../workspace/workspace-store.ts';
import { estimateStore } from '../estimate-store.ts';

/** Makes the paths on screen the scenario's channel, and edits them. A drag's later moves continue its undo step. */
export function editPaths(
  edit: (paths: readonly DelayedPath[]) => DelayedPath[],
  continuesStep = false,
): string | null {
  const { scenario, ownPaths } = workspace.getState();
  const { ownPaths: edited } = modelOf(scenario.channel);
  const channel = attempt(() =>
    ownChannel(edit(edited ?? sparsePaths(scenario, estimateStore.getState().draw.seed))),
  );
  if (!channel.ok) return channel.message;
  changeScenario({ channel: channel.value }, { continuesStep });
  if (!edited) {
    const replacesList = ownPaths.length > 0;
    const loss = replacesList ? ', in place of your earlier list' : '';
    notify(
      replacesList ? 'warning' : 'info',
      `These paths are now the channel of every view${loss}. Undo goes back.`,
      { topic: 'own paths' },
    );
  }
  return null;
}

export function changePath(
  index: number,
  changes: Partial<DelayedPath>,
  continuesStep = false,
): string | null {
  return editPaths((paths) => paths.with(index, { ...paths[index], ...changes }), continuesStep);
}

export const removePath = (index: number): string | null => editPaths((paths) => paths.toSpliced(index, 1));
