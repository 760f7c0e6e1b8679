// What the plots over azimuth and elevation share.

import type { Annotations, PlotMarker, Shape } from 'plotly.js';
import { clamp, linspace } from '../../numerics/scalars.ts';
import { type AntennaArray, type Design, groupNumbers } from '../../design/design.ts';
import { fixed } from '../../design/wording.ts';
import type { ListedPath } from '../../channels/path-lists.ts';
import { shareAt, type Spectrum } from '../../channels/spectrum.ts';
import { band, flooredDb, groupTag, type Trace } from './figure.ts';
import { groupColour, type Palette, rgbOf } from './palette.ts';

/** Markers shrink with power, down to this far below the strongest path. */
const SIZED_RANGE_DB = 30;

export const strongestDb = (paths: readonly ListedPath[]): number =>
  Math.max(...paths.map(({ powerDb }) => powerDb));

/** From 1 for the strongest path down to 0.4. */
export const markerScale = (powerDb: number, topDb: number): number =>
  1 - 0.6 * clamp((topDb - powerDb) / SIZED_RANGE_DB, 0, 1);

export function sizesOf(paths: readonly ListedPath[], largest: number): number[] {
  const topDb = strongestDb(paths);
  return paths.map(({ powerDb }) => largest * markerScale(powerDb, topDb));
}

export function pathMarkers(
  name: string,
  paths: readonly ListedPath[],
  marker: Partial<PlotMarker>,
  xOf: (path: ListedPath) => number,
): Trace {
  return {
    name,
    x: paths.map(xOf),
    y: paths.map(({ elevationDeg }) => elevationDeg),
    customdata: paths.map(({ powerDb }) => powerDb),
    meta: { x: paths.map(({ azimuthDeg }) => azimuthDeg), value: 'Power (dB)' },
    hovertext: paths.map(({ azimuthDeg }) => fixed(azimuthDeg, 2)),
    mode: 'markers',
    marker: { opacity: 1, ...marker },
    hovertemplate: `${name}<br>azimuth %{hovertext}°, elevation %{y:.2f}°, %{customdata:.1f} dB<extra></extra>`,
  };
}

const TAG_HEIGHT = 15;

/** The sub-intervals as tinted bands. A group's tag is left out where it would overlap the previous tag. */
export function subIntervalBands(
  design: Design,
  degreesPerPixel: number,
): {
  shapes: Partial<Shape>[];
  annotations: Partial<Annotations>[];
} {
  const edges = design.beams.elevationEdgesDeg;
  const groups = groupNumbers(design);
  const middleOf = (group: number): number => (edges[group - 1] + edges[group]) / 2;
  const tagged = [1];
  for (const group of groups.slice(1))
    if (middleOf(group) - middleOf(tagged[tagged.length - 1]) >= TAG_HEIGHT * degreesPerPixel)
      tagged.push(group);
  return {
    shapes: groups.map((group) => band('y', edges[group - 1], edges[group], groupColour(group), 0.1)),
    annotations: tagged.map((group) => groupTag(group, middleOf(group))),
  };
}

export const POWER_RANGE_DB = 25;
const AZIMUTHS = linspace(-90, 90, 181);
const ELEVATION_SAMPLES = 80;

/** A heat map in one colour, in dB below the peak. `powerAt` must give 1 at the peak. */
export function powerTrace(
  name: string,
  powerAt: (azimuthDeg: number, elevationDeg: number) => number,
  [fromDeg, toDeg]: readonly number[],
  colour: string,
  opacity: number,
): Trace {
  const elevations = linspace(fromDeg, toDeg, ELEVATION_SAMPLES);
  const [red, green, blue] = rgbOf(colour);
  return {
    type: 'heatmap',
    name,
    legendrank: 1,
    meta: { value: 'Power (dB)' },
    x: AZIMUTHS,
    y: elevations,
    z: elevations.map((elevation) =>
      AZIMUTHS.map((azimuth) => flooredDb(powerAt(azimuth, elevation), -POWER_RANGE_DB)),
    ),
    zmin: -POWER_RANGE_DB,
    zmax: 0,
    zsmooth: 'fast',
    colorscale: [0, 1].map((level): [number, string] => [
      level,
      `rgba(${red},${green},${blue},${opacity * level})`,
    ]),
    showscale: false,
    hoverinfo: 'skip',
  };
}

export function spectrumTrace(
  spectrum: Spectrum,
  array: AntennaArray,
  elevationDeg: readonly number[],
  palette: Palette,
): Trace {
  const peak = spectrum.shares.reduce((most, share) => Math.max(most, share));
  return powerTrace(
    'True channel',
    (azimuth, elevation) => shareAt(spectrum, array, azimuth, elevation) / peak,
    elevationDeg,
    palette.muted,
    0.8,
  );
}
