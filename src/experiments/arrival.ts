// From a user to its h, which is the same for every beam, estimator and SNR.

import QuickLRU from 'quick-lru';
import { cached } from '../numerics/collections.ts';
import type { ComplexVector } from '../numerics/complex.ts';
import { type Band, bandOf, squints, superposeOverBand } from '../design/band.ts';
import { type AntennaArray, elementCount, polarizationsOf } from '../design/design.ts';
import { type ReceivedPath, strongestFirst, toWave } from '../channels/paths.ts';
import { atPorts } from '../channels/polarization.ts';
import { type Position, throughElement, type User } from '../channels/user.ts';
import { LARGE_BYTES } from '../estimation/memory.ts';
import { modelOf } from '../scenario/channel-models.ts';
import type { Scenario } from '../scenario/scenario.ts';

/** A user as the panel's ports receive it. */
export interface Arrival {
  /** Strongest first, after the element pattern. Empty if h was given. */
  paths: ReceivedPath[];
  /** h, one entry for each antenna, for each pilot in turn. */
  channel: ComplexVector;
  /** Only for a user of a cell, or of a file that holds positions. */
  position?: Position;
}

export function arrive(user: User, array: AntennaArray, band: Band, seed: number): Arrival {
  const polarizations = polarizationsOf(array);
  const { position } = user;
  const paths = strongestFirst(throughElement(array, atPorts(user, polarizations, seed)));
  const channel = user.channel ?? superposeOverBand(array, paths.map(toWave), band, polarizations);
  return { paths, channel, ...(position && { position }) };
}

/** A sweep's points go through the same users side by side, so only the latest few are worth keeping. */
const MOST_KEPT = 16;
const BYTES_PER_ENTRY = 2 * Float64Array.BYTES_PER_ELEMENT;
const kept = new QuickLRU<string, Arrival>({ maxSize: MOST_KEPT });

/** Draws a model's user and its h. With clusters and squint this takes a third of a trial, so the points share it. */
export function drawArrival(scenario: Scenario, array: AntennaArray, seed: number): Arrival {
  const { name, reads, isClustered, draw } = modelOf(scenario.channel);
  const drawn = (): Arrival => arrive(draw(scenario, seed), array, scenario, seed);
  const channelBytes = BYTES_PER_ENTRY * scenario.pilots * polarizationsOf(array) * elementCount(array);
  const fitting = Math.floor(LARGE_BYTES / channelBytes);
  // A larger h is released when its trial ends.
  if (!isClustered || !squints(scenario) || fitting === 0) return drawn();
  const most = Math.min(MOST_KEPT, fitting);
  if (kept.maxSize !== most) kept.resize(most);
  return cached(
    kept,
    JSON.stringify([name, reads.map((key) => scenario[key]), bandOf(scenario), array, seed]),
    drawn,
  );
}
