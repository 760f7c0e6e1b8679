import { type ReactNode, useCallback, useMemo } from 'react';
import { drawSparsePaths } from '../../channels/sparse.ts';
import { LegendItem, LegendSwitch } from '../controls/Legend.tsx';
import { Panel } from '../controls/Panel.tsx';
import type { Palette } from '../plots/palette.ts';
import { Plot } from '../plots/Plot.tsx';
import { useDesign } from '../stores/design-store.ts';
import { useCurrentTrial, useEstimate } from '../stores/estimate-store.ts';
import { useView } from '../stores/view-store.ts';
import { pathsFigure } from './paths-figure.ts';
import { PathTable } from './PathTable.tsx';
import { ResultTable } from './ResultTable.tsx';
import { ScenarioPanel } from './ScenarioPanel.tsx';

export function EstimateView(): ReactNode {
  const design = useDesign();
  const trial = useCurrentTrial();
  const { scenario, result } = useEstimate();
  const showsCandidates = useView((view) => view.showsCandidates);
  const actual = useMemo(() => drawSparsePaths(design, scenario.seed), [design, scenario.seed]);
  const figure = useCallback(
    (palette: Palette) => {
      const { paths = [], candidates = [] } = trial?.estimate ?? {};
      return pathsFigure(
        design,
        { actual, estimated: paths, candidates: showsCandidates ? candidates : [] },
        palette,
      );
    },
    [design, actual, trial, showsCandidates],
  );
  const prompt = result
    ? 'The design or the channel has changed. Press Estimate again.'
    : 'Press Estimate to recover the paths.';
  return (
    <div className="bg-line desk:grid-rows-[auto_minmax(0,1fr)] grid h-full grid-cols-1 gap-px lg:grid-cols-[372px_minmax(0,1fr)]">
      <ScenarioPanel />
      <Panel
        title="Result"
        tools={!trial && <span className="text-accent text-xs font-medium">{prompt}</span>}
      >
        <ResultTable trial={trial} />
      </Panel>
      <div className="desk:grid-rows-[minmax(0,auto)_minmax(0,1fr)] grid gap-px max-lg:order-last">
        <PathTable title="True paths" paths={actual} />
        <PathTable
          title="Estimated paths"
          paths={trial?.estimate.paths ?? []}
          whenEmpty={trial ? 'No path stands out of the noise.' : 'None yet.'}
        />
      </div>
      <Panel
        title="Paths over the sub-intervals"
        about="Larger markers are stronger paths. Each group first searches its own sub-interval, and also reports aliases of paths that leak in; the joint stage sorts them out."
        className="desk:min-h-0 min-h-130"
        tools={
          <div className="flex flex-wrap items-center gap-x-4">
            <LegendItem sample="size-3.5 rounded-full border-[1.5px] border-ink">True</LegendItem>
            <LegendItem sample="text-accent font-bold before:content-['✕']">Estimated</LegendItem>
            <LegendSwitch controls="showsCandidates" sample="size-2 rotate-45 bg-muted">
              Group-stage candidates
            </LegendSwitch>
          </div>
        }
      >
        <Plot label="True and estimated paths in azimuth and elevation" figure={figure} className="flex-1" />
      </Panel>
    </div>
  );
}
