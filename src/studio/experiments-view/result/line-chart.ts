import type { Axis } from '../../../experiments/plan.ts';
import type { SweepPoint } from '../../../experiments/summary.ts';
import { axis, dashes, type Figure, type Trace } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import { AXIS_TITLES, axisValueText } from '../../titles.ts';
import { chartLayout, curveColour } from '../chart.ts';
import type { Curve } from './curves.ts';
import { bandOf, BOUND, marked, type Plotted, quantityAxis } from './sweep-marks.ts';

const MOST_TICKS = 13;

/** Ideal phase shifters stand one step beyond the most bits. */
function placer(summaries: readonly SweepPoint[], along: Axis): (point: SweepPoint) => number {
  const beyond = 1 + Math.max(0, ...summaries.map((point) => point[along] ?? 0));
  return (point) => point[along] ?? beyond;
}

export function lineChart(
  { summaries, axis: along, quantity }: Plotted,
  curves: readonly Curve[],
  showsBounds: boolean,
  palette: Palette,
): Figure {
  const place = placer(summaries, along);
  const pointsOf = ({ points }: Curve): SweepPoint[] => points.map((index) => summaries[index]);
  const bands = curves.map((curve, index): Trace => {
    const known = pointsOf(curve).filter(bandOf);
    const outline = [...known, ...known.toReversed()];
    return {
      uid: `band${index}`,
      x: outline.map(place),
      y: outline.map((point, at) => bandOf(point)?.[at < known.length ? 0 : 1] ?? null),
      mode: 'none',
      fill: 'toself',
      fillcolor: `${curveColour(index)}33`,
      legendgroup: String(index),
      showlegend: false,
      hoverinfo: 'skip',
    };
  });
  const bounded = curves.filter(
    (curve) =>
      curves.find(({ boundKey }) => boundKey === curve.boundKey) === curve &&
      pointsOf(curve).some(({ crbDb }) => crbDb !== null),
  );
  const dashed = { width: 1.25, dash: dashes.dashed };
  const bounds = bounded.map((curve): Trace => ({
    uid: `bound${curves.indexOf(curve)}`,
    x: pointsOf(curve).map(place),
    y: pointsOf(curve).map(({ crbDb }) => crbDb),
    mode: 'lines',
    line: { ...dashed, color: bounded.length > 1 ? curveColour(curves.indexOf(curve)) : palette.ink },
    legendgroup: BOUND,
    showlegend: false,
    hovertemplate: `${BOUND}: %{y:.2f} dB<extra></extra>`,
  }));
  const boundKey: Trace = {
    uid: 'bounds',
    x: [null],
    y: [null],
    mode: 'lines',
    name: BOUND,
    legendgroup: BOUND,
    legendrank: 2000,
    line: { ...dashed, color: palette.ink },
  };
  const lines = curves.map((curve, index): Trace => ({
    ...marked(curve.label, pointsOf(curve), index, quantity),
    x: pointsOf(curve).map(place),
    y: pointsOf(curve).map((point) => point[quantity]),
    mode: 'lines+markers',
    line: { color: curveColour(index), width: 2 },
  }));

  const ticks = pointsOf(curves[0]);
  const [from, to] = [place(ticks[0]), place(ticks[ticks.length - 1])];
  const atPoints = {
    tickvals: ticks.map(place),
    ticktext: ticks.map((point) => axisValueText(point[along])),
  };
  const range = [from - 0.03 * (to - from), to + 0.03 * (to - from)];
  return {
    data: [
      ...(quantity === 'nmseDb' ? bands : []),
      ...(showsBounds && bounds.length > 0 ? [...bounds, boundKey] : []),
      ...lines,
    ],
    layout: chartLayout(
      palette,
      axis(palette, AXIS_TITLES[along].full, { range, ...(ticks.length <= MOST_TICKS && atPoints) }),
      quantityAxis(palette, quantity),
    ),
  };
}
