// Whether K paths crowd together, which is what a sparse estimator makes of clusters of rays:
//   2(√n − √e) > 2.8, with e = p · K(K − 1) / 2.
// Here n counts the pairs within four beamwidths of each other in both u and v, and p approximates the
// chance of that for two paths that fall anywhere in the covered sector. This test is our addition.

import { sinDeg } from '../numerics/scalars.ts';
import { coveredInterval, type Design } from '../design/design.ts';
import type { Direction } from '../design/steering.ts';

/** In beamwidths of the whole panel. */
const NEAR = 4;
/** Standard deviations above chance. */
const LEAST_EXCESS = 2.8;

export function areCrowded(design: Design, paths: readonly Direction[]): boolean {
  const { columns, rows, spacing } = design.array;
  const across = columns * spacing.horizontal;
  const up = rows * spacing.vertical;
  const { low, high } = coveredInterval(design);
  const [left, right] = design.beams.azimuthRangeDeg.map(sinDeg);
  const chance =
    Math.min(1, (2 * NEAR) / (across * (right - left))) * Math.min(1, (2 * NEAR) / (up * (high - low)));
  let near = 0;
  for (let k = 0; k < paths.length; k++) {
    for (let l = 0; l < k; l++) {
      const du = paths[k].u - paths[l].u;
      const dv = paths[k].v - paths[l].v;
      if (Math.max(across * Math.abs(du), up * Math.abs(dv)) < NEAR) near++;
    }
  }
  const expected = (chance * paths.length * (paths.length - 1)) / 2;
  // Twice the root of a Poisson count is about normal, with a variance of 1.
  return 2 * (Math.sqrt(near) - Math.sqrt(expected)) > LEAST_EXCESS;
}
