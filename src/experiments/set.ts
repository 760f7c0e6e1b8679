// A set is a sweep cut open at its estimator: the first half of each trial goes to a file, the user estimates the
// channels elsewhere, and the second half measures those estimates. It has one design and one beam, and a point for
// each SNR. This is our addition.

import type { ComplexVector } from '../numerics/complex.ts';
import { trialSeed } from '../numerics/random.ts';
import type { Steps } from '../numerics/steps.ts';
import type { Beam } from '../design/beams.ts';
import { createSounding, type Sounding } from '../design/sounding.ts';
import type { ReceivedPath } from '../channels/paths.ts';
import { modelOf } from '../scenario/channel-models.ts';
import { oracleTrials } from './limits.ts';
import { checkedPlan } from './plan.ts';
import { singleBeam } from './rival-tilts.ts';
import { gatherSamples } from './run-batch.ts';
import { trialAt } from './shard.ts';
import { createSweep, ownTrials, scenarioAt, type Sweep } from './sweep.ts';
import { measureTrial, type Simulation, sound } from './trial.ts';

/** A placeholder for the user's estimator, until that has a name. */
export const UNNAMED = { name: 'own' };

/**
 * The set's beam. A set that was read takes its fixed tilt from its file. Throws an InputError for a beam that no set
 * can hold.
 */
export function beamOfSet(set: Sweep): Beam {
  const [point] = set.points;
  const { design, beam } = point.setup;
  return singleBeam(design.array, scenarioAt(set, point), beam, point.tally.tiltsDeg?.[0]);
}

export function soundingOfSet(set: Sweep): Sounding {
  const [{ setup }] = set.points;
  return createSounding(setup.design, beamOfSet(set), setup.scenario);
}

/** One trial at each SNR. They share the user's paths and h, and the draw of the noise. */
export function simulationsAt(set: Sweep, sounding: Sounding, place: number): Simulation[] {
  const [first, ...others] = set.points.map((point) => scenarioAt(set, point));
  const seed = trialSeed(set.plan.seed, trialAt(set.shard, place));
  const simulation = sound(modelOf(first.channel).draw(first, seed), sounding, first, seed);
  const { paths, channel } = simulation;
  return [
    simulation,
    ...others.map((scenario) => ({ ...sound({ paths: [], channel }, sounding, scenario, seed), paths })),
  ];
}

/** A set as its file holds it. A trial's place counts within the shard, and a point is an SNR's index. */
export interface StoredSet {
  sweep: Sweep;
  /** The most paths in any trial, or 0 if the paths are not known. */
  mostPaths: number;
  pathsAt: (place: number) => ReceivedPath[];
  channelAt: (place: number) => ComplexVector;
  observationAt: (point: number, place: number) => ComplexVector;
  noiseVarianceAt: (point: number, place: number) => number;
}

/** The number of trials between two reports of progress. */
const TRIALS_PER_STEP = 8;

/** The sweep that an estimator of that name would have given with these estimates. */
export function* scoreSet(
  set: StoredSet,
  name: string,
  estimateAt: (point: number, place: number) => ComplexVector,
): Steps<Sweep> {
  const { plan, shard } = set.sweep;
  const scored = createSweep(checkedPlan(plan.designs, { ...plan, estimators: [{ name }] }), { shard });
  const sounding = soundingOfSet(set.sweep);
  const { tiltsDeg } = set.sweep.points[0].tally;
  const trials = ownTrials(scored);
  for (const [point, { setup, tally }] of scored.points.entries()) {
    const prepared = { ...setup, sounding, oracleTrials: oracleTrials(setup.scenario, set.mostPaths) };
    for (let from = 0; from < trials; from += TRIALS_PER_STEP) {
      const gathered = gatherSamples(Math.min(TRIALS_PER_STEP, trials - from), (i) => {
        const place = from + i;
        const truth = {
          paths: set.pathsAt(place),
          channel: set.channelAt(place),
          noiseVariance: set.noiseVarianceAt(point, place),
        };
        return measureTrial(prepared, trialAt(shard, place), truth, {
          estimated: estimateAt(point, place),
          ms: NaN,
        });
      });
      tally.record(from, { ...gathered, tiltsDeg, elapsedMs: NaN });
      yield (point + from / trials) / scored.points.length;
    }
  }
  return scored;
}
