import { type ComplexVector, energy, innerProduct } from '../numerics/complex.ts';
import { randomStream } from '../numerics/random.ts';
import { toDb } from '../numerics/scalars.ts';
import { finish, type Steps } from '../numerics/steps.ts';
import type { BeamKind } from '../design/beams.ts';
import { type Combiner, createCombiner } from '../design/combiner.ts';
import { antennaCount, type Design } from '../design/design.ts';
import { InputError, requireSeed } from '../design/input-error.ts';
import { superpose } from '../design/steering.ts';
import { checked } from '../design/validation.ts';
import { type CalibrationErrors, miscalibrated } from '../channels/calibration.ts';
import { type Draw, drawImported } from '../channels/imported.ts';
import { observe } from '../channels/observation.ts';
import { type Path, strongestFirst, toWave } from '../channels/paths.ts';
import { type ChannelSource, checkSource, drawPaths, throughElement } from '../channels/source.ts';
import { createStepwiseEstimator, type Estimate } from '../estimation/estimator.ts';
import type { PowerMap } from '../estimation/inference/diffuse-part.ts';
import type { EstimatorOptions } from '../estimation/options.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { checkSettings, type Settings } from '../scenario/settings.ts';

/** What to simulate. */
export interface SimulationOptions extends CalibrationErrors {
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

function checkSimulation({ seed = 1, source = SPARSE, ...settings }: SimulationOptions): void {
  checkSettings(settings);
  requireSeed(seed);
  checkSource(source);
  if (source.model === 'sparse') checkSettings({ ...source, paths: source.pathCount });
}

const sparseSource = ({ paths, ...settings }: Settings): ChannelSource => ({
  ...settings,
  model: 'sparse',
  pathCount: paths,
});

/** The draw of a scenario that a seed gives. `draw` saves a worker from needing a file's other channels. */
export function drawOf({ channel, ...settings }: Scenario, seed: number, draw?: Draw): SimulationOptions {
  if (typeof channel !== 'string') return { ...settings, seed, ...(draw ?? drawImported(channel, seed)) };
  return { ...settings, seed, source: channel === 'sparse' ? sparseSource(settings) : { model: channel } };
}

/** The paths that a seed draws of the scenario's sparse channel, whichever channel it names. */
export const sparsePaths = (design: Design, scenario: Scenario, seed: number): readonly Path[] =>
  drawPaths(design, sparseSource(scenario), seed);

/** As `simulate`, for a design and options that are checked, and the combiner of their beam. */
export function simulateWith(design: Design, combiner: Combiner, options: SimulationOptions): Simulation {
  const { snrDb, seed = 1, source = SPARSE } = options;
  const paths = options.channel
    ? []
    : strongestFirst(throughElement(design.array, drawPaths(design, source, seed)));
  const channel = options.channel ?? superpose(design.array, paths.map(toWave));
  const received = miscalibrated(channel, options, randomStream(seed, 'calibration'));
  return { paths, channel, ...observe(combiner, channel, snrDb, randomStream(seed, 'noise'), received) };
}

/** Draws a channel, and what the design's RF chains receive of it. */
export function simulate(design: Design, options: SimulationOptions): Simulation {
  checkSimulation(options);
  const antennas = antennaCount(design.array);
  if (options.channel && options.channel.length !== 2 * antennas)
    throw new InputError(
      `The channel must hold ${2 * antennas} numbers: the real and the imaginary part for each antenna.`,
    );
  return simulateWith(design, createCombiner(checked(design), options.beam), options);
}

/** ‖ĥ − h‖² / ‖h‖² as a ratio. Average it over trials before taking decibels. */
export function nmse(estimated: ComplexVector, actual: ComplexVector): number {
  if (estimated.length !== actual.length) throw new InputError('The two channels must have the same length.');
  let error = 0;
  for (let i = 0; i < actual.length; i++) error += (estimated[i] - actual[i]) ** 2;
  return error / energy(actual);
}

/** |ĥᴴh|² / (‖ĥ‖² ‖h‖²): the share of the ideal beamforming gain that a beam formed on ĥ keeps. 0 for ĥ = 0. */
export function sgcs(estimated: ComplexVector, actual: ComplexVector): number {
  if (estimated.length !== actual.length) throw new InputError('The two channels must have the same length.');
  const norms = Math.sqrt(energy(estimated)) * Math.sqrt(energy(actual));
  const { re, im } = innerProduct(estimated, actual);
  return norms > 0 ? (Math.hypot(re, im) / norms) ** 2 : 0;
}

export interface Score {
  estimate: Omit<Estimate, 'channel'>;
  clusters: PowerMap | null;
  /** This and the next are null for an observation whose channel is not known. */
  nmseDb: number | null;
  sgcs: number | null;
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
  const actual = simulation.channel;
  return {
    estimate,
    clusters: findings.clusters,
    nmseDb: actual ? toDb(nmse(channel, actual)) : null,
    sgcs: actual ? sgcs(channel, actual) : null,
    ms,
  };
}
