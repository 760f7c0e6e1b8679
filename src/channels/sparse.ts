import { power } from '../numerics/complex.ts';
import { randomStream } from '../numerics/random.ts';
import { fromDb, range, toDb } from '../numerics/scalars.ts';
import { coveredElevationDeg, type Design } from '../design/design.ts';
import type { Path } from './paths.ts';

export interface SparseSettings {
  /** The direct path included. Default 10. */
  pathCount: number;
  /** The direct path's power over the mean power of all the others together. Default 6. */
  kFactorDb: number;
}

export const SPARSE_DEFAULTS: SparseSettings = { pathCount: 10, kFactorDb: 6 };

/**
 * One line-of-sight path, then Rayleigh paths, uniform in angle over the covered sector. Their mean total
 * power is 1.
 */
export function drawSparsePaths(
  design: Design,
  { pathCount, kFactorDb }: SparseSettings,
  seed: number,
): Path[] {
  const random = randomStream(seed, 'paths');
  const kFactor = fromDb(kFactorDb);
  const directPower = pathCount > 1 ? kFactor / (kFactor + 1) : 1;
  const scatteredPower = 1 / ((kFactor + 1) * (pathCount - 1));
  return range(pathCount).map((index) => ({
    azimuthDeg: random.uniform(...design.beams.azimuthRangeDeg),
    elevationDeg: random.uniform(...coveredElevationDeg(design)),
    powerDb: toDb(index === 0 ? directPower : power(random.complexGaussian(scatteredPower))),
    phaseDeg: random.uniform(-180, 180),
  }));
}
