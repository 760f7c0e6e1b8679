// A dot for each user: from above where the positions are known, and otherwise in the direction of its strongest path.

import type { PlotMarker } from 'plotly.js';
import { cosDeg, sinDeg } from '../../numerics/scalars.ts';
import type { Design } from '../../design/design.ts';
import { fixed } from '../../design/wording.ts';
import type { Angles } from '../../channels/spectrum.ts';
import { modelOf } from '../../scenario/channel-models.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { percentileOfSorted } from '../../experiments/statistics.ts';
import { MOST_RATE } from '../../experiments/serving.ts';
import { divergingOn, VIRIDIS } from '../plots/colour-scale.ts';
import { axis, dashes, type Figure, label, type Trace } from '../plots/figure.ts';
import type { Palette } from '../plots/palette.ts';
import { describeUser, isServed, type MeasuredUser, type UserFigure } from './users.ts';

export const COLOURS: Record<UserFigure, { choice: string; title: string }> = {
  gain: { choice: 'Gain over the fixed tilt', title: 'Gain over the fixed tilt (dB)' },
  loss: { choice: 'Beamforming loss', title: 'Beamforming loss (dB)' },
  rate: { choice: 'Rate', title: 'Rate (bit/s/Hz)' },
  snr: { choice: 'SNR', title: 'SNR per antenna (dB)' },
};

export const UNSERVED = 'Too weak to be served';

/** x and y are metres from the mast, or degrees of azimuth and elevation. */
export interface Dot extends MeasuredUser {
  x: number;
  y: number;
}

export interface UserMap {
  dots: Dot[];
  isFromAbove: boolean;
  design: Design;
  scenario: Scenario;
}

export const mapTitle = (map: UserMap | null): string =>
  map?.isFromAbove === false ? 'The users by direction' : 'The sector from above';

/** Users who cannot be served have a rate and an SNR, but no loss. */
export const coloursFor = (map: UserMap | null): UserFigure[] =>
  !map || map.dots.some(isServed) ? ['gain', 'loss', 'rate', 'snr'] : ['snr', 'rate'];

export const hasPositions = (users: readonly MeasuredUser[]): boolean =>
  users.every(({ xM, yM }) => Number.isFinite(xM + yM));

/** Without positions, only the users whose directions are known by now get a dot. */
export function dotsOf(users: readonly MeasuredUser[], directions: ReadonlyMap<number, Angles>): Dot[] {
  if (hasPositions(users)) return users.map((user) => ({ ...user, x: user.xM, y: user.yM }));
  return users.flatMap((user) => {
    const direction = directions.get(user.seed);
    return direction ? { ...user, x: direction.azimuthDeg, y: direction.elevationDeg } : [];
  });
}

/** The scale ends at one of these, so that it seldom changes while the map fills in. */
const SCALE_ENDS_DB = [0.2, 0.5, 1, 2, 3, 4, 6, 10, 20, 30];
/** The few users beyond the scale get its last colour. */
const SCALED_PERCENT = 90;

function scaleOf(figure: UserFigure, values: number[], palette: Palette): Partial<PlotMarker> {
  if (figure === 'rate') return { colorscale: VIRIDIS, cmin: 0, cmax: MOST_RATE };
  if (figure === 'snr') {
    const cmax = Math.max(...values);
    return { colorscale: VIRIDIS, cmin: Math.max(cmax - 30, Math.min(cmax - 5, ...values)), cmax };
  }
  const reach = percentileOfSorted(Float32Array.from(values, Math.abs).sort(), SCALED_PERCENT);
  const end = SCALE_ENDS_DB.find((each) => each >= reach) ?? 1;
  const ticks = figure === 'gain' ? [-end, -end / 2, 0, end / 2, end] : [0, end / 2, end];
  const ticktext = ticks.map((tick) =>
    `${tick === end ? '≥ ' : tick === -end ? '≤ ' : ''}${tick}`.replace('-', '−'),
  );
  return {
    colorscale: figure === 'gain' ? divergingOn(palette) : VIRIDIS,
    // For the loss as for the rate and the SNR, the dark end of viridis is the bad one.
    reversescale: figure === 'loss',
    cmin: ticks[0],
    cmax: end,
    colorbar: { tickvals: ticks, ticktext },
  };
}

const describePlace = ({ xM, yM }: Dot): string[] =>
  Number.isFinite(xM + yM)
    ? [
        `${fixed(Math.abs(xM), 1)} m ${xM < 0 ? 'behind' : 'ahead'}, ${fixed(Math.abs(yM), 1)} m to the ${yM < 0 ? 'right' : 'left'}`,
      ]
    : [];

function dotTrace(name: string, dots: readonly Dot[], marker: Partial<PlotMarker>): Trace {
  return {
    name,
    x: dots.map(({ x }) => x),
    y: dots.map(({ y }) => y),
    ids: dots.map(({ seed }) => String(seed)),
    hovertext: dots.map((dot) =>
      [`<b>${dot.name}</b>`, ...describePlace(dot), ...describeUser(dot)].join('<br>'),
    ),
    hovertemplate: '%{hovertext}<extra></extra>',
    mode: 'markers',
    marker,
  };
}

function dotTraces(dots: readonly Dot[], figure: UserFigure, palette: Palette): Trace[] {
  const size = dots.length > 600 ? 6 : 9;
  const hasFigure = (dot: Dot): boolean => Number.isFinite(dot[figure]);
  // The users who stand out are drawn last, and so lie on top.
  const emphasis = (dot: Dot): number =>
    figure === 'rate' || figure === 'snr' ? -dot[figure] : Math.abs(dot[figure]);
  const coloured = dots.filter(hasFigure).sort((a, b) => emphasis(a) - emphasis(b));
  const values = coloured.map((dot) => dot[figure]);
  const scale = scaleOf(figure, values, palette);
  const { title } = COLOURS[figure];
  const others = dots.filter((dot) => !hasFigure(dot));
  const outline = { color: palette.muted, width: 1 };
  return [
    dotTrace('Waiting for the fixed tilt', others.filter(isServed), {
      size,
      symbol: 'circle-open',
      color: palette.muted,
    }),
    dotTrace(
      UNSERVED,
      others.filter((dot) => !isServed(dot)),
      { size: size - 2, symbol: 'x-thin', opacity: 0.6, line: { ...outline, width: 1.5 } },
    ),
    {
      ...dotTrace('Users', coloured, {
        ...scale,
        size,
        color: values,
        line: { ...outline, width: 0.6 },
        colorbar: {
          ...scale.colorbar,
          title: { text: title, side: 'right' },
          thickness: 10,
          len: 0.8,
          outlinewidth: 0,
          xpad: 8,
          x: 1,
        },
      }),
      customdata: values,
      meta: { value: title },
    },
  ].filter(({ x }) => x?.length);
}

/** A third of the hexagon around the mast, whose boresight points at the next site. */
function sectorTrace(siteDistanceM: number, palette: Palette): Trace {
  const corners = [60, 30, -30, -60].map((deg) => ({
    deg,
    metres: siteDistanceM / 2 / (Math.abs(deg) === 30 ? cosDeg(30) : 1),
  }));
  return {
    x: [0, ...corners.map(({ deg, metres }) => metres * cosDeg(deg)), 0],
    y: [0, ...corners.map(({ deg, metres }) => metres * sinDeg(deg)), 0],
    mode: 'lines',
    fill: 'toself',
    fillcolor: `${palette.muted}12`,
    line: { color: palette.edge, width: 1 },
    hoverinfo: 'skip',
  };
}

function fromAbove({ scenario }: UserMap, palette: Palette): Figure {
  const mast: Trace = {
    x: [0],
    y: [0],
    mode: 'markers',
    marker: { symbol: 'triangle-right', size: 13, color: palette.ink },
    hoverinfo: 'skip',
  };
  return {
    data: [...(modelOf(scenario.channel).isCell ? [sectorTrace(scenario.siteDistanceM, palette)] : []), mast],
    layout: {
      xaxis: axis(palette, 'Ahead of the mast (m)', { fixedrange: false }),
      yaxis: axis(palette, 'To the left (m)', { fixedrange: false, scaleanchor: 'x' }),
      annotations: [
        label('Mast', { x: 0, y: 0, xanchor: 'right', xshift: -7, font: { color: palette.ink } }),
      ],
    },
  };
}

function byDirection({ dots, design }: UserMap, palette: Palette): Figure {
  const spanOf = (values: number[]): number[] => {
    const low = Math.min(...values);
    const high = Math.max(...values);
    return [low - 0.05 * (high - low), high + 0.05 * (high - low)];
  };
  const edgesDeg = design.beams.elevationEdgesDeg;
  return {
    data: [],
    layout: {
      // Tinted bands would change the dots' colours.
      shapes: edgesDeg.map((edge) => ({
        type: 'line',
        layer: 'below',
        xref: 'paper',
        x0: 0,
        x1: 1,
        y0: edge,
        y1: edge,
        line: { color: palette.muted, width: 1, dash: dashes.dashed },
      })),
      xaxis: axis(palette, 'Azimuth of the strongest path (°)', {
        fixedrange: false,
        range: spanOf([-60, 60, ...dots.map(({ x }) => x)]),
      }),
      yaxis: axis(palette, 'Elevation of the strongest path (°)', {
        fixedrange: false,
        range: spanOf([...edgesDeg, ...dots.map(({ y }) => y)]),
      }),
    },
  };
}

/** `picked` gets a ring. */
export function mapFigure(map: UserMap, figure: UserFigure, picked: Dot | null, palette: Palette): Figure {
  const { data, layout } = map.isFromAbove ? fromAbove(map, palette) : byDirection(map, palette);
  const ring: Trace[] = picked
    ? [
        {
          x: [picked.x],
          y: [picked.y],
          mode: 'markers',
          marker: { symbol: 'circle-open', size: 19, color: palette.ink, line: { width: 2 } },
          hoverinfo: 'skip',
        },
      ]
    : [];
  return {
    data: [...data, ...dotTraces(map.dots, figure, palette), ...ring],
    layout: {
      ...layout,
      margin: { l: 52, r: 28, t: 6, b: 36 },
      uirevision: String(map.isFromAbove),
    },
  };
}
