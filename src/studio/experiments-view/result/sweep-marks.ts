// What the two charts of a sweep share.

import type { LayoutAxis } from 'plotly.js';
import { type FigureKey, FIGURES } from '../../../experiments/measures.ts';
import type { Interval95 } from '../../../experiments/statistics.ts';
import type { SweepPoint } from '../../../experiments/summary.ts';
import { axis, dashes, type Trace } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import { curveColour, curveSymbol, plainLabel } from '../chart.ts';
import type { Run } from '../run.ts';
import { figureText } from '../../workspace/titles.ts';

export type Plotted = Pick<Run, 'id' | 'summaries' | 'axis' | 'quantity'>;

/** With fewer trials, an interval is so wide that it would flatten the plot. */
const FEWEST_FOR_BAND = 8;

/** What the errors are held against. */
const LIMITS = [
  { key: 'crbDb', name: 'Cramér–Rao bound', short: 'Bound', dash: dashes.dashed, symbol: 'line-ns-open' },
  { key: 'oracleDb', name: 'Ray oracle', short: 'Oracle', dash: dashes.dotted, symbol: 'asterisk-open' },
] as const;
export type Limit = (typeof LIMITS)[number];

export const limitsIn = (points: readonly SweepPoint[]): Limit[] =>
  LIMITS.filter(({ key }) => points.some((point) => point[key] !== null));

/** They bound the error, and no other measure. */
export const hasLimits = (quantity: FigureKey): boolean => FIGURES[quantity].measure === 'errors';

export const isLogarithmic = (quantity: FigureKey): boolean => FIGURES[quantity].plot.isLogarithmic === true;

/** Null where the figure has none, or too few trials for one. */
export function intervalAt(point: SweepPoint, quantity: FigureKey): Interval95 | null {
  const { interval } = FIGURES[quantity];
  return interval && point.trials >= FEWEST_FOR_BAND ? point[interval] : null;
}

export function quantityAxis(palette: Palette, quantity: FigureKey): Partial<LayoutAxis> {
  return axis(
    palette,
    FIGURES[quantity].plot.label,
    isLogarithmic(quantity)
      ? ({ type: 'log', dtick: 'D2', minorloglabels: 'complete' } as Partial<LayoutAxis>)
      : {},
  );
}

/** Open markers show where a few trials dominate the mean. */
export function marked(
  label: string,
  points: readonly SweepPoint[],
  index: number,
  quantity: FigureKey,
): Trace {
  const isOpen = (point: SweepPoint): boolean => quantity === 'nmseDb' && point.dominated;
  return {
    // A hidden curve stays hidden by its uid, as other traces come and go.
    uid: `curve${index}`,
    name: plainLabel(label),
    legendgroup: String(index),
    marker: {
      color: curveColour(index),
      // Each is smaller than the last, so that curves which coincide all show.
      size: Math.max(8, 11 - index),
      symbol: points.map((point) => `${curveSymbol(index)}${isOpen(point) ? '-open' : ''}`),
    },
    hovertext: points.map(
      (point) =>
        `${plainLabel(label)}<br>${figureText(quantity, point)}${FIGURES[quantity].unit}, from ${point.trials} trials`,
    ),
    hoverinfo: 'text',
  };
}
