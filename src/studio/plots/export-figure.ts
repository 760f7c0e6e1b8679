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
export const FONT_SIZE = 15;
const FONT = { family: 'Helvetica, Arial, sans-serif', size: FONT_SIZE, color: PRINT.ink };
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

const BELOW = {
  orientation: 'h',
  x: 0.5,
  xanchor: 'center',
  yref: 'container',
  y: 0,
  yanchor: 'bottom',
} as const;

/**
 * On screen, most legends are HTML beside their plot. A figure that sets no legend therefore gets one below it here.
 */
function withLegend({ data, layout }: Figure): Figure {
  if (layout.showlegend !== undefined || data.filter(belongsInLegend).length < 2) return { data, layout };
  return {
    data: data.map((trace) => ({ ...trace, showlegend: belongsInLegend(trace) })),
    layout: { ...layout, showlegend: true, legend: { ...BELOW, traceorder: 'normal' } },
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

function printedFigure({ figure, area, caveat }: Printable, size: PlotSize): Figure {
  const { data, layout } = themed(withLegend(figure(PRINT, size)), PRINT);
  const { xaxis, xaxis2, yaxis, annotations = [] } = layout;
  const corner = { xref: 'paper', yref: 'paper', x: 0, y: 0, xanchor: 'left', yanchor: 'bottom' } as const;
  const printed: Partial<Layout> = {
    ...layout,
    font: FONT,
    legend: { ...layout.legend, font: SMALL_FONT, grouptitlefont: { ...SMALL_FONT, color: PRINT.muted } },
    ...(xaxis && { xaxis: boxed(xaxis, area?.x) }),
    ...(xaxis2 && { xaxis2: boxed(xaxis2) }),
    ...(yaxis && { yaxis: boxed(yaxis, area?.y) }),
    annotations: [...annotations, ...(caveat ? [label(caveat, { ...corner, font: SMALL_FONT })] : [])],
  };
  const traces = data
    .filter((_, index) => !area?.hidden[index])
    .map((trace) => (trace.mode === 'text' ? { ...trace, cliponaxis: false } : trace));
  return { data: traces, layout: printed };
}

const toImage = (figure: Figure, size: PlotSize, format: ImageFormat): Promise<string> =>
  Plotly.toImage(figure, { format, ...size, scale: format === 'png' ? PNG_SCALE : 1 });

/** The figure as a data address, in a form fit for a paper, and at just the size that is asked for. */
export function imageOf(printable: Printable, format: ImageFormat): Promise<string> {
  const { size = ONE_COLUMN } = printable;
  return toImage(printedFigure(printable, size), size, format);
}

/** Higher than any legend, which would otherwise scroll. */
const AMPLE_HEIGHT = 20_000;
/** What the usual width leaves for the labels of the y axis. */
const TICK_LABEL_ROOM = 90;
/** What a legend's text needs beside it, for its sample and the margins. */
const BESIDE_ENTRY = 140;
/** What the usual height leaves for the legend. */
const LEGEND_ROOM = 50;

/** Only Plotly knows how it sets its text, so the figure is drawn out of sight and measured. */
async function sizeToFit(figure: Figure, least: PlotSize): Promise<PlotSize> {
  const draft = document.body.appendChild(document.createElement('div'));
  draft.style.cssText = 'position: fixed; visibility: hidden';
  const largest = async (selector: string, side: keyof PlotSize, width: number): Promise<number> => {
    // Plotly writes the ranges that it finds into what it is given.
    const { data, layout } = structuredClone(figure);
    await Plotly.newPlot(draft, data, { ...layout, width, height: AMPLE_HEIGHT }, { staticPlot: true });
    const parts = [...draft.querySelectorAll<SVGGraphicsElement>(selector)];
    return Math.ceil(Math.max(0, ...parts.map((part) => part.getBBox()[side])));
  };
  try {
    const labelWidth = await largest('.ytick text', 'width', least.width);
    const entryWidth = await largest('.legendtext', 'width', least.width);
    const width =
      Math.max(least.width, entryWidth + BESIDE_ENTRY) + Math.max(0, labelWidth - TICK_LABEL_ROOM);
    const legendHeight = await largest('.legend .bg', 'height', width);
    const plotHeight = Math.max(least.height - LEGEND_ROOM, figure.layout.height ?? 0);
    return { width, height: Math.max(least.height, plotHeight + legendHeight) };
  } finally {
    Plotly.purge(draft);
    draft.remove();
  }
}

/**
 * Like `imageOf`, but the picture grows to hold its whole legend, its labels, and the height that its layout asks for.
 */
export async function wholeImageOf(printable: Printable, format: ImageFormat): Promise<string> {
  const { size = ONE_COLUMN } = printable;
  const { data, layout } = printedFigure(printable, size);
  const legend = { ...layout.legend, ...BELOW, maxheight: AMPLE_HEIGHT };
  const figure = { data, layout: { ...layout, legend } };
  return toImage(figure, await sizeToFit(figure, size), format);
}
