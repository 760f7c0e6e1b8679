// A worker's side of a batch. It is apart from batch.ts, so that the page does not load the estimators' code.

import QuickLRU from 'quick-lru';
import { cached } from '../numerics/collections.ts';
import { bandOf } from '../design/band.ts';
import { beamKey } from '../design/beams.ts';
import { elementCount } from '../design/design.ts';
import { designFingerprint } from '../design/fingerprint.ts';
import { attempt, InputError } from '../design/input-error.ts';
import { createSounding, type Sounding } from '../design/sounding.ts';
import { createEstimator } from '../estimation/estimator.ts';
import { type ChannelEstimator, isOwnContender, isQuick, type OwnContender } from '../estimation/registry.ts';
import type { Batch, BatchResult } from './batch.ts';
import { emptySamples, MEASURE_KEYS } from './measures.ts';
import type { TrialWork } from './tasks.ts';
import { type PreparedSetup, runTrial, type TrialResult, type TrialSetup } from './trial.ts';
import { soundGrouping } from './variants.ts';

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

export const trialWork = (now: () => number): TrialWork => ({
  regroup: (variant) => Promise.resolve(attempt(() => soundGrouping(variant))),
  run: (batch) => Promise.resolve(attempt(() => runBatch(batch, now))),
});
