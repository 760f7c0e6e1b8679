import { groupedBy } from '../../../numerics/collections.ts';
import type { Axis } from '../../../experiments/axes.ts';
import type { SweepPoint } from '../../../experiments/summary.ts';
import { axis, type Figure, type Trace } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import { valueText } from '../../workspace/titles.ts';
import { axisLabel, chartLayout, plainLabel } from '../chart.ts';
import { strokeOf } from '../looks.ts';
import { FEW_CURVES } from './encoding.ts';
import { intervalAt, marked, quantityAxis } from './sweep-marks.ts';
import type { Limit, StyledCurve, SweepPlot } from './sweep-plot.ts';

const MOST_TICKS = 13;

/** Ideal phase shifters stand one step beyond the most bits. */
function placer(summaries: readonly SweepPoint[], along: Axis): (point: SweepPoint) => number {
  const beyond = 1 + Math.max(0, ...summaries.map((point) => point[along] ?? 0));
  return (point) => point[along] ?? beyond;
}

type Placer = ReturnType<typeof placer>;

const pointsOf = ({ summaries }: SweepPlot, { points }: StyledCurve): SweepPoint[] =>
  points.map((index) => summaries[index]);

function bandTrace(plot: SweepPlot, curve: StyledCurve, place: Placer): Trace {
  const known = pointsOf(plot, curve).filter((point) => intervalAt(point, plot.quantity));
  const outline = [...known, ...known.toReversed()];
  return {
    x: outline.map(place),
    y: outline.map((point, at) => intervalAt(point, plot.quantity)?.[at < known.length ? 0 : 1] ?? null),
    mode: 'none',
    fill: 'toself',
    fillcolor: `${curve.look.colour}33`,
    hoverinfo: 'skip',
  };
}

/** A limit with a marker takes its curve's line style. A limit without a marker has a line style of its own. */
function limitTraces(
  plot: SweepPlot,
  { key, name, look }: Limit,
  curves: readonly StyledCurve[],
  place: Placer,
  palette: Palette,
): Trace[] {
  const knownAt = (curve: StyledCurve): number =>
    pointsOf(plot, curve).filter((point) => point[key] !== null).length;
  // Where curves share a limit, it is drawn once, from the curve that knows it at the most points.
  const limited = groupedBy(curves, ({ limitKey }) => limitKey)
    .map((alike) => alike.reduce((best, curve) => (knownAt(curve) > knownAt(best) ? curve : best)))
    .filter((curve) => knownAt(curve) > 0);
  const isShared = limited.length === 1;
  return limited.map((curve) => {
    const color = isShared ? palette.ink : curve.look.colour;
    const dash = look.symbol && !isShared ? curve.look.dash : look.dash;
    return {
      x: pointsOf(plot, curve).map(place),
      y: pointsOf(plot, curve).map((point) => point[key]),
      mode: look.symbol ? 'lines+markers' : 'lines',
      line: { width: strokeOf(look).width, dash, color },
      marker: { symbol: look.symbol, size: 7, color },
      hovertemplate: `${plainLabel(name)}: %{y:.2f} dB<extra></extra>`,
    };
  });
}

export function lineChart(plot: SweepPlot, palette: Palette): Figure {
  const { summaries, axis: along, quantity, limits, showsIntervals } = plot;
  const place = placer(summaries, along);
  const curves = plot.curves.filter(({ isShown }) => isShown);
  // With few curves, each has smaller markers than the one before, so that coinciding curves all show.
  const sizeOf = (index: number): number => (curves.length > FEW_CURVES ? 8 : Math.max(8, 11 - index));
  const lines = curves.map((curve, index): Trace => ({
    ...marked(curve, pointsOf(plot, curve), sizeOf(index), quantity),
    x: pointsOf(plot, curve).map(place),
    y: pointsOf(plot, curve).map((point) => point[quantity]),
    mode: 'lines+markers',
    line: { color: curve.look.colour, dash: curve.look.dash, width: strokeOf(curve.look).width },
  }));

  const ticks = groupedBy(summaries, (point) => String(place(point)))
    .map(([point]) => point)
    .sort((a, b) => place(a) - place(b));
  const from = place(ticks[0]);
  const to = place(ticks[ticks.length - 1]);
  const atPoints = {
    tickvals: ticks.map(place),
    ticktext: ticks.map((point) => valueText(point[along])),
  };
  // The error in decibels follows the logarithm of the number of pilots, as their energy does.
  const isLog = along === 'pilots';
  const [left, right] = isLog ? [Math.log10(from), Math.log10(to)] : [from, to];
  const range = [left - 0.03 * (right - left), right + 0.03 * (right - left)];
  const hasBudget = summaries.every(({ userPowerDbm }) => userPowerDbm !== null);
  const xaxis = axis(palette, axisLabel(along, hasBudget), {
    range,
    ...(isLog && { type: 'log' }),
    ...(ticks.length <= MOST_TICKS && atPoints),
  });
  const shownPoints = curves.flatMap((curve) => pointsOf(plot, curve));
  return {
    data: [
      ...(showsIntervals ? curves.map((curve) => bandTrace(plot, curve, place)) : []),
      ...limits.flatMap((limit) => limitTraces(plot, limit, curves, place, palette)),
      ...lines,
    ],
    layout: chartLayout(xaxis, quantityAxis(palette, quantity, shownPoints)),
  };
}
