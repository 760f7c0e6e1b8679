import { randomStream, shuffled } from '../numerics/random.ts';
import { range } from '../numerics/scalars.ts';
import { type AntennaArray, antennaCount } from './design.ts';
import { requireWithin } from './input-error.ts';

/** The indices of so many of the elements, drawn at random. */
export function randomFailures(array: AntennaArray, percent: number, seed: number): number[] {
  requireWithin(percent, { min: 0, max: 100 }, 'The percentage of failed elements', 'array.failedElements');
  const antennas = antennaCount(array);
  return shuffled(range(antennas), randomStream(seed, 'failures')).slice(
    0,
    Math.round((antennas * percent) / 100),
  );
}
