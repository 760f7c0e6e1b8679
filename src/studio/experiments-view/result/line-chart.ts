import { groupedBy } from '../../../numerics/collections.ts';
import type { Axis } from '../../../experiments/axes.ts';
import { FIGURES } from '../../../experiments/measures.ts';
import type { SweepPoint } from '../../../experiments/summary.ts';
import { axis, type Figure, type Trace } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import { valueText } from '../../workspace/titles.ts';
import { axisLabel, chartLayout, curveColour } from '../chart.ts';
import type { Curve } from './curves.ts';
import { intervalAt, type Limit, marked, type Plotted, quantityAxis } from './sweep-marks.ts';

const MOST_TICKS = 13;

/** Ideal phase shifters stand one step beyond the most bits. */
function placer(summaries: readonly SweepPoint[], along: Axis): (point: SweepPoint) => number {
  const beyond = 1 + Math.max(0, ...summaries.map((point) => point[along] ?? 0));
  return (point) => point[along] ?? beyond;
}

export function lineChart(
  { summaries, axis: along, quantity }: Plotted,
  curves: readonly Curve[],
  limits: readonly Limit[],
  palette: Palette,
): Figure {
  const place = placer(summaries, along);
  const pointsOf = ({ points }: Curve): SweepPoint[] => points.map((index) => summaries[index]);
  const bands = curves.map((curve, index): Trace => {
    const known = pointsOf(curve).filter((point) => intervalAt(point, quantity));
    const outline = [...known, ...known.toReversed()];
    return {
      uid: `band${index}`,
      x: outline.map(place),
      y: outline.map((point, at) => intervalAt(point, quantity)?.[at < known.length ? 0 : 1] ?? null),
      mode: 'none',
      fill: 'toself',
      fillcolor: `${curveColour(index)}33`,
      legendgroup: String(index),
      showlegend: false,
      hoverinfo: 'skip',
    };
  });
  const limitTraces = ({ key, name, dash }: Limit): Trace[] => {
    const knownAt = (curve: Curve): number => pointsOf(curve).filter((point) => point[key] !== null).length;
    // Of curves with the same limit, the one that has it at the most points draws it.
    const limited = groupedBy(curves, ({ limitKey }) => limitKey)
      .map((alike) => alike.reduce((best, curve) => (knownAt(curve) > knownAt(best) ? curve : best)))
      .filter((curve) => knownAt(curve) > 0);
    const look = (color: string): Trace => ({
      mode: 'lines',
      line: { width: 1.25, dash, color },
      legendgroup: name,
    });
    return [
      ...limited.map((curve): Trace => ({
        ...look(limited.length > 1 ? curveColour(curves.indexOf(curve)) : palette.ink),
        uid: `${key}${curves.indexOf(curve)}`,
        x: pointsOf(curve).map(place),
        y: pointsOf(curve).map((point) => point[key]),
        showlegend: false,
        hovertemplate: `${name}: %{y:.2f} dB<extra></extra>`,
      })),
      // Its entry in the legend.
      { ...look(palette.ink), uid: key, x: [null], y: [null], name, legendrank: 2000 },
    ];
  };
  const lines = curves.map((curve, index): Trace => ({
    ...marked(curve.label, pointsOf(curve), index, quantity),
    x: pointsOf(curve).map(place),
    y: pointsOf(curve).map((point) => point[quantity]),
    mode: 'lines+markers',
    line: { color: curveColour(index), width: 2 },
  }));

  const ticks = groupedBy(summaries, (point) => String(place(point)))
    .map(([point]) => point)
    .sort((a, b) => place(a) - place(b));
  const [from, to] = [place(ticks[0]), place(ticks[ticks.length - 1])];
  const atPoints = {
    tickvals: ticks.map(place),
    ticktext: ticks.map((point) => valueText(point[along])),
  };
  // The pilots' energy in decibels, and so the error, goes by their logarithm.
  const isLog = along === 'pilots';
  const [left, right] = isLog ? [Math.log10(from), Math.log10(to)] : [from, to];
  const range = [left - 0.03 * (right - left), right + 0.03 * (right - left)];
  return {
    data: [...(FIGURES[quantity].interval ? bands : []), ...limits.flatMap(limitTraces), ...lines],
    layout: chartLayout(
      palette,
      axis(
        palette,
        axisLabel(
          along,
          summaries.every(({ userPowerDbm }) => userPowerDbm !== null),
        ),
        {
          range,
          ...(isLog && { type: 'log' }),
          ...(ticks.length <= MOST_TICKS && atPoints),
        },
      ),
      quantityAxis(palette, quantity),
    ),
  };
}
