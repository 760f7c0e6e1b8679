import { memo, type ReactNode, useCallback } from 'react';
import type { Design } from '../../../design/design.ts';
import type { OptimizationProgress } from '../../../grouping/optimize.ts';
import { Hint } from '../../controls/Hint.tsx';
import { LegendItem } from '../../controls/Legend.tsx';
import type { Palette } from '../../plots/palette.ts';
import { Plot } from '../../plots/Plot.tsx';
import type { CurvePoint } from './side-lobe-store.ts';
import { analysisOf } from '../../workspace/analysis-cache.ts';
import { convergenceFigure, patternFigure } from './optimizer-figure.ts';

interface RunPlotsProps {
  before: Design;
  curve: readonly CurvePoint[];
  last: OptimizationProgress;
}

export const RunPlots = memo(function RunPlots({ before, curve, last }: RunPlotsProps): ReactNode {
  const convergence = useCallback(
    (palette: Palette) => convergenceFigure(analysisOf(before), curve, last, palette),
    [before, curve, last],
  );
  const pattern = useCallback((palette: Palette) => patternFigure(last, palette), [last]);
  return (
    <>
      <div className="flex justify-end gap-3">
        <LegendItem sample="w-4 border-t-2 border-accent">Best</LegendItem>
        {last.population && <LegendItem sample="w-4 border-t-2 border-muted">Mean</LegendItem>}
        <LegendItem sample="w-4 border-t-2 border-dashed border-muted">Before</LegendItem>
      </div>
      <Plot label="Convergence of the objective" figure={convergence} className="h-26 shrink-0" />
      {last.population ? (
        <>
          <div className="text-muted flex items-center gap-1 text-xs">
            <span className="mr-auto">
              <Hint text="p(n, g): how likely the next generation is to put column n in group g. It starts at 1/G.">
                Probability matrix
              </Hint>
            </span>
            0 <span className="from-surface to-accent h-2 w-12 border bg-linear-to-r" /> 1
          </div>
          <Plot label="The EDA’s probability matrix" figure={pattern} className="h-24 shrink-0" />
        </>
      ) : (
        <Plot label="The best grouping so far" figure={pattern} className="h-13 shrink-0" />
      )}
    </>
  );
});
