import type { Layout, LayoutAxis } from 'plotly.js';
import { type Figure, label, type PlotArea, themed } from './figure.ts';
import type { Palette } from './palette.ts';
import { Plotly } from './plotly.ts';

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
const SIZE = { width: 525, height: 420 };
const FONT = { family: 'Helvetica, Arial, sans-serif', size: 15, color: PRINT.ink };
const PNG_SCALE = 4;

const boxed = (axis: Partial<LayoutAxis> = {}, range = axis.range): Partial<LayoutAxis> => ({
  ...axis,
  range: range?.slice(),
  showline: true,
  mirror: true,
  automargin: true,
  title: { ...axis.title, font: FONT },
});

export interface Printable {
  figure: (palette: Palette) => Figure;
  /** The zoom and the hidden curves on screen. */
  area: PlotArea | null;
  /** Written into the picture, so that it cannot pass for a finished one. */
  caveat?: string;
}

/** The figure as a data address, in a form fit for a paper. */
export function imageOf({ figure, area, caveat }: Printable, format: 'svg' | 'png'): Promise<string> {
  const { data, layout } = themed(figure(PRINT), PRINT);
  const corner = { xref: 'paper', yref: 'paper', x: 0, y: 0, xanchor: 'left', yanchor: 'bottom' } as const;
  const printed: Partial<Layout> = {
    ...layout,
    font: FONT,
    legend: { ...layout.legend, font: { ...FONT, size: 13 } },
    xaxis: boxed(layout.xaxis, area?.x),
    yaxis: boxed(layout.yaxis, area?.y),
    annotations: caveat ? [label(caveat, { ...corner, font: { ...FONT, size: 13 } })] : [],
  };
  return Plotly.toImage(
    { data: data.filter((_, index) => !area?.hidden[index]), layout: printed },
    { format, ...SIZE, scale: format === 'png' ? PNG_SCALE : 1 },
  );
}
