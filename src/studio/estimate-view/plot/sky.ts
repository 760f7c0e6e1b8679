// How paths are placed on the azimuth–elevation plot.

import { coveredElevationDeg, type Design } from '../../../design/design.ts';
import { isBehind, type Path, wrappedDeg } from '../../../channels/paths.ts';

const RANGE_STEP_DEG = 5;

const mirrored = (azimuthDeg: number): number => wrappedDeg(180 - azimuthDeg);

/** The panel cannot tell a path behind it from its mirror image in front, so that is where it is drawn. */
export const frontAzimuthDeg = (path: Pick<Path, 'azimuthDeg'>): number =>
  isBehind(path) ? mirrored(path.azimuthDeg) : wrappedDeg(path.azimuthDeg);

/** An azimuth on the plot, on the side of the panel where the path is. */
export const onSideOf = (path: Path, frontDeg: number): number =>
  isBehind(path) ? mirrored(frontDeg) : frontDeg;

/**
 * The range of the y axis: the searched elevations and the paths, with room to drag one out. It changes in steps, so
 * that a zoom lasts.
 */
export function skyElevationDeg(design: Design, marginDeg: number, paths: readonly Path[]): [number, number] {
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
