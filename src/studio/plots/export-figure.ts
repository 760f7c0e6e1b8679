import type { Layout, LayoutAxis } from 'plotly.js';
import {
  type Figure,
  type FigureMaker,
  label,
  type PlotArea,
  type PlotSize,
  themed,
  type Trace,
} from './figure.ts';
import type { Palette } from './palette.ts';
import { Plotly } from './plotly.ts';

export type ImageFormat = 'svg' | 'png';

/** Black on white, whatever the theme. */
const PRINT: Palette = {
  surface: '#ffffff',
  grid: '#e3e3e3',
  edge: '#000000',
  ink: '#000000',
  muted: '#555555',
  accent: '#4f46e5',
  warn: '#9a5200',
};

/** At a column's width of 3.5 inches, the text is 8 points high and the PNG has 600 dots per inch. */
const ONE_COLUMN = { width: 525, height: 420 };
export const TWO_COLUMNS = { width: 1050, height: 480 };
const FONT = { family: 'Helvetica, Arial, sans-serif', size: 15, color: PRINT.ink };
const SMALL_FONT = { ...FONT, size: 13 };
const PNG_SCALE = 4;

const boxed = (axis: Partial<LayoutAxis>, range = axis.range): Partial<LayoutAxis> => ({
  ...axis,
  range: range?.slice(),
  showline: true,
  mirror: true,
  automargin: true,
  title: { ...axis.title, font: FONT },
});

const belongsInLegend = ({ name, type, x }: Trace): boolean =>
  Boolean(name) && type !== 'heatmap' && x?.length !== 0;

/** On screen most legends stand beside their plot. A figure that says nothing of its own gets one below it. */
function withLegend({ data, layout }: Figure): Figure {
  if (layout.showlegend !== undefined || data.filter(belongsInLegend).length < 2) return { data, layout };
  const below = {
    orientation: 'h',
    x: 0.5,
    xanchor: 'center',
    yref: 'container',
    y: 0,
    yanchor: 'bottom',
  } as const;
  return {
    data: data.map((trace) => ({ ...trace, showlegend: belongsInLegend(trace) })),
    layout: { ...layout, showlegend: true, legend: { ...below, traceorder: 'normal' } },
  };
}

export interface Printable {
  figure: FigureMaker;
  /** The zoom and the hidden curves on screen. */
  area: PlotArea | null;
  /** Written into the picture, so that it cannot pass for a finished one. */
  caveat?: string;
  size?: PlotSize;
}

/** The figure as a data address, in a form fit for a paper. */
export function imageOf(
  { figure, area, caveat, size = ONE_COLUMN }: Printable,
  format: ImageFormat,
): Promise<string> {
  const { data, layout } = themed(withLegend(figure(PRINT, size)), PRINT);
  const { xaxis, xaxis2, yaxis, annotations = [] } = layout;
  const corner = { xref: 'paper', yref: 'paper', x: 0, y: 0, xanchor: 'left', yanchor: 'bottom' } as const;
  const printed: Partial<Layout> = {
    ...layout,
    font: FONT,
    legend: { ...layout.legend, font: SMALL_FONT },
    ...(xaxis && { xaxis: boxed(xaxis, area?.x) }),
    ...(xaxis2 && { xaxis2: boxed(xaxis2) }),
    ...(yaxis && { yaxis: boxed(yaxis, area?.y) }),
    annotations: [...annotations, ...(caveat ? [label(caveat, { ...corner, font: SMALL_FONT })] : [])],
  };
  const traces = data
    .filter((_, index) => !area?.hidden[index])
    .map((trace) => (trace.mode === 'text' ? { ...trace, cliponaxis: false } : trace));
  return Plotly.toImage(
    { data: traces, layout: printed },
    { format, ...size, scale: format === 'png' ? PNG_SCALE : 1 },
  );
}
