// Trials travel to workers and back in batches.

import { trialSeed } from '../numerics/random.ts';
import { range } from '../numerics/scalars.ts';
import type { User } from '../channels/user.ts';
import { type Channel, modelOf } from '../scenario/channel-models.ts';
import type { Samples } from './measures.ts';
import { trainedTiltsDeg } from './rival-tilts.ts';
import type { TrialSetup } from './trial.ts';

/** The trials first, first + stride, …: `count` of them. */
export interface TrialRange {
  first: number;
  stride: number;
  count: number;
}

export interface Batch extends TrialRange {
  setup: TrialSetup;
  /** Each trial's user, if they come from a file, so that a worker is never sent the whole file. */
  users?: User[];
  /** The tilts of a rival that was trained on that file. */
  tiltsDeg?: number[] | null;
}

export interface BatchResult {
  samples: Samples;
  /** Why a trial failed, if one did. */
  failure: string | null;
  /** The trained tilts of a rival, and null for any other beam. */
  tiltsDeg: number[] | null;
  /** The whole batch's time. */
  elapsedMs: number;
}

/**
 * The setup names a file by its label alone, so `channel` brings the file's content. `indexOf` says which of the file's
 * channels a trial takes. Without it, the trial's seed chooses.
 */
export function batchOf(
  setup: TrialSetup,
  channel: Channel,
  trials: TrialRange,
  indexOf?: (trial: number) => number,
): Batch {
  const { file, draw } = modelOf(channel);
  const users =
    file &&
    range(trials.count).map((i) => {
      const trial = trials.first + i * trials.stride;
      return draw(setup.scenario, trialSeed(setup.seed, trial), indexOf?.(trial));
    });
  const { design, scenario, beam, symbols } = setup;
  const tiltsDeg = file && trainedTiltsDeg(design.array, { ...scenario, channel }, beam, symbols);
  return { ...trials, setup, users, tiltsDeg };
}
