import type { Figure, Trace } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import type { Curve } from './curves.ts';
import { dotChart } from './dot-chart.ts';
import { lineChart } from './line-chart.ts';
import { hasLimits, limitsIn, type Plotted } from './sweep-marks.ts';

/** A legend entry alone. */
const openMarkerKey = ({ ink }: Palette): Trace => ({
  uid: 'open',
  x: [null],
  y: [null],
  mode: 'markers',
  name: 'Open: a few trials dominate',
  legendrank: 3000,
  marker: { symbol: 'circle-open', size: 9, color: ink },
});

export function sweepFigure(
  run: Plotted,
  curves: readonly Curve[],
  wantsLimits: boolean,
  palette: Palette,
): Figure {
  const hasExtent = new Set(run.summaries.map((point) => point[run.axis])).size > 1;
  const chart = hasExtent ? lineChart : dotChart;
  const { data, layout } = chart(
    run,
    curves,
    wantsLimits && hasLimits(run.quantity) ? limitsIn(run.summaries) : [],
    palette,
  );
  if (run.quantity === 'nmseDb' && run.summaries.some(({ dominated }) => dominated))
    data.push(openMarkerKey(palette));
  return { data, layout: { ...layout, uirevision: `${run.id} ${run.axis} ${run.quantity}` } };
}
