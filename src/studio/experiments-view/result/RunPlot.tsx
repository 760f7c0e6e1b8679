import { type ReactNode, useCallback } from 'react';
import { useIsPhone } from '../../browser/use-is-phone.ts';
import type { PlotArea } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import { Plot } from '../../plots/Plot.tsx';
import { CurveLegend } from './CurveLegend.tsx';
import { dotChartHeight } from './dot-chart.ts';
import { sweepFigure } from './sweep-figure.ts';
import type { SweepPlot } from './sweep-plot.ts';

interface RunPlotProps {
  plot: SweepPlot;
  show: (key: string, isShown: boolean) => void;
  onDrawn: (area: PlotArea) => void;
}

const ON_PHONE = { fontSize: 11, longestLine: 22 };
const ON_DESK = { fontSize: 11, longestLine: 44 };

/**
 * The plot fills the window, except for the controls above it and the first notes below. A dot chart grows with its
 * rows.
 */
export function RunPlot({ plot, show, onDrawn }: RunPlotProps): ReactNode {
  const lettering = useIsPhone() ? ON_PHONE : ON_DESK;
  const figure = useCallback(
    (palette: Palette) => {
      const { data, layout } = sweepFigure(plot, palette, lettering);
      const ticks = plot.curves.map(({ isShown }) => isShown);
      // A zoom ends when the plot shows something else.
      return { data, layout: { ...layout, uirevision: [plot.axis, plot.quantity, ticks].join() } };
    },
    [plot, lettering],
  );
  const minHeight = plot.hasExtent ? undefined : dotChartHeight(plot, lettering);
  return (
    <div
      className="flex shrink-0 flex-col gap-x-2 @3xl:h-[max(20rem,100dvh-15.5rem)] @3xl:flex-row"
      style={{ minHeight }}
    >
      <div className="grid h-96 min-w-0 @3xl:h-auto @3xl:flex-1" style={{ minHeight }}>
        <Plot label="The sweep’s curves" figure={figure} hasOwnTools onDrawn={onDrawn} className="" />
      </div>
      <CurveLegend plot={plot} show={show} />
    </div>
  );
}
