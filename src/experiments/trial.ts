// One trial, in a straight line:
//   channel model → user → h → sounding → y → estimator → ĥ → serving beam → each measure.
// A sweep of tilts has a sounding and a y for each symbol. A trial's result depends on its setup and its index alone.

import type { ComplexVector } from '../numerics/complex.ts';
import { randomStream, trialSeed } from '../numerics/random.ts';
import { toDb } from '../numerics/scalars.ts';
import type { Scheme } from '../design/beams.ts';
import type { Design } from '../design/design.ts';
import { channelShape, type Sounding } from '../design/sounding.ts';
import { miscalibrated } from '../channels/calibration.ts';
import { budgetUnder, pilotSnrDb } from '../channels/link-budget.ts';
import { meanGain, noiseVarianceAt, observe } from '../channels/observation.ts';
import type { User } from '../channels/user.ts';
import { release } from '../estimation/memory.ts';
import type { ChannelEstimator, Contender } from '../estimation/registry.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { type Arrival, arrive, drawArrival } from './arrival.ts';
import { limitsOf } from './limits.ts';
import { type Sample, sampleOf, type TrialLimits } from './measures.ts';
import { type Knowledge, type Service, serviceOf } from './serving.ts';
import { serveFromSweep } from './swept-choice.ts';

/** All that a trial depends on, but its index. */
export interface TrialSetup {
  design: Design;
  /** A file's channels are named by their label alone. */
  scenario: Scenario;
  beam: Scheme;
  /** 1, unless the beam is a sweep of tilts. */
  symbols: number;
  /** Null where only the limits are wanted. */
  estimator: Contender | null;
  seed: number;
  /** Whether to compute the Cramér–Rao bound, which takes a fifth of a trial's time. */
  withBound: boolean;
  /** Whether to compute the loss and the rates, which can take as long as the bound. */
  withService: boolean;
  /** The trials from this index on have no oracle LMMSE. */
  oracleTrials: number;
}

/** One symbol's sounding, and the estimator for its y. */
export interface SymbolReceiver {
  sounding: Sounding;
  estimate: ChannelEstimator | null;
}

/** A setup, with what all its trials share. */
export interface PreparedSetup extends TrialSetup {
  /** One for each symbol. Only tracking looks at the user. */
  receiversFor: (user: Arrival) => readonly SymbolReceiver[];
}

/** A channel and its observation. */
export interface Simulation extends Arrival {
  /** y, one entry for each RF chain, for each pilot in turn. */
  observation: ComplexVector;
  noiseVariance: number;
}

export interface TrialResult {
  sample: Sample;
  /** Why the estimator failed, if it did. */
  failure: string | null;
}

/** A file's user is passed as `given`, so that a worker does not need the whole file. */
export function runTrial(setup: PreparedSetup, index: number, now: () => number, given?: User): TrialResult {
  const { design, scenario } = setup;
  const seed = trialSeed(setup.seed, index);
  const arrival = given
    ? arrive(given, design.array, scenario, seed)
    : drawArrival(scenario, design.array, seed);
  const receivers = setup.receiversFor(arrival);
  const soundings = receivers.map(({ sounding }) => sounding);
  const { observations, noiseVariance } = observeSymbols(arrival.channel, soundings, scenario, seed);
  const answer = answerOf(receivers, observations, now);
  const sounding = soundings[answer && 'symbol' in answer ? answer.symbol : 0];
  const result = measureTrial({ ...setup, sounding }, index, { ...arrival, noiseVariance }, answer);
  release(arrival.channel);
  if (answer && 'estimated' in answer) release(answer.estimated);
  return result;
}

/** The symbols share their calibration errors, and each has noise of its own. */
function observeSymbols(
  channel: ComplexVector,
  soundings: readonly Sounding[],
  scenario: Scenario,
  seed: number,
): { observations: ComplexVector[]; noiseVariance: number } {
  const [first] = soundings;
  const received = miscalibrated(channel, channelShape(first), scenario, randomStream(seed, 'calibration'));
  const snrDb = pilotSnrDb(budgetUnder(first.beam, scenario), toDb(meanGain(channel)));
  const noiseVariance = noiseVarianceAt(snrDb, first, channel);
  const noise = randomStream(seed, 'noise');
  const observations = soundings.map((sounding) => observe(sounding, received, noiseVariance, noise));
  if (received !== channel) release(received);
  return { observations, noiseVariance };
}

/** A user's h, and what the RF chains receive of it in one symbol. */
export function sound(user: User, sounding: Sounding, scenario: Scenario, seed: number): Simulation {
  const arrival = arrive(user, sounding.combiner.array, sounding, seed);
  const { observations, noiseVariance } = observeSymbols(arrival.channel, [sounding], scenario, seed);
  return { ...arrival, observation: observations[0], noiseVariance };
}

/** An estimator's ĥ, or why it has none. */
type Answer = (Knowledge & { ms: number }) | { failure: string };

/** Only an estimator's fault fails a trial. Any other fault stops the run. */
function answerOf(
  receivers: readonly SymbolReceiver[],
  observations: readonly ComplexVector[],
  now: () => number,
): (Answer & { symbol: number }) | null {
  if (receivers[0].estimate === null) return null;
  const soundings = receivers.map(({ sounding }) => sounding);
  const start = now();
  const estimateAt = (symbol: number): ComplexVector =>
    receivers[symbol].estimate!(observations[symbol]).channel;
  try {
    const served =
      receivers.length > 1
        ? serveFromSweep(soundings, observations, estimateAt)
        : { symbol: 0, estimated: estimateAt(0) };
    return { ...served, ms: now() - start };
  } catch (error) {
    // A user's estimator may throw anything.
    const cause: unknown = typeof error === 'string' ? error : (error as Partial<Error> | null)?.message;
    return {
      symbol: 0,
      failure: typeof cause === 'string' ? cause : 'The estimator threw something without a message.',
    };
  }
}

/** `sounding` is the sounding of the symbol whose estimate serves the user. */
export function measureTrial(
  setup: Pick<TrialSetup, 'scenario' | 'withBound' | 'withService' | 'oracleTrials'> & { sounding: Sounding },
  index: number,
  truth: Omit<Simulation, 'observation'>,
  answer: Answer | null,
): TrialResult {
  const { scenario, sounding, withBound, withService, oracleTrials } = setup;
  const known = limitsOf(sounding, truth);
  const limits: TrialLimits = {
    bound() {
      const bound = withBound && known.bound();
      return typeof bound === 'number' ? bound : null;
    },
    oracle: () => (index < oracleTrials ? known.oracle() : null),
  };
  if (!answer) return { sample: sampleOf({ limits }), failure: null };
  const actual = truth.channel;
  const about = { limits, position: truth.position, sounding };
  const serve = (knowledge: Knowledge | null): Service | undefined =>
    withService ? serviceOf(sounding, scenario, actual, knowledge) : undefined;
  const failed = (failure: string): TrialResult => ({
    sample: sampleOf({ ...about, service: serve(null) }),
    failure,
  });
  if ('failure' in answer) return failed(answer.failure);
  const sample = sampleOf({ ...about, judged: { ...answer, actual, sounding }, service: serve(answer) });
  return Number.isFinite(Math.fround(sample.errors))
    ? { sample, failure: null }
    : failed('The estimate holds NaN, or a number that is too large.');
}
