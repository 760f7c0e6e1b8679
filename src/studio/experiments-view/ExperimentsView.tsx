import { type ReactNode, useEffect, useRef } from 'react';
import { useStore } from 'zustand';
import { Button } from '../controls/Button.tsx';
import { Guard } from '../controls/Guard.tsx';
import { Panel } from '../controls/Panel.tsx';
import { SweepPanel } from './form/SweepPanel.tsx';
import { FigurePanel } from './paper/FigurePanel.tsx';
import { paperStore } from './paper/paper-store.ts';
import { PaperPanel } from './paper/PaperPanel.tsx';
import { PAPER_RESULTS } from './paper/results.ts';
import { RunPanel } from './result/RunPanel.tsx';
import { runStore } from './run-store.ts';
import { RunList } from './RunList.tsx';

const [FIRST_SWEEP] = PAPER_RESULTS.filter((result) => 'sweep' in result);

function Shown(): ReactNode {
  const { runs, shown } = useStore(runStore);
  const run = runs.find(({ id }) => id === shown);
  if (run) return <RunPanel run={run} />;
  const result = PAPER_RESULTS.find(({ title }) => title === shown);
  if (result) return <FigurePanel result={result} />;
  return (
    <Panel title="Result">
      <div className="m-auto grid max-w-md justify-items-center gap-3 py-16 text-center">
        <p className="text-xl font-semibold tracking-tight">How well does a design estimate channels?</p>
        <p className="text-muted">
          Choose one of the paper’s results, or set up a sweep of your own and press Run. The curves fill in
          as the trials finish.
        </p>
        <Button onPress={() => void paperStore.show(FIRST_SWEEP)}>
          Start with the paper’s NMSE against SNR
        </Button>
      </div>
    </Panel>
  );
}

export function ExperimentsView(): ReactNode {
  // After a reload, the sweep of a result that was still waiting for the EDA must start again.
  useEffect(() => {
    const waiting = PAPER_RESULTS.find(({ title }) => title === runStore.getState().shown);
    if (waiting) void paperStore.show(waiting);
  }, []);
  // On a narrow screen the result is far from the button that asked for it.
  const result = useRef<HTMLDivElement>(null);
  useEffect(
    () =>
      runStore.subscribe(({ shown }, before) => {
        const isOffScreen = (top = 0): boolean => top < 0 || top > innerHeight / 2;
        if (
          shown !== null &&
          shown !== before.shown &&
          isOffScreen(result.current?.getBoundingClientRect().top)
        )
          result.current?.scrollIntoView();
      }),
    [],
  );
  return (
    <div className="bg-line desk:grid-cols-[300px_minmax(0,1fr)_312px] desk:grid-rows-1 grid h-full grid-cols-1 gap-px md:grid-cols-[300px_minmax(0,1fr)]">
      <div className="desk:min-h-0 flex flex-col gap-px">
        <Guard>
          <PaperPanel />
          <RunList />
        </Guard>
      </div>
      <div ref={result} className="desk:grid-rows-1 md:not-desk:row-span-2 grid grid-cols-1">
        <Guard>
          <Shown />
        </Guard>
      </div>
      <Guard>
        <SweepPanel />
      </Guard>
    </div>
  );
}
