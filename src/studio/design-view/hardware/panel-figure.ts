import type { Shape } from 'plotly.js';
import { range, toDegrees } from '../../../numerics/scalars.ts';
import { beamWeights } from '../../../design/beams.ts';
import { type AntennaArray, chainsPerColumn, type Design, groupCount } from '../../../design/design.ts';
import { axis, type Figure, groupStrip, label, type PlotSize, type Trace } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';

/** Cyclic, as a phase is, and readable with colour blindness: after Crameri's romaO. */
const PHASE_COLOURS = [
  '#733957',
  '#8b4433',
  '#aa752f',
  '#cfbc66',
  '#cbe1b3',
  '#9bd4cd',
  '#58a2c9',
  '#4f6aa8',
  '#733957',
];

/** In pixels. */
const MARGIN = { l: 44, r: 64, t: 4, b: 36 };
const STRIP_HEIGHT = 18;
const LEAST_CELL_WITH_GAPS = 6;
const LEAST_CELL_WITH_DIGIT = 9;

/** The phase that each element is set to, as [row][column]; null in a column that is off. */
function phasesDeg(design: Design): (number | null)[][] {
  const columns = beamWeights(design, 'group-wise');
  return range(design.array.rows).map((row) =>
    columns.map(
      (weights) =>
        weights && Number(toDegrees(Math.atan2(weights[2 * row + 1], weights[2 * row])).toFixed(1)),
    ),
  );
}

function subarrayLines(array: AntennaArray, cellHeight: number, palette: Palette): Partial<Shape>[] {
  const pitch = cellHeight * array.subarraySize;
  if (pitch < LEAST_CELL_WITH_GAPS) return [];
  const line = { color: palette.ink, width: pitch > 24 ? 2 : 1 };
  return range(chainsPerColumn(array) - 1).map((chain) => {
    const y = (chain + 1) * array.subarraySize - 0.5;
    return { type: 'line', xref: 'paper', x0: 0, x1: 1, y0: y, y1: y, line };
  });
}

export function panelFigure(design: Design, palette: Palette, size: PlotSize): Figure {
  const { array, grouping } = design;
  const { columns, rows } = array;
  const height = size.height - MARGIN.t - MARGIN.b;
  const [cellWidth, cellHeight] = [
    (size.width - MARGIN.l - MARGIN.r) / columns,
    (height - STRIP_HEIGHT) / rows,
  ];
  const cell = Math.min(cellWidth, cellHeight);
  const gap = cell < LEAST_CELL_WITH_GAPS ? 0 : 1;
  const top = 1 - (STRIP_HEIGHT + 6) / height;
  const failed = new Set(array.failedElements);
  const phases = {
    type: 'heatmap',
    name: 'Phase',
    meta: { value: 'Phase (°)' },
    z: phasesDeg(design),
    customdata: range(rows).map((row) => range(columns).map((column) => column * rows + row)),
    zmin: -180,
    zmax: 180,
    xgap: gap,
    ygap: gap,
    colorscale: PHASE_COLOURS.map((colour, index) => [index / (PHASE_COLOURS.length - 1), colour]),
    colorbar: {
      title: { text: 'Phase (°)' },
      thickness: 10,
      outlinewidth: 0,
      dtick: 90,
      len: 0.5,
      x: 1,
      xpad: 8,
    },
    hovertemplate: 'Element %{customdata}: column %{x}, row %{y}<br>Phase %{z}°<extra></extra>',
  } as Trace;
  const crosses = (color: string, width: number): Trace => ({
    x: [...failed].map((element) => Math.floor(element / rows)),
    y: [...failed].map((element) => element % rows),
    mode: 'markers',
    marker: { symbol: 'x-thin', size: Math.max(4, Math.min(24, 0.65 * cell)), line: { color, width } },
    hoverinfo: 'skip',
  });
  const digits: Trace = {
    yaxis: 'y2',
    x: range(columns),
    y: grouping.map(() => 0),
    mode: 'text',
    text: grouping.map((group) => String(group || '–')),
    textfont: { color: 'black', size: 10 },
    hoverinfo: 'skip',
  };
  const hasDigits = cellWidth >= LEAST_CELL_WITH_DIGIT * String(groupCount(design)).length;
  const whole = (count: number): object => ({
    range: [-0.5, count - 0.5],
    showgrid: false,
    fixedrange: false,
    ...(count <= 16 && { dtick: 1 }),
  });
  return {
    data: [
      phases,
      crosses('white', 4),
      crosses('black', 2),
      { ...groupStrip(grouping, groupCount(design)), xgap: gap },
      { ...digits, visible: hasDigits },
    ],
    layout: {
      margin: MARGIN,
      xaxis: axis(palette, 'Column', whole(columns)),
      yaxis: axis(palette, 'Row', { ...whole(rows), domain: [0, top] }),
      yaxis2: {
        domain: [1 - STRIP_HEIGHT / height, 1],
        range: [-0.5, 0.5],
        visible: false,
        fixedrange: true,
      },
      shapes: subarrayLines(array, cellHeight, palette),
      annotations: [label('Group', { xref: 'paper', x: 0, xanchor: 'right', xshift: -3, yref: 'y2', y: 0 })],
    },
  };
}
