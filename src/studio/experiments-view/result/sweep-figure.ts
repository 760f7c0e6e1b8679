// A run's figure. On the page, the legend is HTML beside the plot. A saved picture has Plotly's own legend.

import type { Figure, Trace } from '../../plots/figure.ts';
import { FONT_SIZE } from '../../plots/export-figure.ts';
import type { Palette } from '../../plots/palette.ts';
import { plainLabel } from '../chart.ts';
import { strokeOf } from '../looks.ts';
import { dotChart, type Lettering } from './dot-chart.ts';
import { FEW_CURVES } from './encoding.ts';
import { lineChart } from './line-chart.ts';
import type { ChosenEntry, SweepPlot } from './sweep-plot.ts';

export const sweepFigure = (plot: SweepPlot, palette: Palette, lettering: Lettering): Figure =>
  plot.hasExtent ? lineChart(plot, palette) : dotChart(plot, palette, lettering);

/** A trace without points, which only the legend shows. */
function keyTrace({ name, look }: ChosenEntry, { ink }: Palette): Trace {
  const { colour: color = ink, dash, symbol } = look;
  const { width, opacity } = strokeOf(look);
  return {
    x: [null],
    y: [null],
    name: plainLabel(name),
    mode: dash && symbol ? 'lines+markers' : dash ? 'lines' : 'markers',
    line: { color, dash, width },
    marker: { color, symbol, size: 8 },
    opacity,
  };
}

export function savedSweepFigure(plot: SweepPlot, palette: Palette): Figure {
  const { data, layout } = sweepFigure(plot, palette, { fontSize: FONT_SIZE, longestLine: 44 });
  // Rows have their names beside them.
  const groups = [...(plot.hasExtent ? plot.groups : []), { title: '', entries: plot.aids }];
  const keys = groups.flatMap(({ title, entries }, group) =>
    entries
      .filter(({ isShown }) => isShown !== false)
      .map((entry) => ({
        ...keyTrace(entry, palette),
        legendgroup: String(group),
        legendgrouptitle: { text: title },
      })),
  );
  // Each group is a column. A long list of single curves flows over the whole width instead.
  const isGrouped = plot.hasExtent && (plot.groups.length > 1 || plot.curves.length <= FEW_CURVES);
  return {
    data: [...data.map((trace) => ({ ...trace, showlegend: false })), ...keys],
    layout: {
      ...layout,
      showlegend: keys.length > 0,
      legend: { traceorder: isGrouped ? 'grouped' : 'normal', itemwidth: 40 },
    },
  };
}
