import { groupCount, groupNumbers } from '../../../design/design.ts';
import type { Analysis } from '../../../metrics/analysis.ts';
import type { OptimizationProgress } from '../../../grouping/optimize.ts';
import { axis, dashes, type Figure, groupStrip, label, type Trace } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import type { CurvePoint } from './side-lobe-store.ts';

/** Fixed, with room for an ISL of five decimals, because Plotly draws a plot twice to find its own margins. */
const SIDE_MARGINS = { l: 60, r: 12 };

export function convergenceFigure(
  before: Analysis,
  points: readonly CurvePoint[],
  last: OptimizationProgress,
  palette: Palette,
): Figure {
  const isPsl = last.best.maxPslDb !== undefined;
  const curve = (name: string, x: number[], y: (number | null)[], line: object): Trace => ({
    name,
    legendrank: name === 'Best' ? 0 : 1,
    x,
    y,
    line,
    mode: 'lines',
    hovertemplate: `${name}: ${isPsl ? '%{y:.2f} dB' : '%{y:.4f}'}<extra></extra>`,
  });
  const steps = points.map(({ step }) => step);
  const start = isPsl ? before.maxPslDb : before.maxIsl;
  return {
    data: [
      curve('Before', [0, last.steps], [start, start], {
        color: palette.muted,
        width: 1,
        dash: dashes.dashed,
      }),
      curve(
        'Population mean',
        steps,
        points.map(({ mean }) => mean),
        { color: palette.muted, width: 1.25 },
      ),
      curve(
        'Best',
        steps,
        points.map(({ best }) => best),
        { color: palette.accent, width: 2 },
      ),
    ],
    layout: {
      margin: { ...SIDE_MARGINS, t: 4, b: 34 },
      xaxis: axis(palette, last.population ? 'Generation' : 'Step', {
        range: [0, last.steps],
        nticks: 6,
        showgrid: false,
      }),
      yaxis: axis(palette, isPsl ? 'PSL (dB)' : 'Worst ISL', { nticks: 5 }),
    },
  };
}

/** The best grouping so far, over the EDA's p(n, g). */
export function patternFigure({ design, best, population }: OptimizationProgress, palette: Palette): Figure {
  const groups = groupCount(design);
  const probabilities: Trace = {
    type: 'heatmap',
    name: 'Probability',
    meta: { value: 'p' },
    y: groupNumbers(design),
    z: population?.probabilities,
    zmin: 0,
    zmax: 1,
    colorscale: [
      [0, palette.surface],
      [1, palette.accent],
    ],
    showscale: false,
    hovertemplate: 'Column %{x}, group %{y}: p = %{z:.2f}<extra></extra>',
  };
  const strip = groupStrip(best.grouping, groups);
  return {
    data: population ? [probabilities, strip] : [strip],
    layout: {
      margin: { ...SIDE_MARGINS, t: 2, b: 34 },
      xaxis: axis(palette, 'Column', { showgrid: false, anchor: population ? 'y' : 'y2' }),
      yaxis: axis(palette, 'Group', {
        domain: [0, 0.78],
        range: [groups + 0.5, 0.5],
        tick0: 1,
        dtick: Math.ceil(groups / 4),
        showgrid: false,
      }),
      yaxis2: { domain: [population ? 0.84 : 0, 1], visible: false, fixedrange: true },
      annotations: [label('Best', { xref: 'paper', x: 0, xanchor: 'right', xshift: -3, yref: 'y2', y: 0 })],
    },
  };
}
