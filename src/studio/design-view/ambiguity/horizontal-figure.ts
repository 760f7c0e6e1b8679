import { clamp, range, sinDeg } from '../../../numerics/scalars.ts';
import { type Design, groupCount, type Grouping, groupNumbers } from '../../../design/design.ts';
import { liveColumnsOf } from '../../../design/failures.ts';
import { fixed } from '../../../design/wording.ts';
import { groupWavenumber, horizontalAmbiguity } from '../../../metrics/horizontal-ambiguity.ts';
import { sideLobeRegion } from '../../../metrics/side-lobes.ts';
import { patternGrouping } from '../../../design/patterns.ts';
import { ambiguityDb, axis, dashes, label } from '../../plots/figure.ts';
import { groupColour, groupOpacity, type Palette } from '../../plots/palette.ts';
import type { SketchArea, SketchCurve, SketchFigure, Stroke } from '../../plots/sketch/traces.ts';
import { ROWS_MARGIN, plotRowsOf } from './horizontal-rows.ts';

export type Overlay = 'contiguous' | 'random';

const SAMPLES_PER_LOBE = 14;
/** For all groups together: more would only slow the drawing. */
const MOST_SAMPLES = 40_000;
/** Past any Δ, which is 2 at most, and any likely pan. */
const GRID_REACH = 10;

interface Pane {
  xaxis: 'x' | 'x2';
  from: number;
  to: number;
  count: number;
}

function curve(
  design: Design,
  grouping: Grouping,
  group: number,
  { xaxis, from, to, count }: Pane,
  name: string,
): Omit<SketchCurve, 'line'> {
  const step = (to - from) / (count - 1);
  const ratios = horizontalAmbiguity(
    liveColumnsOf({ ...design, grouping }, group),
    groupWavenumber(design, group),
    {
      from,
      step,
      count,
    },
  );
  const { heightOf } = plotRowsOf(groupCount(design));
  const levelsDb = ambiguityDb(ratios);
  return {
    name: xaxis === 'x' ? name : `${name}, main lobe`,
    legendrank: (grouping === design.grouping ? 0 : 2) + (xaxis === 'x' ? 0 : 1),
    meta: { value: '|χ| (dB)', replacesY: true },
    xaxis,
    x: range(count).map((index) => from + index * step),
    y: levelsDb.map((level) => heightOf(group, level)),
    customdata: levelsDb,
    mode: 'lines',
    hovertemplate: `${name}: %{customdata:.1f} dB at Δ = %{x:.4f}<extra></extra>`,
  };
}

/** A box for each group, so that the rows stand apart. */
function sideLobeShading(design: Design, zoomed: number, palette: Palette): SketchArea[] {
  const region = sideLobeRegion(design);
  if (!region) return [];
  const { floorDb, heightOf } = plotRowsOf(groupCount(design));
  const boxes = (xaxis: Pane['xaxis'], from: number, to: number): SketchArea[] =>
    groupNumbers(design).map((group) => ({
      xaxis,
      x: [from, from, to, to],
      y: [floorDb, 0, 0, floorDb].map((level) => heightOf(group, level)),
      mode: 'none',
      fill: 'toself',
      fillcolor: palette.muted,
      opacity: 0.1,
    }));
  return [
    ...boxes('x', region.from, region.to),
    ...boxes('x2', region.from, zoomed),
    ...boxes('x2', -zoomed, -region.from),
  ];
}

function gridLines(design: Design, { xaxis }: Pane, palette: Palette): SketchCurve[] {
  const { ticksDb, labelled, heightOf } = plotRowsOf(groupCount(design));
  return labelled
    .flatMap((group) => ticksDb.map((level) => heightOf(group, level)))
    .map((height) => ({
      xaxis,
      x: [-GRID_REACH, GRID_REACH],
      y: [height, height],
      mode: 'lines',
      line: { color: palette.grid, width: 1 },
    }));
}

export function horizontalFigure(
  design: Design,
  overlays: readonly Overlay[],
  hovered: number | null,
  palette: Palette,
  width: number,
): SketchFigure {
  const { array, beams } = design;
  const groups = groupNumbers(design);
  const lobeWidth = 1 / (array.columns * array.spacing.horizontal);
  const widest = sinDeg(beams.azimuthRangeDeg[1]) - sinDeg(beams.azimuthRangeDeg[0]);
  const samples = clamp(
    Math.round((SAMPLES_PER_LOBE * widest) / lobeWidth),
    240,
    Math.floor(MOST_SAMPLES / groups.length),
  );
  const split = width < 480 ? 0.4 : 0.25;
  const zoomed = Math.min(2, 2.5 * lobeWidth);
  const panes: Pane[] = [
    { xaxis: 'x2', from: -zoomed, to: zoomed, count: 121 },
    { xaxis: 'x', from: 0, to: widest, count: samples },
  ];
  const overlayLines: Record<Overlay, Stroke> = {
    contiguous: { color: palette.muted, width: 1, dash: dashes.dashed },
    random: { color: palette.ink, width: 1, dash: dashes.dotted },
  };
  const traces = (grouping: Grouping, name: string, line: (group: number) => Stroke): SketchCurve[] =>
    groups.flatMap((group) =>
      panes.map((pane) => ({
        ...curve(design, grouping, group, pane, `${name} ${group}`),
        line: line(group),
        opacity: groupOpacity(group, hovered),
      })),
    );

  const { floorDb, ticksDb } = plotRowsOf(groups.length);
  const levels = ticksDb.length > 1 ? '|χ| (dB)' : `|χ| (dB), 0 to ${fixed(floorDb, 0)} in each row`;
  const title = {
    xref: 'paper',
    yref: 'paper',
    y: 1,
    xanchor: 'left',
    yanchor: 'bottom',
    font: { color: palette.ink },
  } as const;
  return {
    data: [
      ...sideLobeShading(design, zoomed, palette),
      ...panes.flatMap((pane) => gridLines(design, pane, palette)),
      ...overlays.flatMap((pattern) =>
        traces(
          patternGrouping(pattern, array.columns, groupCount(design), 1),
          `With the ${pattern} pattern, group`,
          () => overlayLines[pattern],
        ),
      ),
      ...traces(design.grouping, 'Group', (group) => ({ color: groupColour(group), width: 1.4 })),
    ],
    layout: {
      margin: ROWS_MARGIN,
      xaxis2: axis(palette, 'Δ', {
        domain: [0, split - 0.04],
        range: [-zoomed, zoomed],
        anchor: 'y',
        nticks: 4,
        tickangle: 0,
        showgrid: false,
      }),
      xaxis: axis(palette, 'Δ = sin θ₂ − sin θ₁', {
        domain: [split, 1],
        range: [0, widest],
        fixedrange: false,
        showgrid: false,
      }),
      yaxis: axis(palette, levels, {
        anchor: 'x2',
        range: [-1, 0],
        // `RowLabels` stands in for the ticks.
        tickvals: [],
        title: { text: levels, standoff: 26, font: { size: 11 } },
      }),
      annotations: [
        label('Main lobe', { ...title, x: 0 }),
        label('Whole azimuth range', { ...title, x: split }),
      ],
    },
  };
}
