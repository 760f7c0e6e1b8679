import type { KeyboardEvent, ReactNode } from 'react';
import { undoPathEdit, useChannel } from '../stores/channel-store.ts';
import { useFollowEdits } from '../stores/estimate-store.ts';
import { ChannelPanel } from './ChannelPanel.tsx';
import { EstimatedPaths } from './paths/EstimatedPaths.tsx';
import { TruePaths } from './paths/TruePaths.tsx';
import { PlotPanel } from './plot/PlotPanel.tsx';
import { ResultPanel } from './results/ResultPanel.tsx';

/** Here Ctrl+Z takes back the edits of the paths first, not those of a design that is out of sight. */
function undoPathsFirst(event: KeyboardEvent): void {
  const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === 'z';
  if (!isUndo || useChannel.getState().history.length === 0) return;
  event.preventDefault();
  event.stopPropagation();
  undoPathEdit();
}

export function EstimateView(): ReactNode {
  useFollowEdits();
  return (
    <div
      tabIndex={-1}
      className="bg-line desk:grid-rows-[auto_minmax(0,1fr)] grid h-full grid-cols-1 gap-px outline-none lg:grid-cols-[372px_minmax(0,1fr)]"
      onKeyDown={undoPathsFirst}
    >
      <ChannelPanel />
      <ResultPanel />
      <div className="desk:grid-rows-[minmax(0,auto)_minmax(9rem,1fr)] grid grid-cols-1 grid-rows-[auto_1fr] gap-px max-lg:order-last">
        <TruePaths />
        <EstimatedPaths />
      </div>
      <PlotPanel />
    </div>
  );
}
