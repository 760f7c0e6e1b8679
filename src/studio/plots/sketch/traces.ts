// The traces that a sketch can draw. Each is also a Plotly trace, so that the table of values and Plotly can read it.

import type { Dash, Layout } from 'plotly.js';
import type { Figure, Trace } from '../figure.ts';

interface Placed extends Pick<
  Trace,
  'name' | 'meta' | 'customdata' | 'legendrank' | 'hovertemplate' | 'opacity'
> {
  x: number[];
  y: number[];
  xaxis?: 'x' | 'x2';
}

export interface Stroke {
  color: string;
  width: number;
  dash?: Dash;
}

export interface SketchCurve extends Placed {
  mode: 'lines';
  line: Stroke;
}

export interface SketchArea extends Placed {
  mode: 'none';
  fill: 'toself';
  fillcolor: string;
}

export interface Dots extends Placed {
  mode: 'markers';
  marker: { color: string; size: number; line: Stroke };
}

export type TextPosition = 'top left' | 'top center' | 'top right' | 'bottom center';

/** A single text. The pane's edge does not clip it, but it vanishes when its point leaves the pane. */
export interface Label extends Placed {
  mode: 'text';
  x: [number];
  y: [number];
  text: string;
  textposition: TextPosition;
  textfont: { color: string; weight: number };
}

/** Evenly spaced cells, smoothed. */
export interface Heatmap extends Placed, Pick<Trace, 'showscale' | 'colorbar'> {
  type: 'heatmap';
  z: number[][];
  zmin: number;
  zmax: number;
  zsmooth: 'fast';
  /** Evenly spaced `#rrggbb` stops. */
  colorscale: [number, string][];
}

export type SketchTrace = SketchCurve | SketchArea | Dots | Label | Heatmap;

/** A sketched figure has one y axis and one or two x axes, and gives the range of each. */
export interface SketchFigure {
  data: SketchTrace[];
  layout: Partial<Layout>;
}

const CLEAR = 'rgba(0,0,0,0)';

/** What is left to Plotly over a sketch: the axes, the zoom, and unseen points that answer the pointer. */
export function withoutInk({ data, layout }: SketchFigure): Figure {
  return {
    data: data
      .filter(({ hovertemplate }) => hovertemplate)
      .map((trace) => ('type' in trace ? { ...trace, opacity: 0 } : { ...trace, mode: 'none' })),
    layout: { ...layout, paper_bgcolor: CLEAR, plot_bgcolor: CLEAR },
  };
}
