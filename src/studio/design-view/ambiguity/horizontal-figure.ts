import type { Shape } from 'plotly.js';
import { clamp, range, sinDeg } from '../../../numerics/scalars.ts';
import { columnsOf, type Design, groupCount, type Grouping, groupNumbers } from '../../../design/design.ts';
import { fixed } from '../../../design/wording.ts';
import { groupWavenumber, horizontalAmbiguity } from '../../../metrics/horizontal-ambiguity.ts';
import { sideLobeRegion } from '../../../metrics/side-lobes.ts';
import { patternGrouping } from '../../../design/patterns.ts';
import { ambiguityDb, axis, dashes, groupTag, label } from '../../plots/figure.ts';
import { groupColour, groupOpacity, type Palette } from '../../plots/palette.ts';
import type { Curve, SketchFigure, Stroke } from '../../plots/sketch/traces.ts';

export type Overlay = 'contiguous' | 'random';

/** The groups are stacked on one y-axis. With few of them, each row has room to go deeper. */
const floorDb = (design: Design): number => (groupCount(design) <= 2 ? -50 : -25);
const rowTop = (design: Design, group: number): number => 1.2 * (group - 1) * floorDb(design);

const SAMPLES_PER_LOBE = 14;
/** For all groups together: more would only slow the drawing. */
const MOST_SAMPLES = 40_000;
const MOST_GROUPS_WITH_TICKS = 6;
const MOST_LABELLED_ROWS = 13;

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
): Omit<Curve, 'line'> {
  const step = (to - from) / (count - 1);
  const ratios = horizontalAmbiguity(columnsOf(grouping, group), groupWavenumber(design, group), {
    from,
    step,
    count,
  });
  const [top, floor] = [rowTop(design, group), floorDb(design)];
  const levelsDb = ambiguityDb(ratios);
  return {
    name: xaxis === 'x' ? name : `${name}, main lobe`,
    legendrank: (grouping === design.grouping ? 0 : 2) + (xaxis === 'x' ? 0 : 1),
    meta: { value: '|χ| (dB)', replacesY: true },
    xaxis,
    x: range(count).map((index) => from + index * step),
    y: levelsDb.map((level) => top + Math.max(floor, level)),
    customdata: levelsDb,
    mode: 'lines',
    hovertemplate: `${name}: %{customdata:.1f} dB at Δ = %{x:.4f}<extra></extra>`,
  };
}

/** One path for each pane, with a box for each group, so that the rows stand apart. */
function sideLobeShading(design: Design, zoomed: number, palette: Palette): Partial<Shape>[] {
  const region = sideLobeRegion(design);
  if (!region) return [];
  const boxes = (from: number, to: number): string =>
    groupNumbers(design)
      .map(
        (group) =>
          `M${from},${rowTop(design, group)}H${to}V${rowTop(design, group) + floorDb(design)}H${from}Z`,
      )
      .join('');
  const look = {
    type: 'path',
    layer: 'below',
    line: { width: 0 },
    fillcolor: palette.muted,
    opacity: 0.1,
  } as const;
  return [
    { ...look, xref: 'x', path: boxes(region.from, region.to) },
    { ...look, xref: 'x2', path: boxes(region.from, zoomed) + boxes(-zoomed, -region.from) },
  ];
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
  const traces = (grouping: Grouping, name: string, line: (group: number) => Stroke): Curve[] =>
    groups.flatMap((group) =>
      panes.map((pane) => ({
        ...curve(design, grouping, group, pane, `${name} ${group}`),
        line: line(group),
        opacity: groupOpacity(group, hovered),
      })),
    );

  const labelled = groups.filter(
    (group) => (group - 1) % Math.ceil(groups.length / MOST_LABELLED_ROWS) === 0,
  );
  const hasTicks = groups.length <= MOST_GROUPS_WITH_TICKS;
  const ticksDb = (hasTicks ? [0, 0.4, 0.8] : [0]).map((depth) => depth * floorDb(design));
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
      margin: { l: 42, r: 26, t: 22, b: 34 },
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
      yaxis: axis(
        palette,
        hasTicks ? '|χ| (dB)' : `|χ| (dB), 0 to ${fixed(floorDb(design), 0)} in each row`,
        {
          anchor: 'x2',
          range: [rowTop(design, groups.length) + floorDb(design) - 0.5, 2],
          tickvals: labelled.flatMap((group) => ticksDb.map((level) => rowTop(design, group) + level)),
          ticktext: labelled.flatMap(() => ticksDb.map((level) => fixed(level, 0))),
        },
      ),
      shapes: sideLobeShading(design, zoomed, palette),
      annotations: [
        label('Main lobe', { ...title, x: 0 }),
        label('Whole azimuth range', { ...title, x: split }),
        ...labelled.map((group) => groupTag(group, rowTop(design, group) + floorDb(design) / 2)),
      ],
    },
  };
}
