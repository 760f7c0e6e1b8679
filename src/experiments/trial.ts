import { type ComplexVector, energy } from '../numerics/complex.ts';
import { randomStream } from '../numerics/random.ts';
import { toDb } from '../numerics/scalars.ts';
import { finish, type Steps } from '../numerics/steps.ts';
import type { BeamKind } from '../design/beams.ts';
import { type Combiner, createCombiner } from '../design/combiner.ts';
import { antennaCount, type Design } from '../design/design.ts';
import { InputError, requireSeed, requireWithin } from '../design/input-error.ts';
import { superpose } from '../design/steering.ts';
import { checked } from '../design/validation.ts';
import { channelBound } from '../metrics/channel-bound.ts';
import { type CalibrationErrors, miscalibrated } from '../channels/calibration.ts';
import { observe } from '../channels/observation.ts';
import { type Path, strongestFirst, toWave } from '../channels/paths.ts';
import { type ChannelSource, checkSource, drawPaths, throughElement } from '../channels/source.ts';
import type { PowerMap } from '../estimation/inference/diffuse-part.ts';
import { createStepwiseEstimator, type Estimate } from '../estimation/estimator.ts';
import type { EstimatorOptions } from '../estimation/options.ts';
import { MOST_PATHS } from '../estimation/inference/path-fit.ts';

/** What to simulate. */
export interface Scenario extends CalibrationErrors {
  /** Per antenna. */
  snrDb: number;
  /** The same seed gives the same paths and noise. Default 1. */
  seed?: number;
  /** By default, the sparse channel. */
  source?: ChannelSource;
  /** h itself, in place of a source. It holds the element pattern already. */
  channel?: ComplexVector;
  /** The beam that receives the channel. Default `group-wise`. */
  beam?: BeamKind;
}

/** A channel and its observation. */
export interface Simulation {
  /** Strongest first, after the element pattern. Empty if h was given. */
  paths: Path[];
  /** h, one entry for each antenna. */
  channel: ComplexVector;
  /** y, one entry for each RF chain. */
  observation: ComplexVector;
  noiseVariance: number;
}

const SPARSE: ChannelSource = { model: 'sparse' };

export function checkScenario(scenario: Scenario): void {
  const { snrDb, seed = 1, source = SPARSE, phaseErrorDeg = 0, gainErrorDb = 0 } = scenario;
  requireWithin(snrDb, { min: -50, max: 80 }, 'The SNR in dB');
  requireWithin(phaseErrorDeg, { min: 0, max: 180 }, 'The phase error in degrees rms');
  requireWithin(gainErrorDb, { min: 0, max: 20 }, 'The gain error in dB rms');
  requireSeed(seed);
  checkSource(source);
}

/** As `simulate`, for a design and a scenario that are checked, and the combiner of the scenario's beam. */
export function simulateWith(design: Design, combiner: Combiner, scenario: Scenario): Simulation {
  const { snrDb, seed = 1, source = SPARSE } = scenario;
  const paths = scenario.channel
    ? []
    : strongestFirst(throughElement(design.array, drawPaths(design, source, seed)));
  const channel = scenario.channel ?? superpose(design.array, paths.map(toWave));
  const received = miscalibrated(channel, scenario, randomStream(seed, 'calibration'));
  return { paths, channel, ...observe(combiner, channel, snrDb, randomStream(seed, 'noise'), received) };
}

/** Draws a channel, and what the design's RF chains receive of it. */
export function simulate(design: Design, scenario: Scenario): Simulation {
  checkScenario(scenario);
  const antennas = antennaCount(design.array);
  if (scenario.channel && scenario.channel.length !== 2 * antennas)
    throw new InputError(
      `The channel must hold ${2 * antennas} numbers: the real and the imaginary part for each antenna.`,
    );
  return simulateWith(design, createCombiner(checked(design), scenario.beam), scenario);
}

/** ‖ĥ − h‖² / ‖h‖² as a ratio. Average it over trials before taking decibels. */
export function nmse(estimated: ComplexVector, actual: ComplexVector): number {
  if (estimated.length !== actual.length) throw new InputError('The two channels must have the same length.');
  let error = 0;
  for (let i = 0; i < actual.length; i++) error += (estimated[i] - actual[i]) ** 2;
  return error / energy(actual);
}

/** The channel CRB as a ratio. Null if the design is blind to some change of the channel, or its paths are unknown or too many. */
export function boundOf(combiner: Combiner, { paths, noiseVariance }: Simulation): number | null {
  return paths.length === 0 || paths.length > MOST_PATHS
    ? null
    : channelBound(combiner, paths.map(toWave), noiseVariance);
}

export interface Score {
  estimate: Omit<Estimate, 'channel'>;
  clusters: PowerMap | null;
  /** Null for an observation whose channel is not known. */
  nmseDb: number | null;
  /** The estimator's own time. */
  ms: number;
}

export interface Stopwatch {
  /** A clock, in milliseconds. */
  now: () => number;
  /** The estimate is repeated for this long and its quickest run counts, because the first ones compile it. */
  repeatForMs?: number;
}

/** Runs one estimator on the simulation's observation, and holds the result against its channel. */
export function* scoreEstimator(
  design: Design,
  options: EstimatorOptions,
  simulation: Pick<Simulation, 'observation'> & Partial<Simulation>,
  { now, repeatForMs = 0 }: Stopwatch,
): Steps<Score> {
  const estimator = createStepwiseEstimator(design, options);
  const start = now();
  const findings = yield* estimator(simulation.observation);
  let ms = now() - start;
  for (let from = now(), end = from + repeatForMs; from < end; from = now()) {
    finish(estimator(simulation.observation));
    ms = Math.min(ms, now() - from);
  }
  const { channel, ...estimate } = findings.estimate;
  const nmseDb = simulation.channel ? toDb(nmse(channel, simulation.channel)) : null;
  return { estimate, clusters: findings.clusters, nmseDb, ms };
}
