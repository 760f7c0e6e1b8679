import { type ReactNode, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import { type Design, nameOf } from '../../../design/design.ts';
import type { Outcome } from '../../../design/input-error.ts';
import { designFileNames } from '../../../documents/file-names.ts';
import { formatCsv } from '../../../encoding/csv.ts';
import { formatJson } from '../../../encoding/json.ts';
import { Panel } from '../../controls/Panel.tsx';
import type { PlotArea } from '../../plots/figure.ts';
import { Plot } from '../../plots/Plot.tsx';
import { showing, type ShownWork, useJob } from '../../workers/use-job.ts';
import { useDesign } from '../../workspace/use-workspace.ts';
import { CommandLine } from '../CommandLine.tsx';
import { ExportButtons, type ExportProps } from '../ExportButtons.tsx';
import { optimizedIn, PAPER_START, search, type Search, searchPaperArray } from './eda-run.ts';
import { type Chart, chartFigure, chartRows } from './figures.ts';
import { ForField } from './ForField.tsx';
import { paperStore } from './paper-store.ts';
import type { PaperResult } from './results.ts';

const searchFrom = (start: Design): ShownWork<Search | null> =>
  showing((signal) => (start === PAPER_START ? searchPaperArray() : search(start, signal)));

/** The EDA's run from a design, or null until it has ended. */
function useSearch(start: Design | null): Search | null {
  const { value, failure } = useJob(useMemo(() => start && searchFrom(start), [start]));
  return failure ? { ok: false, message: failure } : value;
}

/** `own` is null for the paper's array. A sweep has no chart here, since `RunPanel` shows it once the EDA has ended. */
function chartOf(result: PaperResult, own: Design | null, found: Search | null): Outcome<Chart> | null {
  if (own && 'ofDesign' in result) return { ok: true, value: result.ofDesign({ ...own, name: nameOf(own) }) };
  if (!found?.ok) return found;
  if ('ofSearch' in result) return { ok: true, value: result.ofSearch(found.value) };
  return 'ofDesign' in result ? { ok: true, value: result.ofDesign(optimizedIn(found.value)) } : null;
}

const drawingOf = (chart: Chart): Pick<ExportProps, 'figure' | 'data'> => ({
  figure: (palette) => chartFigure(chart, palette),
  data: { csv: () => [formatCsv(chartRows(chart))], json: () => [formatJson(chartRows(chart))] },
});

/** One panel holds the wait and then the figure, so that the keyboard's focus stays in it. */
export function FigurePanel({ result }: { result: PaperResult }): ReactNode {
  const { title, claim } = result;
  const design = useDesign();
  const own = useStore(paperStore, ({ isForOwnDesign }) => (isForOwnDesign ? design : null));
  // The user's design is drawn as it is, and needs a search only for the figure of the search itself.
  const start = own && !('ofSearch' in result) ? null : (own ?? PAPER_START);
  const found = useSearch(start);
  const outcome = useMemo(() => chartOf(result, own, found), [result, own, found]);
  const drawn = useMemo(() => outcome?.ok && drawingOf(outcome.value), [outcome]);
  const [area, setArea] = useState<PlotArea | null>(null);
  return (
    <Panel
      title="Result"
      heading={title}
      tools={drawn && <ExportButtons title={title} area={area} {...drawn} />}
    >
      <div className="flex shrink-0 flex-wrap items-center gap-x-3 gap-y-1">
        <ForField result={result} isOwn={own !== null} />
        <p className="text-muted min-w-64 flex-1 text-xs">{claim}</p>
      </div>
      {drawn ? (
        <Plot
          label={title}
          figure={drawn.figure}
          onDrawn={setArea}
          className="desk:min-h-72 desk:flex-1 h-104 shrink-0"
        />
      ) : (
        <p role="status" className={`m-auto max-w-md py-16 ${outcome ? 'text-bad' : 'text-muted'}`}>
          {outcome?.ok === false ? outcome.message : 'The EDA is searching for a grouping…'}
        </p>
      )}
      {drawn && start && (
        <CommandLine
          command={`beam-studio optimize ${designFileNames([start])[0]}`}
          designs={[start]}
          does="repeats the EDA’s search"
        />
      )}
    </Panel>
  );
}
