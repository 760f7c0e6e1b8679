import type { PlotMarker } from 'plotly.js';
import { clamp } from '../../numerics/scalars.ts';
import { coveredElevationDeg, type Design, groupNumbers } from '../../design/design.ts';
import type { Path } from '../../channels/paths.ts';
import { axis, band, type Figure, groupTag, type Trace } from '../plots/figure.ts';
import { groupColour, type Palette } from '../plots/palette.ts';

export interface ShownPaths {
  actual: readonly Path[];
  estimated: readonly Path[];
  /** By group − 1. */
  candidates: readonly (readonly Path[])[];
}

/** Markers shrink with power, down to this far below the strongest path. */
const SIZED_RANGE_DB = 30;

export function pathsFigure(
  design: Design,
  { actual, estimated, candidates }: ShownPaths,
  palette: Palette,
): Figure {
  const edges = design.beams.elevationEdgesDeg;
  const groups = groupNumbers(design);
  const sizes = (paths: readonly Path[], largest: number): number[] =>
    paths.map(
      ({ powerDb }) => largest * (1 - 0.6 * clamp((actual[0].powerDb - powerDb) / SIZED_RANGE_DB, 0, 1)),
    );
  const points = (name: string, paths: readonly Path[], marker: Partial<PlotMarker>): Trace => ({
    name,
    x: paths.map(({ azimuthDeg }) => azimuthDeg),
    y: paths.map(({ elevationDeg }) => elevationDeg),
    customdata: paths.map(({ powerDb }) => powerDb),
    mode: 'markers',
    marker: { opacity: 1, ...marker },
    hovertemplate: `${name}<br>azimuth %{x:.2f}°, elevation %{y:.2f}°, %{customdata:.1f} dB<extra></extra>`,
  });

  const [low, high] = coveredElevationDeg(design);
  const azimuths = [
    ...design.beams.azimuthRangeDeg,
    ...[estimated, ...candidates].flat().map(({ azimuthDeg }) => azimuthDeg),
  ];
  return {
    data: [
      ...candidates.map((paths, index) =>
        points(`Candidate of group ${index + 1}`, paths, {
          symbol: 'diamond',
          size: 9,
          color: groupColour(index + 1),
        }),
      ),
      points('True path', actual, {
        symbol: 'circle-open',
        size: sizes(actual, 34),
        color: palette.ink,
        line: { width: 1.5 },
      }),
      points('Estimated path', estimated, {
        symbol: 'x-thin-open',
        size: sizes(estimated, 18),
        color: palette.accent,
        line: { width: 2 },
      }),
    ],
    layout: {
      margin: { l: 46, r: 26, t: 6, b: 38 },
      xaxis: axis(palette, 'Azimuth (°)', {
        range: [Math.min(...azimuths) - 4, Math.max(...azimuths) + 4],
        fixedrange: false,
      }),
      yaxis: axis(palette, 'Elevation (°)', {
        range: [low - (high - low) / 25, high + (high - low) / 25],
        fixedrange: false,
      }),
      shapes: groups.map((group) => band('y', edges[group - 1], edges[group], groupColour(group), 0.1)),
      annotations: groups.map((group) => groupTag(group, (edges[group - 1] + edges[group]) / 2)),
    },
  };
}
