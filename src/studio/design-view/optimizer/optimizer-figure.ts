import { range } from '../../../numerics/scalars.ts';
import { type Design, groupCount, groupNumbers } from '../../../design/design.ts';
import { EDA_SETTINGS } from '../../../grouping/eda.ts';
import type { OptimizationProgress } from '../../../grouping/optimize.ts';
import { axis, dashes, type Figure, label, type Trace } from '../../plots/figure.ts';
import { groupColour, type Palette } from '../../plots/palette.ts';

const SIDE_MARGINS = { l: 44, r: 8 };

export function convergenceFigure(
  startIsl: number | null,
  history: readonly OptimizationProgress[],
  palette: Palette,
): Figure {
  const curve = (name: string, x: number[], y: (number | null)[], line: object): Trace => ({
    x,
    y,
    line,
    mode: 'lines',
    hovertemplate: `${name}: %{y:.4f}<extra></extra>`,
  });
  const steps = history.map(({ step }) => step);
  const means = history.map(({ population }) => population?.meanIsl ?? null);
  return {
    data: [
      curve('Your grouping', [0, EDA_SETTINGS.generations], [startIsl, startIsl], {
        color: palette.muted,
        width: 1,
        dash: dashes.dashed,
      }),
      curve('Population mean', steps, means, { color: palette.muted, width: 1.25 }),
      curve(
        'Best',
        steps,
        // Until a grouping meets the SRL limits, the best is the nearest to them, whatever its ISL.
        history.map(({ best }) => (best.meetsSrlLimits ? best.maxIsl : null)),
        { color: palette.accent, width: 2 },
      ),
    ],
    layout: {
      margin: { ...SIDE_MARGINS, t: 4, b: 34 },
      xaxis: axis(palette, 'Generation', {
        range: [0, EDA_SETTINGS.generations],
        dtick: 10,
        showgrid: false,
      }),
      yaxis: axis(palette, 'Worst ISL', {
        range: history.length > 0 ? undefined : [0, 2 * (startIsl ?? 0.5)],
        autorange: history.length > 0,
        nticks: 5,
        automargin: true,
      }),
    },
  };
}

/** p(n, g), which starts at 1/G, under the best grouping so far. */
export function probabilityFigure(
  design: Design,
  latest: OptimizationProgress | undefined,
  palette: Palette,
): Figure {
  const groups = groupCount(design);
  const probabilities =
    latest?.population?.probabilities ?? range(groups).map(() => design.grouping.map(() => 1 / groups));
  const best: Trace = {
    type: 'heatmap',
    yaxis: 'y2',
    z: [[...(latest?.best.grouping ?? design.grouping)]],
    zmin: 0,
    zmax: groups,
    colorscale: range(groups + 1).map((group): [number, string] => [group / groups, groupColour(group)]),
    showscale: false,
    hovertemplate: 'Column %{x}: group %{z}<extra></extra>',
  };
  return {
    data: [
      {
        type: 'heatmap',
        y: groupNumbers(design),
        z: probabilities,
        zmin: 0,
        zmax: 1,
        colorscale: [
          [0, palette.surface],
          [1, palette.accent],
        ],
        showscale: false,
        hovertemplate: 'Column %{x}, group %{y}: p = %{z:.2f}<extra></extra>',
      },
      best,
    ],
    layout: {
      margin: { ...SIDE_MARGINS, t: 2, b: 34 },
      xaxis: axis(palette, 'Column', { showgrid: false }),
      yaxis: axis(palette, 'Group', {
        domain: [0, 0.78],
        range: [groups + 0.5, 0.5],
        tick0: 1,
        dtick: Math.ceil(groups / 5),
        showgrid: false,
      }),
      yaxis2: { domain: [0.84, 1], visible: false, fixedrange: true },
      annotations: [
        label(latest ? 'Best' : 'Yours', {
          xref: 'paper',
          x: 0,
          xanchor: 'right',
          xshift: -3,
          yref: 'y2',
          y: 0,
        }),
      ],
    },
  };
}
