import { asinDeg, linspace, range } from '../../../numerics/scalars.ts';
import type { AngleRange } from '../../../design/design.ts';
import type { ElevationProfile } from '../../../channels/elevation-profile.ts';

export interface Arrivals {
  /** Elevations, in degrees. */
  x: number[];
  heights: number[];
}

const BINS = 90;

/**
 * The outline of a histogram of where the power arrives, from 0 up to its highest bin, over the elevations shown.
 * Null if none arrives there.
 */
export function arrivalShape(profile: ElevationProfile, [fromDeg, toDeg]: AngleRange): Arrivals | null {
  const edgesDeg = linspace(fromDeg, toDeg, BINS + 1);
  const shares = range(BINS).fill(0);
  for (const { v, share } of profile) {
    const bin = Math.floor((BINS * (asinDeg(v) - fromDeg)) / (toDeg - fromDeg));
    if (bin >= 0 && bin < BINS) shares[bin] += share;
  }
  const highest = Math.max(...shares);
  if (highest === 0) return null;
  return {
    x: edgesDeg.flatMap((edge) => [edge, edge]),
    heights: [0, ...shares.flatMap((share) => [share / highest, share / highest]), 0],
  };
}

/** The share of the power that is left out at each end. */
const TAIL = 0.02;

/** The elevations between which all but the tails of the power arrive. */
export function bulkDeg(profile: ElevationProfile): number[] {
  const inside: number[] = [];
  let shareBelow = 0;
  for (const { v, share } of profile.toSorted((a, b) => a.v - b.v)) {
    if (shareBelow + share > TAIL && shareBelow < 1 - TAIL) inside.push(v);
    shareBelow += share;
  }
  return [inside[0], inside[inside.length - 1]].map(asinDeg);
}
