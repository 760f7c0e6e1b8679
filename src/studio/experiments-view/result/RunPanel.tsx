import { type ReactNode, useCallback, useMemo, useState } from 'react';
import { counted } from '../../../design/wording.ts';
import { cautions } from '../../../experiments/notes.ts';
import { AXES } from '../../../experiments/plan.ts';
import { isPartial } from '../../../experiments/sweep.ts';
import { resultCsv } from '../../../formats/encoding/csv.ts';
import { serializeResult } from '../../../formats/documents/result-file.ts';
import { sweepCommand } from '../../../formats/command-line/sweep-command.ts';
import { SelectField } from '../../controls/Field.tsx';
import { LegendSwitch } from '../../controls/Legend.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { Warnings } from '../../controls/Warnings.tsx';
import type { PlotArea } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import { Plot } from '../../plots/Plot.tsx';
import { agreeIn, useDesign } from '../../stores/design-store.ts';
import { changeRun, type Run } from '../../stores/run-store.ts';
import { useView } from '../../stores/view-store.ts';
import { AXIS_TITLES } from '../../titles.ts';
import { CommandLine } from '../CommandLine.tsx';
import { ExportButtons } from '../ExportButtons.tsx';
import { curvesOf } from './curves.ts';
import { PointTable } from './PointTable.tsx';
import { RunStatus } from './RunStatus.tsx';
import { sweepFigure } from './sweep-figure.ts';

const QUANTITIES = { nmseDb: 'Mean, with 95% band', medianDb: 'Median', medianMs: 'Time' };

function Remarks({ run }: { run: Run }): ReactNode {
  const design = useDesign();
  const isStale = run.own !== null && !agreeIn(['array', 'beams', 'grouping'], run.own, design);
  const warnings = [
    ...(isStale ? ['Your design has changed since this run. These curves are for the earlier one.'] : []),
    ...(run.failure ? [run.failure] : []),
    ...cautions(run.sweep, run.summaries),
  ];
  return (
    <ul aria-label="Notes" className="text-muted grid shrink-0 gap-0.5 text-xs">
      <Warnings warnings={warnings} />
      {run.notes.length > 0 && <li>{run.notes.join(' ')}</li>}
    </ul>
  );
}

export function RunPanel({ run }: { run: Run }): ReactNode {
  const { id, title, sweep, summaries, axis, quantity } = run;
  const showsBounds = useView((view) => view.showsBounds);
  const curves = useMemo(() => curvesOf(sweep, axis), [sweep, axis]);
  const figure = useCallback(
    (palette: Palette) => sweepFigure({ id, summaries, axis, quantity }, curves, showsBounds, palette),
    [id, summaries, axis, quantity, curves, showsBounds],
  );
  const swept = AXES.filter((each) => each === axis || sweep.plan[each].length > 1);
  const [area, setArea] = useState<PlotArea | null>(null);
  const fewest = Math.min(...summaries.map(({ trials }) => trials));
  const caveat = isPartial(sweep)
    ? `Unfinished: some points have only ${counted(fewest, 'trial')}`
    : undefined;
  const data = { csv: () => [resultCsv(sweep)], json: () => [...serializeResult(sweep, run.release)] };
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
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <SelectField
          label="Show"
          isInline
          value={quantity}
          choices={QUANTITIES}
          onChange={(chosen) => changeRun(id, { quantity: chosen })}
        />
        {swept.length > 1 && (
          <SelectField
            label="Against"
            isInline
            value={axis}
            choices={Object.fromEntries(swept.map((each) => [each, AXIS_TITLES[each].full]))}
            onChange={(chosen) => changeRun(id, { axis: chosen })}
          />
        )}
        {quantity !== 'medianMs' && summaries.some(({ crbDb }) => crbDb !== null) && (
          <LegendSwitch controls="showsBounds" sample="w-4 border-t-2 border-dashed border-ink">
            Bound
          </LegendSwitch>
        )}
        <span className="text-muted ml-auto text-xs">Drag to zoom, double-click to reset</span>
      </div>
      <Plot
        label="The sweep’s curves"
        figure={figure}
        hasOwnTable
        onDrawn={setArea}
        className="desk:min-h-72 desk:flex-1 h-104 shrink-0"
      />
      <RunStatus run={run} />
      <Remarks run={run} />
      <PointTable run={run} curves={curves} />
      <CommandLine
        does="repeats the run"
        command={sweepCommand(sweep.plan, sweep.shard)}
        designs={sweep.plan.designs}
        channelFile={typeof sweep.plan.channel === 'string' ? undefined : sweep.plan.channel.name}
      />
    </Panel>
  );
}
