import { clamp, linspace, toDb } from '../../../numerics/scalars.ts';
import { type Combiner, createCombiner } from '../../../design/combiner.ts';
import { coveredElevationDeg, type Design, groupNumbers } from '../../../design/design.ts';
import { elementGainDb } from '../../../design/steering.ts';
import { chainGain, groupCombiners } from '../../../metrics/beam-gain.ts';
import { condensed } from '../../../metrics/condensed.ts';
import { axis, dashes, flooredDb } from '../../plots/figure.ts';
import { groupColour, groupOpacity, type Palette } from '../../plots/palette.ts';
import type { SketchArea, SketchCurve, Label, SketchFigure } from '../../plots/sketch/traces.ts';
import { elementNote } from '../../workspace/titles.ts';
import type { Arrivals } from './arrival-shape.ts';

/** In pixels. The edge handles lie over the plot, so they need to know. */
export const GAIN_MARGIN = { l: 42, r: 16, t: 25, b: 34 };

const SAMPLES = 281;
const SHOWN_RANGE_DB = 24;

/** Of the plot's height. */
const ARRIVALS_HEIGHT = 0.2;
/** Of the plot's width. */
const NUMBER_WIDTH = 0.02;

/** The covered interval and the users, with room to drag its ends outwards. */
export function shownElevationDeg(design: Design, usersDeg: readonly number[]): [number, number] {
  const ends = [...coveredElevationDeg(design), ...usersDeg];
  const low = Math.min(...ends);
  const high = Math.max(...ends);
  const room = Math.max(2, (high - low) / 5);
  return [clamp(low - room, -90, 90), clamp(high + room, -90, 90)];
}

export function beamGainFigure(
  design: Design,
  [fromDeg, toDeg]: readonly [number, number],
  arrivals: Arrivals | null,
  hovered: number | null,
  palette: Palette,
): SketchFigure {
  const { array, beams } = design;
  const edges = beams.elevationEdgesDeg;
  const groups = groupNumbers(design);
  const combiners = groupCombiners(design);
  const elevations = linspace(fromDeg, toDeg, SAMPLES);
  const topDb = toDb(array.subarraySize) + elementGainDb(array, 0, 0);
  const curve = (name: string, combiner: Combiner): Omit<SketchCurve, 'line'> => ({
    name,
    meta: { xTitle: 'Elevation (°)' },
    x: elevations,
    y: elevations.map((elevation) => flooredDb(chainGain(combiner, elevation), topDb - 2 * SHOWN_RANGE_DB)),
    mode: 'lines',
    hovertemplate: `${name}: %{y:.1f} dB at %{x:.1f}°<extra></extra>`,
  });
  const bottom = topDb - SHOWN_RANGE_DB;
  const top = topDb + 5;
  // The bands and their numbers are traces, so that an edit leaves the layout as it is.
  const band = (group: number): SketchArea => ({
    x: [edges[group - 1], edges[group - 1], edges[group], edges[group]],
    y: [bottom, top, top, bottom],
    mode: 'none',
    fill: 'toself',
    fillcolor: groupColour(group),
    opacity: group === hovered ? 0.28 : 0.12,
  });
  const arrivalTrace = ({ x, heights }: Arrivals): SketchArea => ({
    name: 'Arriving power',
    legendrank: 2,
    meta: { xTitle: 'Elevation (°)', value: 'Share of the peak', replacesY: true },
    x,
    y: heights.map((height) => bottom + ARRIVALS_HEIGHT * (top - bottom) * height),
    customdata: heights,
    mode: 'none',
    fill: 'toself',
    fillcolor: palette.muted,
    opacity: 0.25,
  });
  const numbered = groups.filter(
    (group) => edges[group] - edges[group - 1] > NUMBER_WIDTH * (toDeg - fromDeg),
  );
  return {
    data: [
      ...groups.map(band),
      ...(arrivals ? [arrivalTrace(arrivals)] : []),
      {
        ...curve('Wide beam', condensed(createCombiner(design, 'wide'))),
        legendrank: 1,
        line: { color: palette.muted, width: 1.25, dash: dashes.dashed },
      },
      ...groups.map((group) => ({
        ...curve(`Group ${group}`, combiners[group - 1]),
        line: { color: groupColour(group), width: 1.75 },
        opacity: groupOpacity(group, hovered),
      })),
      ...numbered.map((group): Label => ({
        x: [(edges[group - 1] + edges[group]) / 2],
        y: [top - 0.8],
        text: String(group),
        mode: 'text',
        textposition: 'bottom center',
        textfont: { color: palette.ink, weight: 700 },
      })),
    ],
    layout: {
      margin: GAIN_MARGIN,
      xaxis: axis(palette, `Elevation (°) · gain ${elementNote(array)}`, {
        range: [fromDeg, toDeg],
        showgrid: false,
      }),
      yaxis: axis(palette, 'Gain (dB)', { range: [bottom, top], dtick: 10 }),
    },
  };
}
