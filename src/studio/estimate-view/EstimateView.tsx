import type { ReactNode } from 'react';
import { Guard } from '../controls/Guard.tsx';
import { DelayPanel } from './band/DelayPanel.tsx';
import { ErrorPanel } from './band/ErrorPanel.tsx';
import { DrawPanel } from './DrawPanel.tsx';
import { EstimatedPaths } from './paths/EstimatedPaths.tsx';
import { TruePaths } from './paths/TruePaths.tsx';
import { PathsPanel } from './plot/PathsPanel.tsx';
import { ResultPanel } from './results/ResultPanel.tsx';
import { useBand, useFollowEdits, useSituation } from './use-estimate.ts';

/** A measured y has no error to show. */
function Plots(): ReactNode {
  const { pilots } = useBand();
  const { observations } = useSituation();
  return (
    <div
      className={`grid grid-cols-1 gap-px ${pilots > 1 ? 'desk:grid-rows-[minmax(0,3fr)_minmax(0,2fr)]' : ''}`}
    >
      <PathsPanel />
      {pilots > 1 && (
        <div
          className={`grid grid-cols-1 gap-px ${observations ? '' : 'md:grid-cols-[minmax(0,3fr)_minmax(0,2fr)]'}`}
        >
          <DelayPanel />
          {!observations && <ErrorPanel />}
        </div>
      )}
    </div>
  );
}

export function EstimateView(): ReactNode {
  useFollowEdits();
  return (
    <div className="bg-line desk:grid-rows-[auto_minmax(0,1fr)] grid h-full grid-cols-1 gap-px lg:grid-cols-[372px_minmax(0,1fr)]">
      <Guard>
        <DrawPanel />
        <ResultPanel />
      </Guard>
      <div className="desk:grid-rows-[minmax(0,auto)_minmax(9rem,1fr)] grid grid-cols-1 grid-rows-[auto_1fr] gap-px max-lg:order-last">
        <Guard>
          <TruePaths />
          <EstimatedPaths />
        </Guard>
      </div>
      <Guard>
        <Plots />
      </Guard>
    </div>
  );
}
