import type { PlotMarker } from 'plotly.js';
import type { Design } from '../../../design/design.ts';
import type { Path } from '../../../channels/paths.ts';
import { MOST_SPARSE_PATHS } from '../../../channels/sparse.ts';
import type { Spectrum } from '../../../channels/spectrum.ts';
import { type EstimatorId, ESTIMATORS } from '../../../estimation/registry.ts';
import type { Score } from '../../../experiments/score.ts';
import { axis, type Figure, type Trace } from '../../plots/figure.ts';
import { groupColour, type Palette } from '../../plots/palette.ts';
import { pathMarkers, sizesOf, spectrumTrace, subIntervalBands } from '../../plots/sky-traces.ts';
import { clusterTrace } from './cluster-trace.ts';
import { MARKERS } from './markers.tsx';
import { frontAzimuthDeg } from './sky.ts';

export interface Sky {
  truePaths: readonly Path[];
  /** Set for a true channel whose paths are not known. */
  spectrum: Spectrum | null;
  highlighted: EstimatorId;
  score: Score | undefined;
  /** Every estimator's score, if the others are shown too. */
  others: ReadonlyMap<EstimatorId, Score> | null;
  showsCandidates: boolean;
  elevationDeg: [number, number];
}

const MARGIN = { l: 46, r: 26, t: 6, b: 38 };
const TRUE_PATH = 'True path';

const points = (name: string, paths: readonly Path[], marker: Partial<PlotMarker>): Trace =>
  pathMarkers(name, paths, marker, frontAzimuthDeg);

function estimateTrace(
  id: EstimatorId,
  { estimate: { paths } }: Score,
  isHighlighted: boolean,
  palette: Palette,
): Trace {
  const isDense = paths.length > MOST_SPARSE_PATHS;
  const look = isHighlighted
    ? { size: sizesOf(paths, isDense ? 9 : 18), color: palette.accent, line: { width: isDense ? 1 : 2 } }
    : { size: sizesOf(paths, isDense ? 7 : 14), color: palette.muted, line: { width: 1 } };
  return points(ESTIMATORS[id].title, paths, { symbol: MARKERS[id].symbol, ...look });
}

export function pathsFigure(
  design: Design,
  { truePaths, spectrum, highlighted, score, others, showsCandidates, elevationDeg }: Sky,
  palette: Palette,
  height: number,
): Figure {
  const candidates = (showsCandidates && score?.estimate.candidates) || [];
  return {
    data: [
      ...(spectrum ? [spectrumTrace(spectrum, design.array, elevationDeg, palette)] : []),
      ...(score?.clusters ? [clusterTrace(score.clusters, elevationDeg, palette)] : []),
      // This unseen trace serves the hover label and the table. `Rays` or the handles draw the paths.
      { ...points(TRUE_PATH, truePaths, {}), mode: 'none' },
      ...candidates.map((paths, index) =>
        points(`Candidate of group ${index + 1}`, paths, {
          symbol: 'diamond',
          size: 9,
          color: groupColour(index + 1),
        }),
      ),
      ...[...(others ?? [])]
        .filter(([id]) => id !== highlighted)
        .map(([id, other]) => estimateTrace(id, other, false, palette)),
      ...(score ? [estimateTrace(highlighted, score, true, palette)] : []),
    ],
    layout: {
      uirevision: elevationDeg.join(),
      margin: { ...MARGIN },
      xaxis: axis(palette, 'Azimuth (°)', { range: [-92, 92], fixedrange: false }),
      yaxis: axis(palette, 'Elevation (°)', { range: [...elevationDeg], fixedrange: false }),
      ...subIntervalBands(design, (elevationDeg[1] - elevationDeg[0]) / (height - MARGIN.t - MARGIN.b)),
    },
  };
}

/** Adds the true paths to a saved picture. On screen, `Rays` or the handles draw them. */
export function withTruePaths({ data, layout }: Figure, paths: readonly Path[], palette: Palette): Figure {
  const size = sizesOf(paths, paths.length > MOST_SPARSE_PATHS ? 5 : 28);
  const rings = points(TRUE_PATH, paths, { symbol: 'circle-open', size, color: palette.ink });
  return { data: data.map((trace) => (trace.name === TRUE_PATH ? rings : trace)), layout };
}
