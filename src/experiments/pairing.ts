// Points of different sweeps that met the same users and noise. What they share in a trial cancels in their difference,
// which is therefore known far better than their two intervals suggest.

import { cached } from '../numerics/collections.ts';
import { beamKey, isOwnBeam, type Scheme } from '../design/beams.ts';
import { createCombiner, elementWeights } from '../design/combiner.ts';
import { designFingerprint } from '../design/fingerprint.ts';
import { scenarioFingerprint } from '../scenario/scenario.ts';
import { type MeasureKey, MEASURES } from './measures.ts';
import { trialAt } from './shard.ts';
import { type PairedDifference, pairedDifference } from './statistics.ts';
import { servedShareOf, valuesOf } from './summary.ts';
import type { Point, Sweep } from './sweep.ts';
import type { TrialSetup } from './trial.ts';

/** Equal for setups with the same users at the same SNR, whatever their design, beam and estimator. */
const usersKey = ({ scenario, seed }: TrialSetup): string =>
  [scenarioFingerprint({ ...scenario, estimator: null, marginDeg: 0 }), seed].join();

/**
 * A set holds the user's own weights as the hardware applies them, and a sweep holds them as they were given. This
 * brings both to the first form.
 */
const asApplied = ({ design, beam }: TrialSetup): Scheme =>
  isOwnBeam(beam) ? { weights: elementWeights(createCombiner(design, beam)) } : beam;

/** The keys are cached, because the page asks for them at every report of a running sweep. */
const observationsKeys = new WeakMap<TrialSetup, string>();

/** Equal for setups whose estimators get the very same y. */
export const observationsKey = (setup: TrialSetup): string =>
  cached(observationsKeys, setup, () =>
    [usersKey(setup), designFingerprint(setup.design), beamKey(asApplied(setup)), setup.symbols].join(),
  );

/** Whether some points of the two have the very same y. */
export function shareObservations(first: Sweep, second: Sweep): boolean {
  if (first.plan.seed !== second.plan.seed) return false;
  const keys = new Set(first.points.map(({ setup }) => observationsKey(setup)));
  return second.points.some(({ setup }) => keys.has(observationsKey(setup)));
}

interface PointOfSweep {
  sweep: Sweep;
  point: Point;
}

/** The second point minus the first, over the trials that both have, even if they belong to different shards. */
export function differenceOfPoints(
  first: PointOfSweep,
  second: PointOfSweep,
  measure: MeasureKey,
): PairedDifference | null {
  if (usersKey(first.point.setup) !== usersKey(second.point.setup)) return null;
  const { skipsMissing, countsOutages, scale } = MEASURES[measure];
  const firstValues = valuesOf(first.sweep, first.point, measure);
  const secondValues = valuesOf(second.sweep, second.point, measure);
  const secondByTrial = new Map(
    Array.from(secondValues, (value, place) => [trialAt(second.sweep.shard, place), value]),
  );
  const pairs = Array.from(firstValues, (value, place) => [
    value,
    secondByTrial.get(trialAt(first.sweep.shard, place)),
  ]).filter(
    // A user counts in the loss only if both panels can serve it.
    (pair): pair is [number, number] => pair[1] !== undefined && !(skipsMissing && pair.some(Number.isNaN)),
  );
  const share = countsOutages ? servedShareOf(first.sweep) : 1;
  return pairedDifference(
    Float32Array.from(pairs, ([value]) => share * value),
    Float32Array.from(pairs, ([, value]) => share * value),
    scale,
  );
}
