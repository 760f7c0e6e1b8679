// Our stand-in for the paper's channels: h = Σ α_k a(θ_k, φ_k), with angles uniform over the users' sector.
// For a K-factor κ, the direct path has the power κ / (κ + 1), and the others are Rayleigh and share the rest.
// The direct path has no delay, and the others' are exponential, with the delay spread as their mean.

import { power } from '../numerics/complex.ts';
import { randomStream } from '../numerics/random.ts';
import { fromDb, range, toDb } from '../numerics/scalars.ts';
import type { AngleRange } from '../design/design.ts';
import type { DelayedPath } from './paths.ts';

interface SparseSettings {
  /** How many, the direct one included. */
  paths: number;
  /** The direct path's power over the mean power of all the others together. */
  kFactorDb: number;
  /** This and the next are the users' sector. */
  elevationRangeDeg: AngleRange;
  azimuthRangeDeg: AngleRange;
}

export const MOST_SPARSE_PATHS = 100;
/** The scattered paths' cross-polarization ratio, as in CDL-B. */
export const SPARSE_XPR_DB = 8;

/** The paths have delays if a spread is given. Their angles and gains are the same either way. */
export function drawSparsePaths(
  { paths: pathCount, kFactorDb, elevationRangeDeg, azimuthRangeDeg }: SparseSettings,
  seed: number,
  delaySpreadNs?: number,
): DelayedPath[] {
  const random = randomStream(seed, 'paths');
  const delays = randomStream(seed, 'delays');
  const kFactor = fromDb(kFactorDb);
  const directPower = pathCount > 1 ? kFactor / (kFactor + 1) : 1;
  const scatteredPower = 1 / ((kFactor + 1) * (pathCount - 1));
  return range(pathCount).map((index) => ({
    azimuthDeg: random.uniform(...azimuthRangeDeg),
    elevationDeg: random.uniform(...elevationRangeDeg),
    powerDb: toDb(index === 0 ? directPower : power(random.complexGaussian(scatteredPower))),
    phaseDeg: random.uniform(-180, 180),
    ...(delaySpreadNs !== undefined && {
      delayNs: index === 0 ? 0 : -delaySpreadNs * Math.log(1 - delays.uniform()),
    }),
  }));
}
