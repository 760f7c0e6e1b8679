// How paths are placed and sized on the azimuth–elevation plot.

import { clamp } from '../../../numerics/scalars.ts';
import { coveredElevationDeg, type Design } from '../../../design/design.ts';
import { type Path, wrappedDeg } from '../../../channels/paths.ts';

/** Markers shrink with power, down to this far below the strongest path. */
const SIZED_RANGE_DB = 30;
const RANGE_STEP_DEG = 5;

export const strongestDb = (paths: readonly Path[]): number =>
  Math.max(...paths.map(({ powerDb }) => powerDb));

/** From 1 for the strongest path down to 0.4. */
export const markerScale = (powerDb: number, topDb: number): number =>
  1 - 0.6 * clamp((topDb - powerDb) / SIZED_RANGE_DB, 0, 1);

const mirrored = (azimuthDeg: number): number => wrappedDeg(180 - azimuthDeg);
const isBehind = ({ azimuthDeg }: Path): boolean => Math.abs(wrappedDeg(azimuthDeg)) > 90;

/** The panel cannot tell a path behind it from its mirror image in front, so that is where it is drawn. */
export const frontAzimuthDeg = (path: Path): number =>
  (isBehind(path) ? mirrored : wrappedDeg)(path.azimuthDeg);

/** An azimuth on the plot, on the side of the panel where the path is. */
export const onSideOf = (path: Path, frontDeg: number): number =>
  isBehind(path) ? mirrored(frontDeg) : frontDeg;

/** The searched elevations and the true paths, with room to drag one outside. It moves in steps, to keep a zoom. */
export function shownElevationDeg(
  design: Design,
  marginDeg: number,
  paths: readonly Path[],
): [number, number] {
  const [low, high] = coveredElevationDeg(design);
  const room = marginDeg + (high - low) / 10;
  const elevations = paths.map(({ elevationDeg }) => elevationDeg);
  const beyond = (distance: number): number =>
    RANGE_STEP_DEG * Math.ceil(Math.max(0, distance - 0.75 * room) / RANGE_STEP_DEG);
  return [
    Math.max(-90, low - room - beyond(low - Math.min(...elevations))),
    Math.min(90, high + room + beyond(Math.max(...elevations) - high)),
  ];
}
