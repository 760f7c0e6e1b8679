// A panel on a mast over flat ground, seen from the side at azimuth 0. An elevation φ in the panel's frame lies
// tilt − φ below the horizon, and meets the ground at height / tan(tilt − φ). This is our addition.

import { toDegrees, toRadians } from '../numerics/scalars.ts';
import { type AngleRange, type Design, groupNumbers } from './design.ts';
import { InputError, requireWithin } from './input-error.ts';
import { ANGLE } from './validation.ts';
import { fixed, withCommas } from './wording.ts';

export interface Mast {
  /** The panel's height above the users. */
  heightM: number;
  /** Mechanical, and positive downwards. */
  tiltDeg: number;
}

/** Along the ground, and negative behind the mast. Null for the horizon, or above it. */
export type Reach = readonly [nearestM: number | null, farthestM: number | null];

const DISTANCE_M = { min: -1e7, max: 1e7 };

export function groundDistanceM({ heightM, tiltDeg }: Mast, elevationDeg: number): number | null {
  const depressionDeg = tiltDeg - elevationDeg;
  return depressionDeg > 0 && depressionDeg < 180 ? heightM / Math.tan(toRadians(depressionDeg)) : null;
}

export const reachOf = (mast: Mast, [low, high]: AngleRange): Reach => [
  groundDistanceM(mast, low),
  groundDistanceM(mast, high),
];

/** Where each sub-interval meets the ground, by group − 1. */
export function groupReaches(mast: Mast, design: Design): Reach[] {
  const edges = design.beams.elevationEdgesDeg;
  return groupNumbers(design).map((group) => reachOf(mast, [edges[group - 1], edges[group]]));
}

function metres(distanceM: number): string {
  if (distanceM < 0) return `${fixed(-distanceM, 1)} (behind)`;
  return distanceM < 1000 ? fixed(distanceM, 1) : withCommas(Math.round(distanceM));
}

export function describeReach([nearestM, farthestM]: Reach): string {
  if (nearestM === null) return 'Does not reach the ground';
  return farthestM === null
    ? `${metres(nearestM)} m to the horizon`
    : `${metres(nearestM)} to ${metres(farthestM)} m`;
}

function elevationAtDeg({ heightM, tiltDeg }: Mast, distanceM: number | null): number {
  if (distanceM === null) return tiltDeg;
  requireWithin(distanceM, DISTANCE_M, 'A distance in metres');
  const elevationDeg = tiltDeg - toDegrees(Math.atan2(heightM, distanceM));
  if (elevationDeg < ANGLE.min)
    throw new InputError(`A user at ${distanceM} m is behind the panel. Type 0 or more.`);
  return elevationDeg;
}

/** The sector with one end, or both, moved to users at these distances. Throws an InputError if it is empty. */
export function sectorReaching(
  mast: Mast,
  [low, high]: AngleRange,
  { nearestM, farthestM }: { nearestM?: number; farthestM?: number | null },
): AngleRange {
  const sector = [
    nearestM === undefined ? low : elevationAtDeg(mast, nearestM),
    farthestM === undefined ? high : elevationAtDeg(mast, farthestM),
  ] as const;
  if (sector[0] >= sector[1])
    throw new InputError('The nearest point must be nearer than the farthest. Change either.');
  return sector;
}
