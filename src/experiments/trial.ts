import { type ComplexVector, energy } from '../numerics/complex.ts';
import { randomStream } from '../numerics/random.ts';
import { toDb } from '../numerics/scalars.ts';
import { createCombiner } from '../design/combiner.ts';
import type { Design } from '../design/design.ts';
import { InputError, requireSeed, requireWithin } from '../design/input-error.ts';
import { superpose } from '../design/steering.ts';
import { checked } from '../design/validation.ts';
import { channelBound } from '../metrics/channel-bound.ts';
import { observe } from '../channels/observation.ts';
import { type Path, toWave } from '../channels/paths.ts';
import { drawSparsePaths } from '../channels/sparse.ts';
import { createEstimator, type Estimate } from '../estimation/estimator.ts';

export interface Scenario {
  /** Per antenna. */
  snrDb: number;
  /** The same seed gives the same paths and noise. Default 1. */
  seed?: number;
}

export interface Simulation {
  /** Strongest first. */
  paths: Path[];
  /** h, one entry for each antenna. */
  channel: ComplexVector;
  /** y, one entry for each RF chain. */
  observation: ComplexVector;
  noiseVariance: number;
}

export function checkScenario({ snrDb, seed = 1 }: Scenario): void {
  requireWithin(snrDb, { min: -50, max: 80 }, 'The SNR in dB');
  requireSeed(seed);
}

/** Draws a sparse channel, and what the design's RF chains receive of it. */
export function simulate(design: Design, { snrDb, seed = 1 }: Scenario): Simulation {
  checkScenario({ snrDb, seed });
  const paths = drawSparsePaths(checked(design), seed);
  const channel = superpose(design.array, paths.map(toWave));
  return { paths, channel, ...observe(createCombiner(design), channel, snrDb, randomStream(seed, 'noise')) };
}

/** ‖ĥ − h‖² / ‖h‖² as a ratio. Average it over trials before taking decibels. */
export function nmse(estimated: ComplexVector, actual: ComplexVector): number {
  if (estimated.length !== actual.length) throw new InputError('The two channels must have the same length.');
  return energy(actual.map((value, i) => estimated[i] - value)) / energy(actual);
}

export interface Trial {
  truth: Pick<Simulation, 'paths' | 'noiseVariance'>;
  estimate: Omit<Estimate, 'channel'>;
  nmseDb: number;
  /** The channel CRB; null where the design is blind to some change of the channel. */
  boundDb: number | null;
  /** The estimator's own time. */
  ms: number;
}

/** Simulates one channel and scores the estimate of it. `now` is a clock in milliseconds. */
export function runTrial(design: Design, scenario: Scenario, now: () => number): Trial {
  const { channel, observation, ...truth } = simulate(design, scenario);
  const estimator = createEstimator(design);
  const start = now();
  const { channel: estimated, ...estimate } = estimator(observation);
  const ms = now() - start;
  const bound = channelBound(createCombiner(design), truth.paths.map(toWave), truth.noiseVariance);
  return {
    truth,
    estimate,
    nmseDb: toDb(nmse(estimated, channel)),
    boundDb: bound === null ? null : toDb(bound),
    ms,
  };
}
