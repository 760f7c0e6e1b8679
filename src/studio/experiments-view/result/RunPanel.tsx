import { type ReactNode, useCallback, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { recordOf } from '../../../numerics/collections.ts';
import { isSameDesign } from '../../../design/fingerprint.ts';
import { counted } from '../../../design/wording.ts';
import { AXES } from '../../../experiments/axes.ts';
import { FIGURE_KEYS, FIGURES } from '../../../experiments/measures.ts';
import { cautions, notesOnFigures, notesOnMethod } from '../../../experiments/notes.ts';
import { hasOwnEstimator } from '../../../experiments/plan.ts';
import { isPartial } from '../../../experiments/sweep.ts';
import { commandDesigns, sweepCommand, userFilesOf } from '../../../flags/sweep-command.ts';
import { resultCsv } from '../../../documents/result-csv.ts';
import { serializeResult } from '../../../documents/result-file.ts';
import { SelectField } from '../../controls/Field.tsx';
import { LegendSwitch } from '../../controls/Legend.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { Warnings } from '../../controls/Warnings.tsx';
import type { PlotArea } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import { Plot } from '../../plots/Plot.tsx';
import { fileStore, withContent } from '../../workspace/file-store.ts';
import { useDesign } from '../../workspace/use-workspace.ts';
import { axisLabel } from '../chart.ts';
import { CommandLine } from '../CommandLine.tsx';
import { ExportButtons } from '../ExportButtons.tsx';
import { runStore } from '../run-store.ts';
import { needsGroupings, type Run } from '../run.ts';
import { DifferenceTable } from './DifferenceTable.tsx';
import { DrawWithButton } from './DrawWithButton.tsx';
import { PointTable } from './PointTable.tsx';
import { RunScenario } from './RunScenario.tsx';
import { RunStatus } from './RunStatus.tsx';
import { ScoredStatus } from './ScoredStatus.tsx';
import { curvesOfAll, drawableWith, drawnRuns } from './drawn-runs.ts';
import { sweepFigure } from './sweep-figure.ts';
import { hasLimits, limitsIn } from './sweep-marks.ts';

function Remarks({ run }: { run: Run }): ReactNode {
  const design = useDesign();
  const { sweep, summaries } = run;
  const files = useStore(fileStore);
  // A stored run has only its file's label.
  const opened = useMemo(
    () => ({ ...sweep, plan: { ...sweep.plan, channel: withContent(files, sweep.plan.channel) } }),
    [sweep, files],
  );
  const method = useMemo(() => (needsGroupings(opened) ? [] : notesOnMethod(opened)), [opened]);
  const isStale = run.own !== null && !isSameDesign(run.own, design);
  const warnings = [
    ...(isStale ? ['Your design has changed since this run. These curves are for the earlier one.'] : []),
    ...(run.failure ? [run.failure] : []),
    ...cautions(sweep, summaries),
  ];
  return (
    <ul aria-label="Notes" className="text-muted grid shrink-0 gap-1 text-xs">
      <Warnings warnings={warnings} />
      {notesOnFigures(opened, summaries).map((note) => (
        <li key={note} className="text-ink">
          {note}
        </li>
      ))}
      {method.map((note) => (
        <li key={note}>{note}</li>
      ))}
    </ul>
  );
}

export function RunPanel({ run }: { run: Run }): ReactNode {
  const { id, title, sweep, axis, quantity } = run;
  const runs = useStore(runStore, (state) => state.runs);
  const showsLimits = useStore(runStore, (state) => state.showsLimits);
  const offered = drawableWith(run, runs);
  const drawn = useStore(
    runStore,
    useShallow((state) => drawnRuns(run, state.runs)),
  );
  const curves = useMemo(() => curvesOfAll(drawn, axis), [drawn, axis]);
  const summaries = useMemo(() => drawn.flatMap((each) => each.summaries), [drawn]);
  const figure = useCallback(
    (palette: Palette) => sweepFigure({ id, summaries, axis, quantity }, curves, showsLimits, palette),
    [id, summaries, axis, quantity, curves, showsLimits],
  );
  const swept = AXES.filter((each) => each === axis || sweep.plan[each].length > 1);
  const limits = limitsIn(summaries);
  const [area, setArea] = useState<PlotArea | null>(null);
  const fewest = Math.min(...summaries.map(({ trials }) => trials));
  // An older result lacks the newer figures.
  const quantities = FIGURE_KEYS.filter(
    (key) => key === quantity || summaries.some((point) => point.trials === 0 || point[key] !== null),
  );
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
      className="overflow-y-auto"
      tools={
        summaries.some(({ trials }) => trials > 0) && (
          <ExportButtons title={title} figure={figure} area={area} caveat={caveat} data={data} />
        )
      }
    >
      {run.claim && <p className="text-muted text-xs">{run.claim}</p>}
      <RunScenario run={run} />
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <SelectField
          label="Show"
          isInline
          value={quantity}
          choices={recordOf(quantities, (key) => FIGURES[key].plot.choice)}
          onChange={(chosen) => runStore.plot(run, { quantity: chosen })}
        />
        {swept.length > 1 && (
          <SelectField
            label="Against"
            isInline
            value={axis}
            choices={Object.fromEntries(
              swept.map((each) => [each, axisLabel(each, sweep.plan.userPowerDbm.length > 0)]),
            )}
            onChange={(chosen) => runStore.plot(run, { axis: chosen })}
          />
        )}
        {hasLimits(quantity) && limits.length > 0 && (
          <LegendSwitch
            isOn={showsLimits}
            onChange={runStore.showLimits}
            sample={`w-4 border-t-2 border-ink ${limits[0].key === 'crbDb' ? 'border-dashed' : 'border-dotted'}`}
          >
            {limits.map(({ short }) => short).join(', ')}
          </LegendSwitch>
        )}
        {offered.length > 0 && (
          <DrawWithButton run={run} offered={offered} drawn={drawn.filter((each) => each.id !== id)} />
        )}
        <span className="text-muted ml-auto text-xs">Drag to zoom, double-click to reset</span>
      </div>
      <Plot
        label="The sweep’s curves"
        figure={figure}
        hasOwnTools
        onDrawn={setArea}
        className="desk:min-h-72 desk:flex-1 h-104 shrink-0"
      />
      <DifferenceTable curves={curves} axis={axis} quantity={quantity} />
      {hasOwnEstimator(sweep.plan) ? <ScoredStatus run={run} /> : <RunStatus run={run} />}
      <Remarks run={run} />
      <PointTable axis={axis} summaries={summaries} curves={curves} plan={sweep.plan} />
      <CommandLine
        does={hasOwnEstimator(sweep.plan) ? 'writes the run’s set' : 'repeats the run'}
        command={sweepCommand(sweep.plan, sweep.shard)}
        designs={commandDesigns(sweep.plan)}
        userFiles={userFilesOf(sweep.plan)}
      />
    </Panel>
  );
}
