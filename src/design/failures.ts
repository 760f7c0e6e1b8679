import { randomStream, shuffled } from '../numerics/random.ts';
import { range } from '../numerics/scalars.ts';
import {
  type AntennaArray,
  chainCount,
  columnsOf,
  type Design,
  elementCount,
  type Grouping,
  OFF,
  placeOf,
} from './design.ts';
import { requireWithin } from './input-error.ts';

/** The indices of so many of the elements, drawn at random. */
export function randomFailures(array: AntennaArray, percent: number, seed: number): number[] {
  requireWithin(percent, { min: 0, max: 100 }, 'The percentage of failed elements', 'array.failedElements');
  const antennas = elementCount(array);
  return shuffled(range(antennas), randomStream(seed, 'failures')).slice(
    0,
    Math.round((antennas * percent) / 100),
  );
}

/** How many elements still work in the subarray of each RF chain. */
export function workingElementsByChain(array: AntennaArray): number[] {
  const working = new Array<number>(chainCount(array)).fill(array.subarraySize);
  for (const element of new Set(array.failedElements)) working[Math.floor(element / array.subarraySize)]--;
  return working;
}

/** The columns in which every element has failed. They hear nothing, so the side lobes and the SRL count them as off. */
export function deadColumns(array: AntennaArray): number[] {
  if (array.failedElements.length < array.rows) return [];
  const failures = range(array.columns).map(() => 0);
  for (const element of new Set(array.failedElements)) failures[placeOf(array, element).column]++;
  return range(array.columns).filter((column) => failures[column] === array.rows);
}

/** The grouping with its dead columns off. */
export function liveGrouping({ array, grouping }: Pick<Design, 'array' | 'grouping'>): Grouping {
  const dead = new Set(deadColumns(array));
  return grouping.map((group, column) => (dead.has(column) ? OFF : group));
}

export const liveColumnsOf = (design: Pick<Design, 'array' | 'grouping'>, group: number): number[] =>
  columnsOf(liveGrouping(design), group);
