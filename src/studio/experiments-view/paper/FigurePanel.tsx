import { type ReactNode, useCallback, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import { type Design, nameOf } from '../../../design/design.ts';
import type { Outcome } from '../../../design/input-error.ts';
import { designFileNames } from '../../../documents/file-names.ts';
import { formatCsv } from '../../../encoding/csv.ts';
import { formatJson } from '../../../encoding/json.ts';
import { Panel } from '../../controls/Panel.tsx';
import type { PlotArea } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import { Plot } from '../../plots/Plot.tsx';
import { type ShownWork, useJob } from '../../workers/use-job.ts';
import { useDesign } from '../../workspace/use-workspace.ts';
import { CommandLine } from '../CommandLine.tsx';
import { ExportButtons } from '../ExportButtons.tsx';
import { Claim } from './Claim.tsx';
import { optimisedIn, PAPER_START, search, type Search, searchPaperArray } from './eda-run.ts';
import { type Chart, chartFigure, chartRows } from './figures.ts';
import { paperStore } from './paper-store.ts';
import type { PaperResult } from './results.ts';

const searchFrom =
  (start: Design): ShownWork<Search | null> =>
  async ({ signal }, show) => {
    show(await (start === PAPER_START ? searchPaperArray() : search(start, signal)));
    return null;
  };

/** The EDA's run from a design, or null until it has ended. */
function useSearch(start: Design | null): Search | null {
  const { value, failure } = useJob(useMemo(() => start && searchFrom(start), [start]));
  return failure ? { ok: false, message: failure } : value;
}

/** `own` is null for the paper's array. A sweep has no chart: it takes over once the EDA has ended. */
function chartOf(result: PaperResult, own: Design | null, found: Search | null): Outcome<Chart> | null {
  if (own && 'ofDesign' in result) return { ok: true, value: result.ofDesign({ ...own, name: nameOf(own) }) };
  if (!found?.ok) return found;
  if ('ofSearch' in result) return { ok: true, value: result.ofSearch(found.value) };
  return 'ofDesign' in result ? { ok: true, value: result.ofDesign(optimisedIn(found.value)) } : null;
}

function Drawn({
  result,
  isOwn,
  chart,
  start,
}: {
  result: PaperResult;
  isOwn: boolean;
  chart: Chart;
  start: Design | null;
}): ReactNode {
  const { title } = result;
  const figure = useCallback((palette: Palette) => chartFigure(chart, palette), [chart]);
  const [area, setArea] = useState<PlotArea | null>(null);
  const data = { csv: () => [formatCsv(chartRows(chart))], json: () => [formatJson(chartRows(chart))] };
  return (
    <Panel
      title="Result"
      heading={title}
      tools={<ExportButtons title={title} figure={figure} area={area} data={data} />}
    >
      <Claim claim={result.claim} result={result} isOwn={isOwn} />
      <Plot
        label={title}
        figure={figure}
        onDrawn={setArea}
        className="desk:min-h-72 desk:flex-1 h-104 shrink-0"
      />
      {start && (
        <CommandLine
          command={`beam-studio optimize ${designFileNames([start])[0]}`}
          designs={[start]}
          does="repeats the EDA’s search"
        />
      )}
    </Panel>
  );
}

export function FigurePanel({ result }: { result: PaperResult }): ReactNode {
  const design = useDesign();
  const own = useStore(paperStore, ({ isForOwnDesign }) => (isForOwnDesign ? design : null));
  const start = own ? ('ofSearch' in result ? own : null) : PAPER_START;
  const found = useSearch(start);
  const chart = useMemo(() => chartOf(result, own, found), [result, own, found]);
  if (chart?.ok) return <Drawn result={result} isOwn={own !== null} chart={chart.value} start={start} />;
  return (
    <Panel title="Result" heading={result.title}>
      <Claim claim={result.claim} result={result} isOwn={own !== null} />
      <p role="status" className={`m-auto max-w-md py-16 ${chart ? 'text-bad' : 'text-muted'}`}>
        {chart ? chart.message : 'The EDA is searching for a grouping…'}
      </p>
    </Panel>
  );
}
