// The colours, line styles and markers that tell curves apart.

import type { Dash } from 'plotly.js';

/** These differ from the groups' colours, and show in both themes and on paper. */
const COLOURS = ['#6366f1', '#dd7a0b', '#0d9488', '#e0457b', '#7d8594', '#1d9bdb', '#8a9a12', '#9c5f3c'];
export const SOLID: Dash = 'solid';
const DASHES = [SOLID, '8px,4px', '2px,3px', '10px,3px,2px,3px', '4px,7px'] as Dash[];
/** Nine symbols and eight colours share no factor, so a pair of the two repeats only after 72 curves. */
const SYMBOLS = [
  'circle',
  'triangle-up',
  'square',
  'diamond',
  'triangle-down',
  'star',
  'cross',
  'x',
  'hourglass',
] as const;

export type MarkerSymbol = (typeof SYMBOLS)[number] | 'circle-open' | 'line-ns-open' | 'asterisk-open';

/** How a curve, or its sample in a legend, is drawn. */
export interface Look {
  /** The default is the text's colour. */
  colour?: string;
  /** Without a dash, no line is drawn. */
  dash?: Dash;
  symbol?: MarkerSymbol;
  /** A limit's line is thin, and a band is wide and pale. */
  weight?: 'thin' | 'band';
}

export const LOOK_COUNTS = { colour: COLOURS.length, dash: DASHES.length, symbol: SYMBOLS.length };

export const curveColour = (index: number): string => COLOURS[index % COLOURS.length];
export const curveDash = (index: number): Dash => DASHES[index % DASHES.length];
export const curveSymbol = (index: number): MarkerSymbol => SYMBOLS[index % SYMBOLS.length];

const STROKES = {
  curve: { width: 2, opacity: 1 },
  thin: { width: 1.25, opacity: 1 },
  band: { width: 10, opacity: 0.2 },
};

export const strokeOf = ({ weight }: Look): { width: number; opacity: number } => STROKES[weight ?? 'curve'];
