import type { FileSample } from '../../imports/preview.ts';
import { coveredElevationDeg, type Design } from '../../design/design.ts';
import { isBehind } from '../../channels/paths.ts';
import { axis, band, type Figure, label } from '../plots/figure.ts';
import type { Palette } from '../plots/palette.ts';
import { pathMarkers, sizesOf, spectrumTrace, subIntervalBands } from '../plots/sky-traces.ts';

const ROOM_DEG = 8;

/** Unlike the Estimate view's plot, this goes all round, so that a wrong bearing shows. */
export function previewFigure(design: Design, sample: FileSample, palette: Palette, height: number): Figure {
  // The strongest are drawn last, and so on top.
  const paths = sample.paths.toReversed();
  const { spectrum } = sample;
  const elevations = [
    ...coveredElevationDeg(design),
    ...(spectrum ? [-52, 52] : paths.map(({ elevationDeg }) => elevationDeg)),
  ];
  const shownDeg = [
    Math.max(-92, Math.min(...elevations) - ROOM_DEG),
    Math.min(92, Math.max(...elevations) + ROOM_DEG),
  ];
  const reachDeg = spectrum ? 90 : 180;
  const sides = spectrum ? [] : [-1, 1];
  const margin = { l: 46, r: 26, t: 6, b: 38 };
  const { shapes, annotations } = subIntervalBands(
    design,
    (shownDeg[1] - shownDeg[0]) / (height - margin.t - margin.b),
  );
  const marker = {
    size: sizesOf(paths, paths.length > 200 ? 9 : 15),
    symbol: paths.map((path) => (isBehind(path) ? 'circle-open' : 'circle')),
    color: palette.accent,
    opacity: 0.8,
    line: { width: 1, color: palette.surface },
  };
  return {
    data: [
      spectrum
        ? spectrumTrace(spectrum, design.array, shownDeg, palette)
        : pathMarkers('Path', paths, marker, ({ azimuthDeg }) => azimuthDeg),
    ],
    layout: {
      uirevision: shownDeg.join(),
      margin,
      xaxis: axis(palette, 'Azimuth from broadside (°)', {
        range: [-reachDeg, reachDeg],
        dtick: reachDeg / (spectrum ? 3 : 4),
        fixedrange: false,
      }),
      yaxis: axis(palette, 'Elevation (°)', { range: shownDeg, fixedrange: false }),
      shapes: [...shapes, ...sides.map((side) => band('x', 90 * side, 180 * side, palette.muted, 0.12))],
      annotations: [
        ...annotations,
        ...sides.map((side) =>
          label('Behind<br>the panel', { x: 135 * side, yref: 'paper', y: 1, yanchor: 'top' }),
        ),
      ],
    },
  };
}
