import type { PlotMarker } from 'plotly.js';
import { type Design, groupNumbers } from '../../../design/design.ts';
import type { Path } from '../../../channels/paths.ts';
import type { Score } from '../../../experiments/trial.ts';
import { type ContenderId, CONTENDERS } from '../../estimators.ts';
import { axis, band, type Figure, groupTag, type Trace } from '../../plots/figure.ts';
import { groupColour, type Palette } from '../../plots/palette.ts';
import { clusterTrace } from './cluster-trace.ts';
import { MARKERS } from './markers.tsx';
import { frontAzimuthDeg, markerScale, strongestDb } from './sky.ts';

export interface Sky {
  /** True paths that have no handle over the plot. */
  rays: readonly Path[];
  scores: ReadonlyMap<ContenderId, Score>;
  highlighted: ContenderId;
  showsCandidates: boolean;
  showsOtherEstimators: boolean;
  elevationDeg: [number, number];
}

function points(name: string, paths: readonly Path[], marker: Partial<PlotMarker>): Trace {
  return {
    name,
    x: paths.map(frontAzimuthDeg),
    y: paths.map(({ elevationDeg }) => elevationDeg),
    customdata: paths.map(({ azimuthDeg, powerDb }) => [azimuthDeg, powerDb]),
    mode: 'markers',
    marker: { opacity: 1, ...marker },
    hovertemplate: `${name}<br>azimuth %{customdata[0]:.2f}°, elevation %{y:.2f}°, %{customdata[1]:.1f} dB<extra></extra>`,
  };
}

function sizes(paths: readonly Path[], largest: number): number[] {
  const topDb = strongestDb(paths);
  return paths.map(({ powerDb }) => largest * markerScale(powerDb, topDb));
}

function estimateTrace(
  id: ContenderId,
  { estimate: { paths } }: Score,
  isHighlighted: boolean,
  palette: Palette,
): Trace {
  const look = isHighlighted
    ? { size: sizes(paths, 18), color: palette.accent, line: { width: 2 } }
    : { size: sizes(paths, 14), color: palette.muted, line: { width: 1 } };
  return points(CONTENDERS[id].name, paths, { symbol: MARKERS[id].symbol, ...look });
}

export function pathsFigure(
  design: Design,
  { rays, scores, highlighted, showsCandidates, showsOtherEstimators, elevationDeg }: Sky,
  palette: Palette,
): Figure {
  const edges = design.beams.elevationEdgesDeg;
  const groups = groupNumbers(design);
  const score = scores.get(highlighted);
  const candidates = (showsCandidates && score?.estimate.candidates) || [];
  return {
    data: [
      ...(score?.clusters ? [clusterTrace(score.clusters, elevationDeg, palette)] : []),
      points('True ray', rays, {
        size: sizes(rays, 5),
        color: palette.ink,
        line: { width: 0 },
        opacity: 0.7,
      }),
      ...candidates.map((paths, index) =>
        points(`Candidate of group ${index + 1}`, paths, {
          symbol: 'diamond',
          size: 9,
          color: groupColour(index + 1),
        }),
      ),
      ...[...scores]
        .filter(([id]) => showsOtherEstimators && id !== highlighted)
        .map(([id, other]) => estimateTrace(id, other, false, palette)),
      ...(score ? [estimateTrace(highlighted, score, true, palette)] : []),
    ],
    layout: {
      uirevision: elevationDeg.join(),
      margin: { l: 46, r: 26, t: 6, b: 38 },
      xaxis: axis(palette, 'Azimuth (°)', { range: [-90, 90], fixedrange: false }),
      yaxis: axis(palette, 'Elevation (°)', { range: [...elevationDeg], fixedrange: false }),
      shapes: groups.map((group) => band('y', edges[group - 1], edges[group], groupColour(group), 0.1)),
      annotations: groups.map((group) => groupTag(group, (edges[group - 1] + edges[group]) / 2)),
    },
  };
}
