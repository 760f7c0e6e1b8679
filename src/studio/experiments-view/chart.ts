// What the plots of this view share. Their legends are Plotly's own, so that they leave with an exported image.

import type { Layout, LayoutAxis } from 'plotly.js';
import { type Axis, AXIS_ROWS } from '../../experiments/axes.ts';
import type { Palette } from '../plots/palette.ts';
import { TARGET_SNR } from '../workspace/explanations.ts';

/** Not the groups' colours. Each shows on both themes and on paper, and comes with a marker of its own. */
const COLOURS = ['#6366f1', '#dd7a0b', '#0d9488', '#e0457b', '#7d8594', '#1d9bdb', '#8a9a12'];
const SYMBOLS = ['circle', 'square', 'diamond', 'triangle-up', 'triangle-down', 'star', 'cross', 'x'];

export const curveColour = (index: number): string => COLOURS[index % COLOURS.length];
export const curveSymbol = (index: number): string => SYMBOLS[index % SYMBOLS.length];

const LONGEST_LABEL = 64;

/** Plotly reads markup in its labels. */
export function plainLabel(text: string): string {
  const half = LONGEST_LABEL / 2;
  const short = text.length > LONGEST_LABEL ? `${text.slice(0, half - 1)}…${text.slice(-half)}` : text;
  return short.replace(/[&<>$%]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export function chartLayout(
  palette: Palette,
  xaxis: Partial<LayoutAxis>,
  yaxis: Partial<LayoutAxis>,
): Partial<Layout> {
  return {
    // With room for a line of legend, or Plotly draws everything twice to make it.
    margin: { l: 56, r: 16, t: 40, b: 44 },
    showlegend: true,
    legend: {
      orientation: 'h',
      x: 0,
      y: 1.01,
      yanchor: 'bottom',
      font: { color: palette.ink },
      tracegroupgap: 0,
    },
    xaxis: { ...xaxis, fixedrange: false },
    yaxis: { ...yaxis, fixedrange: false, automargin: true },
  };
}

export const axisLabel = (along: Axis, hasBudget: boolean): string =>
  along === 'snrDb' && hasBudget ? TARGET_SNR : AXIS_ROWS[along].label;
