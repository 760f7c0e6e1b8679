import type { Annotations, Dash, Layout, LayoutAxis, Margin, PlotData, Shape } from 'plotly.js';
import { range, toDb } from '../../numerics/scalars.ts';
import { groupColour, type Palette } from './palette.ts';

/** What a trace's `meta` tells the table of values, where the plot shows something else. */
interface TableHints {
  name?: string;
  xTitle?: string;
  x?: number[];
  /** The title of a heat map's cells, or of the points' `customdata`. */
  value?: string;
  /** The `customdata` stands in the place of y. */
  replacesY?: boolean;
}

/** A trace with a name is listed in the plot's table of values. */
export type Trace = Partial<PlotData> & { uid?: string; meta?: TableHints };

export interface Figure {
  data: Trace[];
  layout: Partial<Layout>;
}

export interface PlotSize {
  width: number;
  height: number;
}

export type FigureMaker<F extends Figure = Figure> = (palette: Palette, size: PlotSize) => F;

/** Where the axes are: their ranges, zoom included, and the margins around them in pixels. */
export interface PlotArea {
  x: [number, number];
  y: [number, number];
  margin: Partial<Margin>;
  width: number;
  /** For each trace, whether a click in the legend has hidden it. */
  hidden: boolean[];
}

export function themed<F extends Figure>({ data, layout }: F, palette: Palette): Pick<F, 'data'> & Figure {
  const font = { family: "'Inter Variable', system-ui, sans-serif", size: 11, color: palette.muted };
  return {
    data,
    layout: {
      font,
      paper_bgcolor: palette.surface,
      plot_bgcolor: palette.surface,
      showlegend: false,
      hovermode: 'closest',
      hoverlabel: {
        bgcolor: palette.surface,
        bordercolor: palette.edge,
        font: { ...font, color: palette.ink },
      },
      ...layout,
    },
  };
}

export function axis(
  palette: Palette,
  title: string,
  overrides: Partial<LayoutAxis> = {},
): Partial<LayoutAxis> {
  return {
    title: { text: title, standoff: 5, font: { size: 11 } },
    // Without a type, Plotly looks for dates in the values.
    type: 'linear',
    gridcolor: palette.grid,
    linecolor: palette.edge,
    tickcolor: palette.edge,
    ticks: 'outside',
    ticklen: 3,
    zeroline: false,
    fixedrange: true,
    ...overrides,
  };
}

/** A tinted stripe right across the plot, between two values of one axis. */
export function band(
  along: 'x' | 'y',
  from: number,
  to: number,
  colour: string,
  opacity: number,
): Partial<Shape> {
  const extent: Partial<Shape> =
    along === 'x'
      ? { x0: from, x1: to, yref: 'paper', y0: 0, y1: 1 }
      : { y0: from, y1: to, xref: 'paper', x0: 0, x1: 1 };
  return { type: 'rect', layer: 'below', line: { width: 0 }, fillcolor: colour, opacity, ...extent };
}

export function label(text: string, placement: Partial<Annotations>): Partial<Annotations> {
  return { text, showarrow: false, ...placement };
}

/** A group's number on its colour, in the right margin. */
export function groupTag(group: number, y: number): Partial<Annotations> {
  const look = { width: 16, borderpad: 0, bgcolor: groupColour(group), font: { color: 'black' } };
  return label(`<b>${group}</b>`, { xref: 'paper', x: 1, xanchor: 'left', xshift: 5, y, ...look });
}

/** Each column in its group's colour, on the second y axis. */
export function groupStrip(grouping: readonly number[], groups: number): Trace {
  return {
    type: 'heatmap',
    name: 'Grouping',
    meta: { value: 'Group (0 is off)' },
    yaxis: 'y2',
    z: [[...grouping]],
    zmin: 0,
    zmax: groups,
    colorscale: range(groups + 1).map((group): [number, string] => [group / groups, groupColour(group)]),
    showscale: false,
    hovertemplate: 'Column %{x}: group %{z}<extra></extra>',
  };
}

/** Decibels, cut off below, so that a null draws as a dip and not as a gap. */
export const flooredDb = (ratio: number, floorDb: number): number => Math.max(floorDb, toDb(ratio));

const LOWEST_SHOWN_DB = -99;

/** An ambiguity function's values, for a plot or a table. */
export const ambiguityDb = (ratios: ArrayLike<number>): number[] =>
  range(ratios.length).map((index) => flooredDb(ratios[index], LOWEST_SHOWN_DB));

/** Plotly takes any dash list, though its types know only the named ones, which are too coarse. */
export const dashes = { dashed: '4px,3px' as Dash, dotted: '1px,2px' as Dash };
