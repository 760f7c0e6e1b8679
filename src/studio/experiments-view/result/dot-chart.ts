// For a sweep with nothing along its axis: a row for each point, with its name at the left and its figure at the right.

import { FIGURES } from '../../../experiments/measures.ts';
import type { SweepPoint } from '../../../experiments/summary.ts';
import { axis, type Figure, label, type Trace } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import { figureText } from '../../workspace/titles.ts';
import { CHART_MARGIN, chartLayout, wrappedLines, plainLabel } from '../chart.ts';
import { intervalAt, isLogarithmic, marked, quantityAxis } from './sweep-marks.ts';
import type { SweepPlot } from './sweep-plot.ts';

/** How the rows' names are set. */
export interface Lettering {
  /** In pixels. */
  fontSize: number;
  /** In characters. */
  longestLine: number;
}

/** Plotly's line height, in font sizes. */
const LINE_HEIGHT = 1.3;
const ROW_GAP = 6;
/** In font sizes, for the widest font in which a saved picture may be shown. */
const DIGIT_WIDTH = 0.64;

/** The least height at which the rows' names do not touch. */
export function dotChartHeight({ curves }: SweepPlot, { fontSize, longestLine }: Lettering): number {
  const lines = curves
    .filter(({ isShown }) => isShown)
    .map((row) => wrappedLines(row.label, longestLine).length);
  const rowHeight = Math.max(1, ...lines) * LINE_HEIGHT * fontSize + ROW_GAP;
  return Math.ceil(lines.length * rowHeight) + CHART_MARGIN.t + CHART_MARGIN.b;
}

function valueRange({ quantity, limits }: SweepPlot, rows: readonly SweepPoint[]): number[] | undefined {
  const ends = rows.flatMap((point) => [
    point[quantity],
    ...(intervalAt(point, quantity) ?? []),
    ...limits.map(({ key }) => point[key]),
  ]);
  const places = ends
    .filter((end) => end !== null)
    .map((end) => (isLogarithmic(quantity) ? Math.log10(end || 0.1) : end));
  const low = Math.min(...places);
  const high = Math.max(...places);
  const room = 0.08 * (high - low) || 1;
  return places.length > 0 ? [low - room, high + room] : undefined;
}

export function dotChart(plot: SweepPlot, palette: Palette, lettering: Lettering): Figure {
  const { summaries, quantity, limits, showsIntervals } = plot;
  const curves = plot.curves.filter(({ isShown }) => isShown);
  const rows = curves.map(({ points }) => summaries[points[0]]);
  const dots = rows.map((point, index): Trace => {
    const value = point[quantity];
    const band = showsIntervals && intervalAt(point, quantity);
    const whiskers = band && value !== null && { array: [band[1] - value], arrayminus: [value - band[0]] };
    return {
      ...marked(curves[index], [point], 9, quantity),
      x: [value],
      y: [index],
      mode: 'markers',
      ...(whiskers && {
        error_x: { type: 'data', symmetric: false, color: curves[index].look.colour, width: 3, ...whiskers },
      }),
    };
  });
  const marks = limits.map(({ key, name, look }): Trace => ({
    x: rows.map((point) => point[key]),
    y: [...rows.keys()],
    mode: 'markers',
    marker: { symbol: look.symbol, size: 9, color: palette.ink },
    hovertemplate: `${plainLabel(name)}: %{x:.2f} dB<extra></extra>`,
  }));
  const figures = rows.map((point) => {
    const value = point[quantity];
    if (value === null) return '';
    const digits = isLogarithmic(quantity) ? Number(value.toPrecision(2)) : figureText(quantity, point);
    return `${digits}${FIGURES[quantity].unit}`;
  });
  const layout = chartLayout(
    { ...quantityAxis(palette, quantity, rows), range: valueRange(plot, rows), tickangle: 0 },
    axis(palette, '', {
      tickvals: [...rows.keys()],
      ticktext: curves.map((curve) => plainLabel(curve.label, lettering.longestLine)),
      tickfont: { color: palette.ink },
      range: [rows.length - 0.5, -0.5],
    }),
  );
  const figuresWidth = Math.max(0, ...figures.map(({ length }) => length)) * DIGIT_WIDTH * lettering.fontSize;
  const beside = { xref: 'paper', x: 1, xanchor: 'right', xshift: figuresWidth + 8 } as const;
  return {
    data: [...marks, ...dots],
    layout: {
      ...layout,
      height: dotChartHeight(plot, lettering),
      margin: { ...layout.margin, r: figuresWidth + 12 },
      annotations: figures.flatMap((text, y) =>
        text ? label(text, { ...beside, y, font: { color: palette.ink } }) : [],
      ),
    },
  };
}
