import type { ComplexVector } from '../numerics/complex.ts';
import { randomStream } from '../numerics/random.ts';
import { type Band, bandOf, checkBand, superposeOverBand } from '../design/band.ts';
import type { BeamKind } from '../design/beams.ts';
import { type Combiner, createCombiner } from '../design/combiner.ts';
import { antennaCount, type Design } from '../design/design.ts';
import { InputError, requireSeed } from '../design/input-error.ts';
import { checked } from '../design/validation.ts';
import { type CalibrationErrors, miscalibrated } from '../channels/calibration.ts';
import { type Draw, drawImported } from '../channels/imported.ts';
import { observe } from '../channels/observation.ts';
import { DELAY_SPREAD_NS, type DelayedPath, strongestFirst, toWave } from '../channels/paths.ts';
import {
  type ChannelSource,
  checkDelays,
  checkSource,
  drawPaths,
  throughElement,
} from '../channels/source.ts';
import { checkMemory, release } from '../estimation/memory.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { checkSettings, type Settings } from '../scenario/settings.ts';

/** What to simulate. */
export interface SimulationOptions extends CalibrationErrors, Partial<Band> {
  /** Per antenna and per pilot. */
  snrDb: number;
  /** The same seed gives the same paths and noise. Default 1. */
  seed?: number;
  /** By default, the sparse channel. */
  source?: ChannelSource;
  /** h itself, in place of a source. It holds the element pattern already. */
  channel?: ComplexVector;
  /** Of the sparse and the CDL channels, with several pilots. Default 100. */
  delaySpreadNs?: number;
  /** The beam that receives the channel. Default `group-wise`. */
  beam?: BeamKind;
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

const SPARSE: ChannelSource = { model: 'sparse' };

function checkSimulation({ seed = 1, source = SPARSE, ...settings }: SimulationOptions): void {
  checkSettings(settings);
  requireSeed(seed);
  checkSource(source);
  const band = bandOf(settings);
  checkBand(band);
  if (source.model === 'paths' && band.pilots > 1) checkDelays(source.paths);
}

const sparseSource = ({ paths, ...settings }: Settings): ChannelSource => ({
  ...settings,
  model: 'sparse',
  pathCount: paths,
});

/** The draw of a scenario that a seed gives. `draw` saves a worker from needing a file's other channels. */
export function drawOf({ channel, ...settings }: Scenario, seed: number, draw?: Draw): SimulationOptions {
  if (typeof channel !== 'string')
    return { ...settings, seed, ...(draw ?? drawImported(channel, seed, settings.pilots)) };
  return { ...settings, seed, source: channel === 'sparse' ? sparseSource(settings) : { model: channel } };
}

/** The paths that a seed draws of the scenario's sparse channel, whichever channel it names. */
export const sparsePaths = (design: Design, scenario: Scenario, seed: number): readonly DelayedPath[] =>
  drawPaths(design, sparseSource(scenario), seed, scenario.delaySpreadNs);

/** Before the element pattern. A model's have delays only where several pilots see them. */
export function pathsOf(design: Design, options: SimulationOptions): readonly DelayedPath[] {
  const { seed = 1, source = SPARSE, pilots = 1, delaySpreadNs = DELAY_SPREAD_NS } = options;
  return options.channel ? [] : drawPaths(design, source, seed, pilots > 1 ? delaySpreadNs : undefined);
}

/** As `simulate`, for a design and options that are checked, and the combiner of their beam. */
export function simulateWith(design: Design, combiner: Combiner, options: SimulationOptions): Simulation {
  const [{ snrDb, seed = 1 }, band] = [options, bandOf(options)];
  const paths = strongestFirst(throughElement(design.array, pathsOf(design, options)));
  const channel = options.channel ?? superposeOverBand(design.array, paths.map(toWave), band);
  const received = miscalibrated(channel, options, randomStream(seed, 'calibration'), band.pilots);
  const observed = observe(combiner, channel, snrDb, randomStream(seed, 'noise'), received);
  if (received !== channel) release(received);
  return { paths, channel, ...observed };
}

/** Draws a channel, and what the design's RF chains receive of it. */
export function simulate(design: Design, options: SimulationOptions): Simulation {
  checkSimulation(options);
  const { pilots = 1 } = options;
  const numbers = 2 * pilots * antennaCount(design.array);
  checkMemory(design.array, pilots);
  if (options.channel && options.channel.length !== numbers)
    throw new InputError(
      `The channel must hold ${numbers} numbers: the real and the imaginary part for each antenna${pilots > 1 ? ', pilot by pilot' : ''}.`,
    );
  return simulateWith(design, createCombiner(checked(design), options.beam), options);
}
