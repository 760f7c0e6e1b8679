import { useCallback, useMemo } from 'react';
import { indexOfMost } from '../../numerics/scalars.ts';
import type { AntennaArray } from '../../design/design.ts';
import { wrappedDeg } from '../../channels/paths.ts';
import { type Angles, peakOf, spectrumOf } from '../../channels/spectrum.ts';
import { modelOf } from '../../scenario/channel-models.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { nextTask } from '../browser/next-task.ts';
import { type ShownWork, useJob } from '../workers/use-job.ts';
import { hasPositions } from './map-figure.ts';
import type { MeasuredUser } from './users.ts';

const SLICE_MS = 20;

/** A matrix has no paths, so the peak of its spectrum stands in, at the one pilot in the middle of the band. */
export function strongestDirection(array: AntennaArray, scenario: Scenario, seed: number): Angles {
  const { paths, channel } = modelOf(scenario.channel).draw({ ...scenario, pilots: 1 }, seed);
  if (channel) return peakOf(spectrumOf(array, channel), array);
  const { azimuthDeg, elevationDeg } = paths[indexOfMost(paths.map(({ powerDb }) => powerDb))];
  return { azimuthDeg: wrappedDeg(azimuthDeg), elevationDeg };
}

/**
 * Finds the directions of users who have no positions, keyed by seed. A spectrum takes milliseconds, so the work runs
 * in slices.
 */
export function useDirections(
  users: readonly MeasuredUser[],
  array: AntennaArray,
  scenario: Scenario,
): ReadonlyMap<number, Angles> {
  const { known, find } = useMemo(
    () => ({
      known: new Map<number, Angles>(),
      find: (seed: number) => strongestDirection(array, scenario, seed),
    }),
    [array, scenario],
  );
  const work = useCallback<ShownWork<ReadonlyMap<number, Angles>>>(
    async ({ signal }, show) => {
      let sliceEnd = performance.now() + SLICE_MS;
      for (const { seed } of users) {
        if (signal.aborted) return null;
        if (!known.has(seed)) known.set(seed, find(seed));
        if (performance.now() < sliceEnd) continue;
        await nextTask();
        sliceEnd = performance.now() + SLICE_MS;
      }
      show(new Map(known));
      return null;
    },
    [users, known, find],
  );
  return useJob(hasPositions(users) ? null : work).value ?? known;
}
