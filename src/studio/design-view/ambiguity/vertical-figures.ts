import { asinDeg, clamp, linspace, range, sinDeg } from '../../../numerics/scalars.ts';
import { BEAM_KINDS, type BeamKind } from '../../../design/beams.ts';
import { createCombiner } from '../../../design/combiner.ts';
import { coveredElevationDeg, coveredInterval, type Design } from '../../../design/design.ts';
import { fixed } from '../../../design/wording.ts';
import { aliasPeriod } from '../../../metrics/aliases.ts';
import { verticalAmbiguityCut, verticalAmbiguityMap } from '../../../metrics/vertical-ambiguity.ts';
import { VIRIDIS } from '../../plots/colour-scale.ts';
import { ambiguityDb, axis, dashes, type Figure, label } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import type { SketchCurve, Label, SketchFigure, Stroke } from '../../plots/sketch/traces.ts';
import type { Cut } from '../display-store.ts';
import { aliasLabels } from './alias-labels.ts';

const BEAM_NAMES: Record<BeamKind, string> = {
  'group-wise': 'Group-wise beam',
  wide: 'Wide beam',
  random: 'Random beam',
};
const MAP_FLOOR_DB = -30;
const CUT_FLOOR_DB = -40;
const CUT_TOP_DB = 2;
const MOST_LABELLED_ALIASES = 5;
const SIDE_MARGINS = { l: 42, r: 54 };
const CUT_MARGIN = { ...SIDE_MARGINS, r: 28, t: 22, b: 34 };

function sampledElevations(design: Design, perBeamwidth: number, least: number, most: number): number[] {
  const { low, high } = coveredInterval(design);
  const beamwidths = (high - low) * design.array.rows * design.array.spacing.vertical;
  return linspace(
    ...coveredElevationDeg(design),
    1 + clamp(Math.round(perBeamwidth * beamwidths), least, most),
  );
}

/** Two maps stand side by side: the group-wise one has the y-axis, and the wide beam's has the colour bar. */
export function ambiguityMapFigure(
  design: Design,
  kind: 'group-wise' | 'wide',
  cut: Cut,
  palette: Palette,
  width: number,
): SketchFigure {
  const elevations = sampledElevations(design, 6, 120, 240);
  const covered = coveredElevationDeg(design);
  const isRight = kind === 'wide';
  const above = { xref: 'paper', yref: 'paper', y: 1, xanchor: 'left', yanchor: 'bottom' } as const;
  return {
    data: [
      {
        type: 'heatmap',
        name: BEAM_NAMES[kind],
        meta: { value: '|χ| (dB)' },
        x: elevations,
        y: elevations,
        z: verticalAmbiguityMap(createCombiner(design, kind), cut.azimuthDeg, elevations).map(ambiguityDb),
        zmin: MAP_FLOOR_DB,
        zmax: 0,
        zsmooth: 'fast',
        colorscale: VIRIDIS,
        showscale: isRight,
        colorbar: { thickness: 8, outlinewidth: 0, x: 1, xpad: 6, ypad: 0, dtick: 10 },
        hovertemplate: 'φ₁ %{y:.1f}°, φ₂ %{x:.1f}°: %{z:.1f} dB<extra></extra>',
      },
      {
        x: [...covered],
        y: [cut.elevationDeg, cut.elevationDeg],
        mode: 'lines',
        line: { color: 'white', width: 1, dash: dashes.dashed },
      },
    ],
    layout: {
      margin: { ...SIDE_MARGINS, ...(isRight ? { l: 12 } : { r: 16 }), t: 22, b: 34 },
      xaxis: axis(palette, 'Elevation φ₂ (°)', {
        range: [...covered],
        showgrid: false,
        tickangle: 0,
        nticks: Math.max(3, Math.floor(width / 55)),
      }),
      yaxis: axis(palette, 'Elevation φ₁ (°)', {
        range: [...covered],
        showgrid: false,
        visible: !isRight,
        // The margin has no room for decimals.
        dtick: covered[1] - covered[0] < 6 ? 1 : undefined,
      }),
      annotations: [
        label(BEAM_NAMES[kind], { ...above, x: 0, font: { color: palette.ink } }),
        label('dB', { ...above, x: 1, xshift: 2, yshift: 2, visible: isRight }),
      ],
    },
  };
}

/** A map with both the y-axis and the colour bar, for a picture of its own. */
export function mapAlone({ data: [cells, ...rest], layout }: SketchFigure): Figure {
  return {
    data: [{ ...cells, showscale: true }, ...rest],
    layout: {
      ...layout,
      margin: { ...layout.margin, ...SIDE_MARGINS, t: 28 },
      yaxis: { ...layout.yaxis, visible: true },
      annotations: layout.annotations?.map((annotation) => ({ ...annotation, visible: true })),
    },
  };
}

/** The covered elevations that a column's chains confuse with φ₁. */
function aliasesDeg(design: Design, elevationDeg: number): number[] {
  const { low, high } = coveredInterval(design);
  const period = aliasPeriod(design);
  const v = sinDeg(elevationDeg);
  const first = Math.ceil((low - v) / period);
  const orders = range(Math.floor((high - v) / period) - first + 1).map((index) => first + index);
  return orders.filter((order) => order !== 0).map((order) => asinDeg(v + order * period));
}

export function cutFigure(
  design: Design,
  cut: Cut,
  overlays: readonly BeamKind[],
  palette: Palette,
  width: number,
): SketchFigure {
  const covered = coveredElevationDeg(design);
  const elevations = sampledElevations(design, 24, 240, 1200);
  const aliases = aliasesDeg(design, cut.elevationDeg);
  const labelled = aliases.length <= MOST_LABELLED_ALIASES ? aliases : [];
  const levelsDb = (kind: BeamKind, at: readonly number[]): number[] =>
    ambiguityDb(verticalAmbiguityCut(createCombiner(design, kind), cut.azimuthDeg, cut.elevationDeg, at));
  const lines: Record<BeamKind, Stroke> = {
    'group-wise': { color: palette.accent, width: 1.75 },
    wide: { color: palette.muted, width: 1.25, dash: dashes.dashed },
    random: { color: palette.ink, width: 1, dash: dashes.dotted },
  };
  const curves = [...overlays, 'group-wise' as const].map((kind): SketchCurve => ({
    name: BEAM_NAMES[kind],
    legendrank: BEAM_KINDS.indexOf(kind),
    meta: { xTitle: 'Elevation φ₂ (°)' },
    x: elevations,
    y: levelsDb(kind, elevations),
    mode: 'lines',
    line: lines[kind],
    hovertemplate: `${BEAM_NAMES[kind]}: %{y:.1f} dB at %{x:.2f}°<extra></extra>`,
  }));
  const atAliases = levelsDb('group-wise', labelled);
  const labels = aliasLabels(
    labelled.map((elevationDeg, index) => ({ elevationDeg, levelDb: atAliases[index] })),
    covered,
    width - CUT_MARGIN.l - CUT_MARGIN.r,
  );
  return {
    data: [
      ...curves,
      {
        x: labelled,
        y: atAliases,
        mode: 'markers',
        marker: { color: palette.accent, size: 8, line: { color: palette.surface, width: 1.5 } },
      },
      ...labels.map((worded, index): Label => ({
        ...worded,
        x: [labelled[index]],
        y: [CUT_TOP_DB],
        mode: 'text',
        textfont: { color: palette.accent, weight: 500 },
      })),
    ],
    layout: {
      margin: CUT_MARGIN,
      xaxis: axis(palette, `Elevation φ₂ (°), against φ₁ = ${fixed(cut.elevationDeg, 1)}°`, {
        range: covered,
        fixedrange: false,
      }),
      yaxis: axis(palette, '|χ| (dB)', { range: [CUT_FLOOR_DB, CUT_TOP_DB], dtick: 10 }),
    },
  };
}
