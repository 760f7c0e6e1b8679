// A worker's side of a batch. It is apart from batch.ts, so that the page does not load the estimators' code.

import QuickLRU from 'quick-lru';
import { cached } from '../numerics/collections.ts';
import { bandOf } from '../design/band.ts';
import { type Beam, beamKey, designUnder, isRival } from '../design/beams.ts';
import { elementCount } from '../design/design.ts';
import { designFingerprint } from '../design/fingerprint.ts';
import { attempt, InputError } from '../design/input-error.ts';
import { createSounding, type Sounding } from '../design/sounding.ts';
import { createEstimator } from '../estimation/estimator.ts';
import { type ChannelEstimator, isOwnContender, isQuick, type OwnContender } from '../estimation/registry.ts';
import type { Batch, BatchResult } from './batch.ts';
import { emptySamples, MEASURE_KEYS } from './measures.ts';
import { trackedTiltDeg, trainedTiltsDeg } from './rival-tilts.ts';
import type { TrialWork } from './tasks.ts';
import {
  type SymbolReceiver,
  type PreparedSetup,
  runTrial,
  type TrialResult,
  type TrialSetup,
} from './trial.ts';
import { annealedGrouping } from './variants.ts';

const MOST_KEPT_ANTENNAS = 20_000;
/**
 * Estimators are kept between batches, because V8 drops the compiled code along with a discarded one. Tracking needs an
 * estimator for each tilt in use, so more are kept on a small panel.
 */
const keptEstimators = [
  { mostElements: 1000, kept: new QuickLRU<string, ChannelEstimator>({ maxSize: 32 }) },
  { mostElements: MOST_KEPT_ANTENNAS, kept: new QuickLRU<string, ChannelEstimator>({ maxSize: 8 }) },
];
/** The user's own estimator may train when it is made, so it is made only once for each design and sounding. */
const keptOwnEstimators = new WeakMap<OwnContender, Map<string, ChannelEstimator>>();

function estimatorFor(
  { design: given, scenario, estimator }: TrialSetup,
  beam: Beam,
  sounding: Sounding,
): ChannelEstimator | null {
  if (estimator === null) return null;
  const design = designUnder(given, sounding);
  const key = JSON.stringify([designFingerprint(design), beamKey(beam), bandOf(sounding)]);
  if (isOwnContender(estimator)) {
    const { name, create } = estimator;
    if (!create) throw new InputError(`“${name}” is your own estimator, so only you can run it.`);
    const kept = cached(keptOwnEstimators, estimator, () => new Map<string, ChannelEstimator>());
    return cached(kept, key, () => create(design, sounding));
  }
  const { marginDeg } = scenario;
  const create = (): ChannelEstimator => createEstimator(design, sounding, { estimator, marginDeg });
  const room = keptEstimators.find(({ mostElements }) => elementCount(design.array) <= mostElements);
  return room && isQuick(estimator)
    ? cached(room.kept, [key, estimator, marginDeg].join(), create)
    : create();
}

function prepare(setup: TrialSetup, tiltsDeg: readonly number[] | null): PreparedSetup {
  const { design, scenario, beam } = setup;
  const receiverOf = (each: Beam): SymbolReceiver => {
    const sounding = createSounding(design, each, scenario);
    return { sounding, estimate: estimatorFor(setup, each, sounding) };
  };
  if (beam === 'tracked')
    return {
      ...setup,
      receiversFor: (user) => [receiverOf({ rival: beam, tiltDeg: trackedTiltDeg(design.array, user) })],
    };
  const beams = isRival(beam) ? (tiltsDeg ?? []).map((tiltDeg) => ({ rival: beam, tiltDeg })) : [beam];
  const receivers = beams.map(receiverOf);
  return { ...setup, receiversFor: () => receivers };
}

/** Gathers the results of `count` trials into samples. */
export function gatherSamples(
  count: number,
  resultOf: (i: number) => TrialResult,
): Pick<BatchResult, 'samples' | 'failure'> {
  const samples = emptySamples(count);
  let failure: string | null = null;
  for (let i = 0; i < count; i++) {
    const result = resultOf(i);
    for (const key of MEASURE_KEYS) samples[key][i] = result.sample[key];
    failure ??= result.failure;
  }
  return { samples, failure };
}

export function runBatch(batch: Batch, now: () => number): BatchResult {
  const { setup, first, stride, count, users } = batch;
  const tiltsDeg =
    batch.tiltsDeg ?? trainedTiltsDeg(setup.design.array, setup.scenario, setup.beam, setup.symbols);
  // The training is done once, so it says nothing of the trials' pace.
  const start = now();
  const prepared = prepare(setup, tiltsDeg);
  const gathered = gatherSamples(count, (i) => runTrial(prepared, first + i * stride, now, users?.[i]));
  return { ...gathered, tiltsDeg, elapsedMs: now() - start };
}

export const trialWork = (now: () => number): TrialWork => ({
  regroup: (variant) => Promise.resolve(attempt(() => annealedGrouping(variant))),
  run: (batch) => Promise.resolve(attempt(() => runBatch(batch, now))),
});
