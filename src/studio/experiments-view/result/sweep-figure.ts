import type { LayoutAxis } from 'plotly.js';
import { fixed } from '../../../design/wording.ts';
import type { Axis } from '../../../experiments/plan.ts';
import type { SweepPoint } from '../../../experiments/summary.ts';
import { axis, dashes, type Figure, type Trace } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import type { Quantity, Run } from '../../stores/run-store.ts';
import { AXIS_TITLES, axisValueText } from '../../titles.ts';
import { chartLayout, curveColour, curveSymbol, plainLabel } from '../chart.ts';
import type { Curve } from './curves.ts';

export const QUANTITY_TITLES: Record<Quantity, string> = {
  nmseDb: 'NMSE (dB)',
  medianDb: 'Median NMSE (dB)',
  medianMs: 'Time for one estimate (ms)',
};

type Plotted = Pick<Run, 'id' | 'summaries' | 'axis' | 'quantity'>;

/** With fewer trials, an interval is so wide that it would flatten the plot. */
const FEWEST_FOR_BAND = 8;
const MOST_TICKS = 13;
const BOUND = 'Cramér–Rao bound';

const bandOf = ({ trials, ci95Db }: SweepPoint): [number, number] | null =>
  trials >= FEWEST_FOR_BAND ? ci95Db : null;

/** Ideal phase shifters stand one step beyond the most bits. */
function placer(summaries: readonly SweepPoint[], along: Axis): (point: SweepPoint) => number {
  const beyond = 1 + Math.max(0, ...summaries.map((point) => point[along] ?? 0));
  return (point) => point[along] ?? beyond;
}

function quantityAxis(palette: Palette, quantity: Quantity): Partial<LayoutAxis> {
  return axis(
    palette,
    QUANTITY_TITLES[quantity],
    quantity === 'medianMs'
      ? ({ type: 'log', dtick: 'D2', minorloglabels: 'complete' } as Partial<LayoutAxis>)
      : {},
  );
}

/** Open markers show where a few trials dominate the mean. */
function marked(label: string, points: readonly SweepPoint[], index: number, quantity: Quantity): Trace {
  const isOpen = (point: SweepPoint): boolean => quantity === 'nmseDb' && point.dominated;
  const unit = quantity === 'medianMs' ? 'ms' : 'dB';
  return {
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

function lineChart(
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
    x: pointsOf(curve).map(place),
    y: pointsOf(curve).map(({ crbDb }) => crbDb),
    mode: 'lines',
    line: { ...dashed, color: bounded.length > 1 ? curveColour(curves.indexOf(curve)) : palette.ink },
    legendgroup: BOUND,
    showlegend: false,
    hovertemplate: `${BOUND}: %{y:.2f} dB<extra></extra>`,
  }));
  const boundKey: Trace = {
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

/** For a sweep with nothing along its axis: a row for each point. */
function dotChart(
  { summaries, quantity }: Plotted,
  curves: readonly Curve[],
  showsBounds: boolean,
  palette: Palette,
): Figure {
  const rows = curves.map(({ points }) => summaries[points[0]]);
  const dots = rows.map((point, index): Trace => {
    const [value, band] = [point[quantity], quantity === 'nmseDb' ? bandOf(point) : null];
    const whiskers = band && value !== null && { array: [band[1] - value], arrayminus: [value - band[0]] };
    return {
      ...marked(curves[index].label, [point], index, quantity),
      x: [value],
      y: [index],
      mode: 'text+markers',
      text: [
        value === null
          ? ''
          : quantity === 'medianMs'
            ? `${Number(value.toPrecision(2))} ms`
            : `${fixed(value, 2)} dB`,
      ],
      textposition: 'top center',
      textfont: { color: palette.ink },
      cliponaxis: false,
      showlegend: false,
      ...(whiskers && {
        error_x: { type: 'data', symmetric: false, color: curveColour(index), ...whiskers },
      }),
    };
  });
  const bounds: Trace = {
    x: rows.map(({ crbDb }) => crbDb),
    y: [...rows.keys()],
    name: BOUND,
    mode: 'markers',
    marker: { symbol: 'line-ns-open', size: 14, color: palette.ink },
    hovertemplate: `${BOUND}: %{x:.2f} dB<extra></extra>`,
  };
  const names = {
    tickvals: [...rows.keys()],
    ticktext: curves.map(({ label }) => plainLabel(label)),
    range: [rows.length - 0.5, -0.6],
  };
  // Room for the figures over the outermost dots.
  const ends = rows.flatMap((point) => [
    point[quantity],
    ...(quantity === 'nmseDb' ? (bandOf(point) ?? []) : []),
    showsBounds ? point.crbDb : null,
  ]);
  const places = ends.flatMap((end) =>
    end === null ? [] : quantity === 'medianMs' ? Math.log10(end || 0.1) : end,
  );
  const [low, high] = [Math.min(...places), Math.max(...places)];
  const room = 0.2 * (high - low) || 1;
  const range = places.length > 0 ? [low - room, high + room] : undefined;
  const layout = chartLayout(
    palette,
    { ...quantityAxis(palette, quantity), range },
    axis(palette, '', names),
  );
  return { data: showsBounds && rows.some(({ crbDb }) => crbDb !== null) ? [...dots, bounds] : dots, layout };
}

export function sweepFigure(
  run: Plotted,
  curves: readonly Curve[],
  wantsBounds: boolean,
  palette: Palette,
): Figure {
  const chart = curves[0].points.length > 1 ? lineChart : dotChart;
  const { data, layout } = chart(run, curves, wantsBounds && run.quantity !== 'medianMs', palette);
  return { data, layout: { ...layout, uirevision: `${run.id} ${run.axis} ${run.quantity}` } };
}
