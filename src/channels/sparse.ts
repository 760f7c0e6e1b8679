import { power } from '../numerics/complex.ts';
import { randomStream } from '../numerics/random.ts';
import { fromDb, range, toDb } from '../numerics/scalars.ts';
import { coveredElevationDeg, type Design } from '../design/design.ts';
import { elementGainDb } from '../design/steering.ts';
import type { Path } from './paths.ts';

const PATH_COUNT = 10;
const K_FACTOR = fromDb(6);

/**
 * One line-of-sight path and nine Rayleigh paths, uniform in angle over the covered sector, strongest
 * first. Their mean total power is 1 before the element pattern.
 */
export function drawSparsePaths(design: Design, seed: number): Path[] {
  const random = randomStream(seed, 'paths');
  const scatteredPower = 1 / ((K_FACTOR + 1) * (PATH_COUNT - 1));
  const paths = range(PATH_COUNT).map((index) => {
    const azimuthDeg = random.uniform(...design.beams.azimuthRangeDeg);
    const elevationDeg = random.uniform(...coveredElevationDeg(design));
    const pathPower = index === 0 ? K_FACTOR / (K_FACTOR + 1) : power(random.complexGaussian(scatteredPower));
    const powerDb = toDb(pathPower) + elementGainDb(design.array, azimuthDeg, elevationDeg);
    return { azimuthDeg, elevationDeg, powerDb, phaseDeg: random.uniform(-180, 180) };
  });
  return paths.sort((a, b) => b.powerDb - a.powerDb);
}
