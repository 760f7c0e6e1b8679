import type { Annotations } from 'plotly.js';
import { clamp, cosDeg, linspace, sinDeg, toDegrees } from '../../numerics/scalars.ts';
import { type Design, groupNumbers } from '../../design/design.ts';
import { describeReach, groundDistanceM, groupReaches, type Mast } from '../../design/mast.ts';
import { fixed, withCommas } from '../../design/wording.ts';
import { axis, dashes, type Figure, label, type PlotSize, type Trace } from '../plots/figure.ts';
import { groupColour, type Palette } from '../plots/palette.ts';
import { describeMounting, mastOf, type Mounting } from './mounting.ts';

const MARGIN = { l: 46, r: 16, t: 8, b: 38 };
/** In heights of the mast. An edge just under the horizon would squeeze all the others. */
const FARTHEST_SHOWN = 40;
/** The top of the plot, in heights of the mast. */
const TOP = 1.35;
/** The room that a distance's label needs, in pixels. */
const DISTANCE_WIDTH = 68;

interface Frame {
  leftM: number;
  rightM: number;
  topM: number;
}

function frameOf(mast: Mast, distancesM: readonly number[]): Frame {
  const shown = distancesM.filter((distance) => Math.abs(distance) <= FARTHEST_SHOWN * mast.heightM);
  const rightM = 1.3 * Math.max(2 * mast.heightM, ...shown);
  return { leftM: Math.min(0, ...shown) - 0.03 * rightM, rightM, topM: TOP * mast.heightM };
}

/** Where a ray from the panel leaves the frame, or meets the ground. */
function endOfRay(
  { heightM, tiltDeg }: Mast,
  { leftM, rightM, topM }: Frame,
  elevationDeg: number,
): number[] {
  const ahead = cosDeg(elevationDeg - tiltDeg);
  const up = sinDeg(elevationDeg - tiltDeg);
  const length = Math.min(
    Math.abs((ahead > 0 ? rightM : leftM) / ahead),
    Math.abs((up > 0 ? topM - heightM : heightM) / up),
  );
  return [length * ahead, heightM + length * up];
}

/** The distances under the edges, as far as they have room. */
function distanceLabels(
  distancesM: readonly number[],
  { leftM, rightM }: Frame,
  width: number,
  palette: Palette,
): Partial<Annotations>[] {
  const leastGapM = (DISTANCE_WIDTH * (rightM - leftM)) / (width - MARGIN.l - MARGIN.r);
  const kept: number[] = [];
  for (const distance of distancesM)
    if (distance > leftM && distance < rightM && distance - (kept.at(-1) ?? -Infinity) > leastGapM)
      kept.push(distance);
  return kept.map((x) =>
    label(`${fixed(x, 1)} m`, { x, y: 0, yanchor: 'top', font: { color: palette.ink } }),
  );
}

function farthestLabel(
  distancesM: readonly number[],
  { rightM }: Frame,
  palette: Palette,
): Partial<Annotations>[] {
  const farthestM = Math.max(...distancesM);
  const place = { x: rightM, y: 0, xanchor: 'right', yanchor: 'bottom' } as const;
  return farthestM > rightM
    ? [label(`${withCommas(Math.round(farthestM))} m →`, { ...place, font: { color: palette.ink } })]
    : [];
}

export function sideViewFigure(
  design: Design,
  mounting: Mounting,
  palette: Palette,
  { width, height }: PlotSize,
): Figure {
  const mast = mastOf(mounting);
  const { heightM, tiltDeg } = mast;
  const edgesDeg = design.beams.elevationEdgesDeg;
  const distancesM = edgesDeg.flatMap((edge) => groundDistanceM(mast, edge) ?? []);
  const frame = frameOf(mast, distancesM);
  const reaches = groupReaches(mast, design);
  const { leftM, rightM, topM } = frame;
  const cornersDeg = [0, topM].map((y) => tiltDeg + toDegrees(Math.atan2(y - heightM, rightM)));

  const wedge = (group: number): Trace => {
    const low = edgesDeg[group - 1];
    const high = edgesDeg[group];
    const anglesDeg = [...linspace(low, high, 9), ...cornersDeg.map((corner) => clamp(corner, low, high))];
    const ends = anglesDeg.sort((a, b) => a - b).map((angle) => endOfRay(mast, frame, angle));
    return {
      name: `Beam ${group}`,
      x: [0, ...ends.map(([x]) => x), 0],
      y: [heightM, ...ends.map(([, y]) => y), heightM],
      mode: 'lines',
      fill: 'toself',
      fillcolor: `${groupColour(group)}55`,
      line: { color: groupColour(group), width: 1 },
      hoveron: 'fills',
      hoverinfo: 'text',
      text: `Beam ${group}: ${describeReach(reaches[group - 1])}`,
    };
  };
  const pixelsPerM = (width - MARGIN.l - MARGIN.r) / (rightM - leftM);
  const numberOf = (group: number): Partial<Annotations>[] => {
    const [from, middle, to] = linspace(edgesDeg[group - 1], edgesDeg[group], 3).map((angle) =>
      endOfRay(mast, frame, angle),
    );
    const across = Math.hypot(pixelsPerM * (to[0] - from[0]), (height * (to[1] - from[1])) / topM);
    // The mast's label stands above the horizon, so a number there moves towards its beam's lower edge.
    const [x, y] = middle[1] > heightM ? middle.map((part, i) => (part + from[i]) / 2) : middle;
    const place = { x: 0.85 * x, y: heightM + 0.85 * (y - heightM), font: { color: palette.ink } };
    return across > 20 ? [label(`<b>${group}</b>`, place)] : [];
  };
  const line = (x: number[], y: number[], look: Trace['line']): Trace => ({
    x,
    y,
    mode: 'lines',
    line: look,
    hoverinfo: 'skip',
  });
  const groups = groupNumbers(design);
  return {
    data: [
      ...groups.map(wedge),
      line([0, rightM], [heightM, heightM], { color: palette.muted, width: 1, dash: dashes.dashed }),
      line([leftM, rightM], [0, 0], { color: palette.ink, width: 1.5 }),
      line([0, 0], [0, heightM], { color: palette.ink, width: 3 }),
      {
        x: [0],
        y: [heightM],
        mode: 'markers',
        marker: { symbol: 'square', size: 11, color: palette.ink },
        hoverinfo: 'skip',
      },
    ],
    layout: {
      margin: MARGIN,
      showlegend: false,
      xaxis: axis(palette, 'Distance from the mast (m)', { range: [leftM, rightM], showgrid: false }),
      yaxis: axis(palette, 'Height above the users (m)', {
        range: [(-22 * topM) / (height - MARGIN.t - MARGIN.b - 22), topM],
        showgrid: false,
      }),
      annotations: [
        ...groups.flatMap(numberOf),
        ...distanceLabels(distancesM, frame, width, palette),
        ...farthestLabel(distancesM, frame, palette),
        label('Horizon', { x: rightM, y: heightM, xanchor: 'right', yanchor: 'bottom' }),
        label(`${describeMounting(mounting)}<br>${fixed(heightM, 1)} m above the users`, {
          align: 'left',
          x: 0,
          y: heightM,
          xanchor: 'left',
          yanchor: 'bottom',
          xshift: -6,
          yshift: 6,
          bgcolor: palette.surface,
          font: { color: palette.ink },
        }),
      ],
    },
  };
}
