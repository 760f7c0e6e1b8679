import { randomStream, shuffled } from '../numerics/random.ts';
import { range } from '../numerics/scalars.ts';
import { type AntennaArray, antennaCount, type Design, OFF, placeOf } from './design.ts';
import { requireWithin } from './input-error.ts';
import { counted } from './wording.ts';

/** The indices of so many of the elements, drawn at random. */
export function randomFailures(array: AntennaArray, percent: number, seed: number): number[] {
  requireWithin(percent, { min: 0, max: 100 }, 'The percentage of failed elements', 'array.failedElements');
  const antennas = antennaCount(array);
  return shuffled(range(antennas), randomStream(seed, 'failures')).slice(
    0,
    Math.round((antennas * percent) / 100),
  );
}

/** The columns that are in a group, although all their elements have failed. */
export function deadColumns({ array, grouping }: Design): number[] {
  const failures = grouping.map(() => 0);
  for (const element of new Set(array.failedElements)) failures[placeOf(array, element).column]++;
  return range(array.columns).filter((column) => failures[column] === array.rows && grouping[column] !== OFF);
}

export function deadColumnsNote(design: Design): string | null {
  const dead = deadColumns(design);
  if (dead.length === 0) return null;
  return (
    `ISL, PSL, SRL and the search for low side lobes count on ${counted(dead.length, 'column')} in which every element has failed, ` +
    `${dead.length === 1 ? 'number' : 'the first being'} ${dead[0]}. Turn such columns off, and lock them.`
  );
}
