// Trials travel to workers and back in batches.

import QuickLRU from 'quick-lru';
import { cached } from '../numerics/collections.ts';
import { trialSeed } from '../numerics/random.ts';
import { range } from '../numerics/scalars.ts';
import { bandOf } from '../design/band.ts';
import { beamKey } from '../design/beams.ts';
import { elementCount } from '../design/design.ts';
import { designFingerprint } from '../design/fingerprint.ts';
import { InputError } from '../design/input-error.ts';
import { createSounding, type Sounding } from '../design/sounding.ts';
import type { User } from '../channels/user.ts';
import { createEstimator } from '../estimation/estimator.ts';
import { type ChannelEstimator, isOwnContender, isQuick, type OwnContender } from '../estimation/registry.ts';
import { type Channel, modelOf } from '../scenario/channel-models.ts';
import { emptySamples, MEASURE_KEYS, type Samples } from './measures.ts';
import { type PreparedSetup, runTrial, type TrialResult, type TrialSetup } from './trial.ts';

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
}

export interface BatchResult {
  samples: Samples;
  /** Why a trial failed, if one did. */
  failure: string | null;
  /** The whole batch's time. */
  elapsedMs: number;
}

/** `channel` has the content that the setup's lacks. `indexOf` says which of a file's channels a trial takes, in place of its seed. */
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
  return { ...trials, setup, users };
}

const MOST_KEPT_ANTENNAS = 20_000;
/** A new one costs more than its set-up: V8 drops its compiled code with the old one. */
const keptEstimators = new QuickLRU<string, ChannelEstimator>({ maxSize: 8 });
/** A user's own may train when it is made, so it is made only once for each design and sounding. */
const keptOwnEstimators = new WeakMap<OwnContender, Map<string, ChannelEstimator>>();

function estimatorFor(
  { design, scenario, beam, estimator }: TrialSetup,
  sounding: Sounding,
): ChannelEstimator | null {
  if (estimator === null) return null;
  const key = JSON.stringify([designFingerprint(design), beamKey(beam), bandOf(sounding)]);
  if (isOwnContender(estimator)) {
    const { name, create } = estimator;
    if (!create) throw new InputError(`“${name}” is your own estimator, so only you can run it.`);
    const kept = cached(keptOwnEstimators, estimator, () => new Map<string, ChannelEstimator>());
    return cached(kept, key, () => create(design, sounding));
  }
  const { marginDeg } = scenario;
  const create = (): ChannelEstimator => createEstimator(design, sounding, { estimator, marginDeg });
  const isSmall = isQuick(estimator) && elementCount(design.array) <= MOST_KEPT_ANTENNAS;
  return isSmall ? cached(keptEstimators, [key, estimator, marginDeg].join(), create) : create();
}

function prepare(setup: TrialSetup): PreparedSetup {
  const sounding = createSounding(setup.design, setup.beam, setup.scenario);
  return { ...setup, sounding, estimate: estimatorFor(setup, sounding) };
}

/** The results of so many trials in a row, as samples. */
export function gatherSamples(
  count: number,
  resultOf: (i: number) => TrialResult,
): Omit<BatchResult, 'elapsedMs'> {
  const samples = emptySamples(count);
  let failure: string | null = null;
  for (let i = 0; i < count; i++) {
    const result = resultOf(i);
    for (const key of MEASURE_KEYS) samples[key][i] = result.sample[key];
    failure ??= result.failure;
  }
  return { samples, failure };
}

export function runBatch({ setup, first, stride, count, users }: Batch, now: () => number): BatchResult {
  const start = now();
  const prepared = prepare(setup);
  const gathered = gatherSamples(count, (i) => runTrial(prepared, first + i * stride, now, users?.[i]));
  return { ...gathered, elapsedMs: now() - start };
}
