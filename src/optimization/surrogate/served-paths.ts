// A user's paths as the beamforming loss sees them. Rays that the panel and the band cannot tell apart are joined into
// one path, because the estimator finds or misses them together. Each path then gets its share of the power that the
// user's best serving tilt collects, since a path outside that beam costs nothing when it is missed.
// This is our addition.

import { cached } from '../../numerics/collections.ts';
import { fromDb, indexOfMost, sum, toDb } from '../../numerics/scalars.ts';
import { resolutionNs } from '../../design/band.ts';
import { servingTilts } from '../../design/beams.ts';
import { type AntennaArray, chainCount, polarizationsOf } from '../../design/design.ts';
import { direction, rowWavenumber } from '../../design/steering.ts';
import { tiltPowersOfPaths } from '../../metrics/tilt-powers.ts';
import { isCovered, type LinkBudget } from '../../channels/link-budget.ts';
import type { DelayedPath } from '../../channels/paths.ts';

export type SurveyedPath = Omit<DelayedPath, 'phaseDeg'>;

export interface ServedPath {
  /** sin(elevation) */
  v: number;
  /** Its share of the user's power. */
  power: number;
  /** Its share of the power in the serving beam. */
  served: number;
}

/** No direction lies this many beam widths from another, so a cell's three indices pack into one number. */
const CELLS_PER_AXIS = 2 ** 14;
/**
 * Paths with a smaller share of the serving beam are left out. They are many, and no design finds many more of them
 * than another.
 */
const LEAST_SERVED = 0.002;

/** |B|² / M² of a subarray that points `offset` away in v. */
function patternAt(array: AntennaArray, offset: number): number {
  const half = (rowWavenumber(array) * offset) / 2;
  const size = array.subarraySize;
  return Math.abs(Math.sin(half)) < 1e-9 ? 1 : (Math.sin(size * half) / (size * Math.sin(half))) ** 2;
}

/**
 * The rays must include the element pattern. A user who cannot be served gets no paths, and does not count in the loss.
 */
export function servedPaths(
  array: AntennaArray,
  budget: LinkBudget,
  rays: readonly SurveyedPath[],
): ServedPath[] {
  if (rays.length === 0) return [];
  const { columns, rows, spacing, subarraySize } = array;
  const powers = tiltPowersOfPaths(array, rays);
  const best = indexOfMost(powers);
  const perfectGain = (powers[best] * chainCount(array) * polarizationsOf(array)) / subarraySize;
  if (!isCovered(budget, toDb(perfectGain))) return [];

  const tilt = servingTilts(array)[best];
  // A resolution cell is one beam width each way, and 1 / B in delay. The cells are centred on the first ray, which is
  // the strongest wherever the order is known.
  const centre = direction(rays[0].azimuthDeg, rays[0].elevationDeg);
  const cells = new Map<number, { power: number; moment: number; served: number }>();
  for (const { azimuthDeg, elevationDeg, powerDb, delayNs = 0 } of rays) {
    const { u, v } = direction(azimuthDeg, elevationDeg);
    const across = Math.round((u - centre.u) * columns * spacing.horizontal);
    const up = Math.round((v - centre.v) * rows * spacing.vertical);
    const tap = budget.pilots > 1 ? Math.round(delayNs / resolutionNs(budget)) : 0;
    const cell = cached(cells, (tap * CELLS_PER_AXIS + up) * CELLS_PER_AXIS + across, () => ({
      power: 0,
      moment: 0,
      served: 0,
    }));
    const power = fromDb(powerDb);
    cell.power += power;
    cell.moment += power * v;
    cell.served += power * patternAt(array, v - tilt);
  }
  const joined = [...cells.values()];
  const totalPower = sum(joined.map(({ power }) => power));
  const totalServed = sum(joined.map(({ served }) => served));
  return joined
    .map(({ power, moment, served }) => ({
      v: moment / power,
      power: power / totalPower,
      served: served / totalServed,
    }))
    .filter(({ served }) => served > LEAST_SERVED);
}
