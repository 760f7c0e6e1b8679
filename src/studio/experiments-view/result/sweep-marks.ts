// What the two charts of a sweep share.

import type { LayoutAxis } from 'plotly.js';
import { counted } from '../../../design/wording.ts';
import { type FigureKey, FIGURES } from '../../../experiments/measures.ts';
import type { Interval95 } from '../../../experiments/statistics.ts';
import type { SweepPoint } from '../../../experiments/summary.ts';
import { axis, type Trace } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import { figureText } from '../../workspace/titles.ts';
import { plainLabel } from '../chart.ts';
import { isOpenAt, type StyledCurve } from './sweep-plot.ts';

/** With fewer trials, an interval is so wide that it would flatten the plot. */
const FEWEST_FOR_BAND = 8;

export const isLogarithmic = (quantity: FigureKey): boolean => FIGURES[quantity].plot.isLogarithmic === true;

/** Null where the figure has none, or too few trials for one. */
export function intervalAt(point: SweepPoint, quantity: FigureKey): Interval95 | null {
  const { interval } = FIGURES[quantity];
  return interval && point.trials >= FEWEST_FOR_BAND ? point[interval] : null;
}

/** Beyond this ratio of the largest value to the smallest, ticks at 2 and 5 would crowd those at the powers of ten. */
const WIDEST_FOR_FINE_TICKS = 100;

export function quantityAxis(
  palette: Palette,
  quantity: FigureKey,
  points: readonly SweepPoint[],
): Partial<LayoutAxis> {
  const { label } = FIGURES[quantity].plot;
  if (!isLogarithmic(quantity)) return axis(palette, label);
  const values = points.flatMap((point) => point[quantity] || []);
  const dtick = Math.max(...values) > WIDEST_FOR_FINE_TICKS * Math.min(...values) ? 1 : 'D2';
  return axis(palette, label, { type: 'log', dtick, minorloglabels: 'complete' } as Partial<LayoutAxis>);
}

/** Open markers show where a few trials dominate the mean. */
export function marked(
  { label, look }: StyledCurve,
  points: readonly SweepPoint[],
  size: number,
  quantity: FigureKey,
): Trace {
  return {
    marker: {
      color: look.colour,
      size,
      symbol: points.map((point) => `${look.symbol}${isOpenAt(point, quantity) ? '-open' : ''}`),
    },
    hovertext: points.map(
      (point) =>
        `${plainLabel(label)}<br>${figureText(quantity, point)}${FIGURES[quantity].unit}, from ${counted(point.trials, 'trial')}`,
    ),
    hoverinfo: 'text',
  };
}
