// One trial, in a straight line:
//   channel model → user → sounding → y → estimator → ĥ → each measure.
// Its result depends on its setup and its index alone.

import type { ComplexVector } from '../numerics/complex.ts';
import { randomStream, trialSeed } from '../numerics/random.ts';
import { superposeOverBand } from '../design/band.ts';
import type { Beam } from '../design/beams.ts';
import type { Design } from '../design/design.ts';
import { channelShape, type Sounding } from '../design/sounding.ts';
import { miscalibrated } from '../channels/calibration.ts';
import { noiseVarianceAt, observe } from '../channels/observation.ts';
import { type DelayedPath, strongestFirst, toWave } from '../channels/paths.ts';
import { throughElement, type User } from '../channels/user.ts';
import { release } from '../estimation/memory.ts';
import type { ChannelEstimator, Contender } from '../estimation/registry.ts';
import { modelOf } from '../scenario/channel-models.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { limitsOf } from './limits.ts';
import { type Sample, sampleOf, type TrialLimits } from './measures.ts';

/** All that a trial depends on, but its index. */
export interface TrialSetup {
  design: Design;
  /** A file's channels are named by their label alone. */
  scenario: Scenario;
  beam: Beam;
  /** Null where only the limits are wanted. */
  estimator: Contender | null;
  seed: number;
  /** The bound takes a fifth of a trial's time. */
  withBound: boolean;
  /** The trials from this index on have no ray oracle. */
  oracleTrials: number;
}

/** A setup, with what all its trials share. */
export interface PreparedSetup extends TrialSetup {
  sounding: Sounding;
  estimate: ChannelEstimator | null;
}

/** A channel and its observation. */
export interface Simulation {
  /** Strongest first, after the element pattern. Empty if h was given. */
  paths: DelayedPath[];
  /** h, one entry for each antenna, for each pilot in turn. */
  channel: ComplexVector;
  /** y, one entry for each RF chain, for each pilot in turn. */
  observation: ComplexVector;
  noiseVariance: number;
}

export interface TrialResult {
  sample: Sample;
  /** Why the estimator failed, if it did. */
  failure: string | null;
}

/** `given` saves a worker from needing a file's other channels. */
export function runTrial(setup: PreparedSetup, index: number, now: () => number, given?: User): TrialResult {
  const { scenario, sounding, estimate } = setup;
  const seed = trialSeed(setup.seed, index);
  const user = given ?? modelOf(scenario.channel).draw(scenario, seed);
  const simulation = sound(user, sounding, scenario, seed);
  const answer = estimate && timed(estimate, simulation.observation, now);
  const result = measureTrial(setup, index, simulation, answer);
  release(simulation.channel);
  if (answer && 'estimated' in answer) release(answer.estimated);
  return result;
}

/** A user's h, and what the RF chains receive of it. */
export function sound(user: User, sounding: Sounding, scenario: Scenario, seed: number): Simulation {
  const { array } = sounding.combiner;
  const paths = strongestFirst(throughElement(array, user.paths));
  const channel = user.channel ?? superposeOverBand(array, paths.map(toWave), sounding);
  const received = miscalibrated(
    channel,
    channelShape(sounding),
    scenario,
    randomStream(seed, 'calibration'),
  );
  const noiseVariance = noiseVarianceAt(scenario.snrDb, sounding, channel);
  const observation = observe(sounding, received, noiseVariance, randomStream(seed, 'noise'));
  if (received !== channel) release(received);
  return { paths, channel, observation, noiseVariance };
}

/** An estimator's ĥ, or why it has none. */
type Answer = { estimated: ComplexVector; ms: number } | { failure: string };

/** Only an estimator's fault fails a trial. Any other fault stops the run. */
function timed(estimate: ChannelEstimator, observation: ComplexVector, now: () => number): Answer {
  const start = now();
  try {
    const { channel } = estimate(observation);
    return { estimated: channel, ms: now() - start };
  } catch (error) {
    // A user's estimator may throw anything.
    const cause: unknown = typeof error === 'string' ? error : (error as Partial<Error> | null)?.message;
    return {
      failure: typeof cause === 'string' ? cause : 'The estimator threw something without a message.',
    };
  }
}

export function measureTrial(
  { sounding, withBound, oracleTrials }: Pick<PreparedSetup, 'sounding' | 'withBound' | 'oracleTrials'>,
  index: number,
  truth: Omit<Simulation, 'observation'>,
  answer: Answer | null,
): TrialResult {
  const known = limitsOf(sounding, truth);
  const limits: TrialLimits = {
    bound() {
      const bound = withBound && known.bound();
      return typeof bound === 'number' ? bound : null;
    },
    oracle: () => (index < oracleTrials ? known.oracle() : null),
  };
  if (!answer || 'failure' in answer)
    return { sample: sampleOf(null, limits), failure: answer?.failure ?? null };
  const sample = sampleOf({ ...answer, actual: truth.channel, sounding }, limits);
  return Number.isFinite(Math.fround(sample.errors))
    ? { sample, failure: null }
    : { sample: sampleOf(null, limits), failure: 'The estimate holds NaN, or a number that is too large.' };
}
