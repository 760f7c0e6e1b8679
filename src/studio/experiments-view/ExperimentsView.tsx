import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { revealPanel } from '../browser/reveal.ts';
import { Guard } from '../controls/Guard.tsx';
import { SweepPanel } from './form/SweepPanel.tsx';
import { FigurePanel } from './paper/FigurePanel.tsx';
import { paperStore } from './paper/paper-store.ts';
import { PaperList } from './paper/PaperList.tsx';
import { PAPER_RESULTS } from './paper/results.ts';
import { RunPanel } from './result/RunPanel.tsx';
import { runStore } from './run-store.ts';
import { RunList } from './RunList.tsx';

function Shown(): ReactNode {
  const { runs, shown } = useStore(runStore);
  const run = runs.find(({ id }) => id === shown);
  if (run) return <RunPanel key={run.id} run={run} />;
  const result = PAPER_RESULTS.find(({ title }) => title === shown);
  return result ? <FigurePanel result={result} /> : <PaperList />;
}

/** In a low window, a running sweep's progress lies below its plot and out of sight. */
function revealResult(): void {
  revealPanel('Result');
  document.querySelector('[aria-label=Progress][aria-busy=true]')?.scrollIntoView({ block: 'nearest' });
}

export function ExperimentsView(): ReactNode {
  // As an initializer, this runs before the children first read the store.
  useState(paperStore.restore);
  // After a reload, the sweep of a result that was still waiting for the EDA must start again.
  useEffect(() => {
    const waiting = PAPER_RESULTS.find(({ title }) => title === runStore.getState().shown);
    if (waiting) void paperStore.show(waiting);
  }, []);

  const shown = useStore(runStore, (state) => state.shown);
  const lastShown = useRef(shown);
  useEffect(() => {
    if (shown !== lastShown.current && shown !== null) revealResult();
    lastShown.current = shown;
  }, [shown]);

  return (
    <div className="bg-line desk:grid-rows-1 grid h-full grid-cols-1 gap-px md:grid-cols-[minmax(0,1fr)_320px]">
      <div className="desk:grid-rows-1 grid grid-cols-1">
        <Guard>
          <Shown />
        </Guard>
      </div>
      <div className="desk:overflow-y-auto flex flex-col gap-px">
        <Guard>
          <SweepPanel />
          <RunList />
        </Guard>
      </div>
    </div>
  );
}
