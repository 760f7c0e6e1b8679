import { FIGURES } from '../../../experiments/measures.ts';
import { axis, type Figure, type Trace } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import { chartLayout, curveColour, plainLabel } from '../chart.ts';
import { figureText } from '../../workspace/titles.ts';
import type { Curve } from './curves.ts';
import { intervalAt, isLogarithmic, type Limit, marked, type Plotted, quantityAxis } from './sweep-marks.ts';

/** For a sweep with nothing along its axis: a row for each point. */
export function dotChart(
  { summaries, quantity }: Plotted,
  curves: readonly Curve[],
  limits: readonly Limit[],
  palette: Palette,
): Figure {
  const rows = curves.map(({ points }) => summaries[points[0]]);
  const dots = rows.map((point, index): Trace => {
    const value = point[quantity];
    const band = intervalAt(point, quantity);
    const whiskers = band && value !== null && { array: [band[1] - value], arrayminus: [value - band[0]] };
    return {
      ...marked(curves[index].label, [point], index, quantity),
      x: [value],
      y: [index],
      mode: 'text+markers',
      text: [
        value === null
          ? ''
          : `${isLogarithmic(quantity) ? Number(value.toPrecision(2)) : figureText(quantity, point)}${FIGURES[quantity].unit}`,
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
  const marks = limits.map(({ key, name, symbol }): Trace => ({
    x: rows.map((point) => point[key]),
    y: [...rows.keys()],
    name,
    mode: 'markers',
    marker: { symbol, size: 14, color: palette.ink },
    hovertemplate: `${name}: %{x:.2f} dB<extra></extra>`,
  }));
  const names = {
    tickvals: [...rows.keys()],
    ticktext: curves.map(({ label }) => plainLabel(label)),
    range: [rows.length - 0.5, -0.6],
  };
  // Room for the figures over the outermost dots.
  const ends = rows.flatMap((point) => [
    point[quantity],
    ...(intervalAt(point, quantity) ?? []),
    ...limits.map(({ key }) => point[key]),
  ]);
  const places = ends.flatMap((end) =>
    end === null ? [] : isLogarithmic(quantity) ? Math.log10(end || 0.1) : end,
  );
  const [low, high] = [Math.min(...places), Math.max(...places)];
  const room = 0.2 * (high - low) || 1;
  const range = places.length > 0 ? [low - room, high + room] : undefined;
  const layout = chartLayout(
    palette,
    { ...quantityAxis(palette, quantity), range },
    axis(palette, '', names),
  );
  return { data: [...dots, ...marks], layout };
}
