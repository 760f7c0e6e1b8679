// What the plots of this view share.

import type { Layout, LayoutAxis } from 'plotly.js';
import { type Axis, AXIS_ROWS } from '../../experiments/axes.ts';
import { TARGET_SNR } from '../workspace/explanations.ts';

/** In characters. At this length a line of a saved legend fits the plot's width. */
const LONGEST_LINE = 48;

/** Breaks after a comma where that fills half a line, or else at a space. Only a word too long for a line is cut. */
export function wrappedLines(text: string, longest: number): string[] {
  const rest = `\\S.{0,${longest - 1}}$`;
  const upToComma = `\\S.{${Math.floor(longest / 2)},${longest - 2}},(?= )`;
  const upToSpace = `\\S.{0,${longest - 1}}(?= )`;
  const partOfWord = `\\S{1,${longest}}`;
  const line = new RegExp([rest, upToComma, upToSpace, partOfWord].join('|'), 'gu');
  return text.replace(/\s+/g, ' ').match(line) ?? [];
}

/** Plotly reads markup in its labels, and never wraps them. */
export const plainLabel = (text: string, longest = LONGEST_LINE): string =>
  wrappedLines(text, longest)
    .map((line) => line.replace(/[&<>$%]/g, (sign) => `&#${sign.charCodeAt(0)};`))
    .join('<br>');

export const CHART_MARGIN = { l: 56, r: 16, t: 12, b: 44 };

export function chartLayout(xaxis: Partial<LayoutAxis>, yaxis: Partial<LayoutAxis>): Partial<Layout> {
  return {
    margin: { ...CHART_MARGIN },
    showlegend: false,
    xaxis: { ...xaxis, fixedrange: false },
    yaxis: { ...yaxis, fixedrange: false, automargin: true },
  };
}

export const axisLabel = (along: Axis, hasBudget: boolean): string =>
  along === 'snrDb' && hasBudget ? TARGET_SNR : AXIS_ROWS[along].label;
