import { ArrowDown } from 'lucide-react';
import { type ReactNode, useMemo, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { counted } from '../../../design/wording.ts';
import { FIGURES } from '../../../experiments/measures.ts';
import { hasOwnEstimator } from '../../../experiments/plan.ts';
import { isPartial } from '../../../experiments/sweep.ts';
import { commandDesigns, sweepCommand, userFilesOf } from '../../../flags/sweep-command.ts';
import { resultCsv } from '../../../documents/result-csv.ts';
import { serializeResult } from '../../../documents/result-file.ts';
import type { LegendChoice } from '../../../documents/run-record.ts';
import { Button } from '../../controls/Button.tsx';
import { Panel } from '../../controls/Panel.tsx';
import type { PlotArea } from '../../plots/figure.ts';
import { CommandLine } from '../CommandLine.tsx';
import { ExportButtons } from '../ExportButtons.tsx';
import { ForField } from '../paper/ForField.tsx';
import { paperResultOf } from '../paper/results.ts';
import { runNames } from '../run-names.ts';
import { runStore } from '../run-store.ts';
import type { Run } from '../run.ts';
import { DifferenceTable } from './DifferenceTable.tsx';
import { DrawWithButton } from './DrawWithButton.tsx';
import { PlotFields } from './PlotFields.tsx';
import { PointTable } from './PointTable.tsx';
import { RenameButton } from './RenameButton.tsx';
import { RunNotes } from './RunNotes.tsx';
import { RunPlot } from './RunPlot.tsx';
import { RunScenario } from './RunScenario.tsx';
import { RunStatus } from './RunStatus.tsx';
import { ScoredStatus } from './ScoredStatus.tsx';
import { curvesOfAll } from './drawn-curves.ts';
import { drawableWith, drawnRuns } from './drawn-runs.ts';
import { plotTitle } from './plot-title.ts';
import { savedSweepFigure } from './sweep-figure.ts';
import { type SweepPlot, sweepPlotOf } from './sweep-plot.ts';

function plotOf(run: Run, drawn: readonly Run[], names: Record<string, string>): SweepPlot {
  const titled = drawn.map(({ id, name, sweep }) => ({ title: names[id], isNamed: Boolean(name), sweep }));
  const summaries = drawn.flatMap((each) => each.summaries);
  return sweepPlotOf(run, summaries, curvesOfAll(titled, run.axis));
}

export function RunPanel({ run }: { run: Run }): ReactNode {
  const { sweep, axis, quantity, legend } = run;
  const runs = useStore(runStore, (state) => state.runs);
  const offered = drawableWith(run, runs);
  // These stay the same while another run reports its trials, so the plot is not drawn again.
  const drawn = useStore(
    runStore,
    useShallow((state) => drawnRuns(run, state.runs)),
  );
  const names = useStore(
    runStore,
    useShallow((state) => runNames(state.runs)),
  );
  const plot = useMemo(() => plotOf(run, drawn, names), [run, drawn, names]);
  const [area, setArea] = useState<PlotArea | null>(null);
  const choose = (key: string, choice: LegendChoice): void =>
    runStore.plot(run, { legend: { ...legend, [key]: { ...legend?.[key], ...choice } } });
  const tables = useRef<HTMLDivElement>(null);
  const goToTable = (): void => {
    tables.current?.scrollIntoView({ block: 'nearest' });
    tables.current?.focus({ preventScroll: true });
  };

  const title = plotTitle(run, plot.hasExtent);
  const paperResult = paperResultOf(run);
  const fewest = Math.min(...plot.summaries.map(({ trials }) => trials));
  const caveat = drawn.some((each) => isPartial(each.sweep))
    ? `Unfinished: some points have only ${counted(fewest, 'trial')}`
    : undefined;
  const data = {
    csv: () => [resultCsv(...drawn.map((each) => each.sweep))],
    json: () => [...serializeResult(sweep, run.release)],
  };
  return (
    <Panel
      title="Result"
      heading={title}
      about={`${FIGURES[quantity].about} Drag in the plot to zoom, and double-click to reset.`}
      className="@container overflow-y-auto"
      tools={
        <>
          <span className="text-muted min-w-0 flex-1 basis-0 truncate @max-3xl:hidden">
            {names[run.id] !== title && names[run.id]}
          </span>
          {plot.summaries.some(({ trials }) => trials > 0) && (
            <ExportButtons
              title={`${title} ${run.name ?? ''}`}
              figure={(palette) => savedSweepFigure(plot, palette)}
              area={area}
              caveat={caveat}
              data={data}
            />
          )}
        </>
      }
    >
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1.5">
        {paperResult && <ForField result={paperResult} isOwn={run.own !== null} />}
        <PlotFields run={run} summaries={plot.summaries} />
        <div className="flex gap-1.5 md:ml-auto">
          {offered.length > 0 && (
            <DrawWithButton
              run={run}
              offered={offered}
              drawn={drawn.filter(({ id }) => id !== run.id)}
              names={names}
            />
          )}
          <RenameButton
            drawn={drawn}
            entries={plot.groups.flatMap(({ entries }) => entries)}
            rename={(key, name) => choose(key, { name })}
          />
        </div>
      </div>
      <RunPlot plot={plot} show={(key, isShown) => choose(key, { isShown })} onDrawn={setArea} />
      <div className="grid shrink-0 grid-cols-[minmax(0,1fr)_auto] items-center gap-3">
        {hasOwnEstimator(sweep.plan) ? <ScoredStatus run={run} /> : <RunStatus run={run} />}
        <Button look="small" icon={ArrowDown} className="@max-3xl:hidden" onPress={goToTable}>
          Table
        </Button>
      </div>
      {run.claim && <p className="text-muted text-xs">{run.claim}</p>}
      <RunScenario run={run} />
      <RunNotes run={run} />
      <div ref={tables} tabIndex={-1} className="grid shrink-0 scroll-mt-2 grid-cols-1 gap-3 outline-none">
        <DifferenceTable curves={plot.curves} axis={axis} quantity={quantity} />
        <PointTable plot={plot} plan={sweep.plan} />
      </div>
      <CommandLine
        does={hasOwnEstimator(sweep.plan) ? 'writes the run’s set' : 'repeats the run'}
        command={sweepCommand(sweep.plan, sweep.shard)}
        designs={commandDesigns(sweep.plan)}
        userFiles={userFilesOf(sweep.plan)}
      />
    </Panel>
  );
}
