// What the two charts of a sweep share.

import type { LayoutAxis } from 'plotly.js';
import { fixed } from '../../../design/wording.ts';
import type { SweepPoint } from '../../../experiments/summary.ts';
import type { Quantity } from '../../../documents/run-record.ts';
import { axis, dashes, type Trace } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import { curveColour, curveSymbol, plainLabel } from '../chart.ts';
import type { Run } from '../run.ts';

const QUANTITY_TITLES: Record<Quantity, string> = {
  nmseDb: 'NMSE (dB)',
  medianDb: 'Median NMSE (dB)',
  medianMs: 'Time for one estimate (ms)',
};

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

export const shownIntervalDb = ({ trials, ci95Db }: SweepPoint): [number, number] | null =>
  trials >= FEWEST_FOR_BAND ? ci95Db : null;

export function quantityAxis(palette: Palette, quantity: Quantity): Partial<LayoutAxis> {
  return axis(
    palette,
    QUANTITY_TITLES[quantity],
    quantity === 'medianMs'
      ? ({ type: 'log', dtick: 'D2', minorloglabels: 'complete' } as Partial<LayoutAxis>)
      : {},
  );
}

/** Open markers show where a few trials dominate the mean. */
export function marked(
  label: string,
  points: readonly SweepPoint[],
  index: number,
  quantity: Quantity,
): Trace {
  const isOpen = (point: SweepPoint): boolean => quantity === 'nmseDb' && point.dominated;
  const unit = quantity === 'medianMs' ? 'ms' : 'dB';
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
      (point) => `${plainLabel(label)}<br>${fixed(point[quantity], 2)} ${unit}, from ${point.trials} trials`,
    ),
    hoverinfo: 'text',
  };
}
