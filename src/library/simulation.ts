// The library's `simulate`.

import * as z from 'zod';
import type { ComplexVector } from '../numerics/complex.ts';
import type { BeamKind } from '../design/beams.ts';
import { InputError, requireSeed } from '../design/input-error.ts';
import { CDL_NAMES } from '../channels/cdl.ts';
import { checkPanel } from '../channels/imported.ts';
import type { ChannelSource } from '../channels/source.ts';
import type { Channel } from '../scenario/channel.ts';
import { checkOverBand } from '../scenario/over-band.ts';
import type { SavedDesign, Scenario } from '../scenario/scenario.ts';
import { checkChannelIsHeld, settleScenario } from '../scenario/settle.ts';
import { drawOf, simulate as simulateDraw, type Simulation } from '../experiments/trial.ts';
import { oneOf, pathsSchema } from '../documents/scenario-schema.ts';
import { argument, keyedArgument } from './argument.ts';
import { checkPower } from './measures.ts';
import {
  beam,
  channel,
  designArgument,
  either,
  number,
  options,
  SCENARIO,
  setting,
  vector,
} from './schemas.ts';

/** What to simulate. The parts of a scenario replace those of the design's own. */
export interface SimulationRequest extends Omit<Partial<Scenario>, 'channel'> {
  /** Per antenna and per pilot. It may be left out only if the design's scenario has it. */
  snrDb: number;
  /** The same seed gives the same paths and noise. Default 1. */
  seed?: number;
  /** A channel as `runSweep` takes it, or h itself, which holds the element pattern already. */
  channel?: Channel | ComplexVector;
  /** A model or a list of paths, in place of the scenario's channel. */
  source?: ChannelSource;
  /** The beam that receives the channel. Default `group-wise`. */
  beam?: BeamKind;
}

const simulationOptions = options({
  ...SCENARIO,
  channel: either<Channel | ComplexVector>((value) =>
    ArrayBuffer.isView(value) || Array.isArray(value) ? vector : channel,
  ),
  source: z.unknown(),
  seed: number,
  beam,
});

const model = oneOf(['sparse', ...CDL_NAMES, 'paths']);
const SOURCE_KEYS: Partial<Record<ChannelSource['model'], z.ZodRawShape>> = {
  sparse: options({
    pathCount: setting('paths'),
    kFactorDb: SCENARIO.kFactorDb,
    elevationRangeDeg: SCENARIO.elevationRangeDeg,
    azimuthRangeDeg: SCENARIO.azimuthRangeDeg,
  }).shape,
  paths: { paths: pathsSchema },
};

function sourceArgument(source: unknown): ChannelSource {
  const named = model.safeParse((source as Partial<ChannelSource> | null)?.model).data;
  // Until the model is known, the keys of any model may be right.
  const keys = named ? SOURCE_KEYS[named] : { ...SOURCE_KEYS.sparse, ...SOURCE_KEYS.paths };
  return argument('source', z.object({ model, ...keys }, 'an object with a model'), source) as ChannelSource;
}

/** What a source says in a scenario's terms. */
function scenarioOfSource(source: ChannelSource): Partial<Scenario> {
  if (source.model !== 'sparse') return { channel: source.model === 'paths' ? 'sparse' : source.model };
  const { model: channel, pathCount: paths, ...rest } = source;
  return Object.fromEntries(
    Object.entries({ channel, paths, ...rest }).filter(([, value]) => value !== undefined),
  );
}

/** Draws a channel, and what the design's RF chains receive of it. */
export function simulate(design: SavedDesign, options: Partial<SimulationRequest> = {}): Simulation {
  const saved = designArgument(design);
  const { seed = 1, beam, channel, ...given } = keyedArgument('options', simulationOptions, options);
  argument('snrDb', number, given.snrDb ?? saved.scenario?.snrDb);
  requireSeed(seed);
  const source = given.source === undefined ? undefined : sourceArgument(given.source);
  if (channel instanceof Float64Array) {
    const simulation = simulateDraw(saved, {
      ...settleScenario([saved], { ...given, channel: 'sparse' }),
      channel,
      seed,
      beam,
    });
    checkPower('channel', channel);
    return simulation;
  }
  if (source && channel)
    throw new InputError('Both channel and source say what to draw. Leave one out.', 'source');
  const scenario = settleScenario([saved], { ...given, channel, ...(source && scenarioOfSource(source)) });
  checkChannelIsHeld(scenario.channel);
  if (typeof scenario.channel !== 'string') checkPanel(scenario.channel, saved.array);
  checkOverBand(scenario);
  return simulateDraw(saved, {
    ...drawOf(scenario, seed),
    ...(source?.model === 'paths' && { source }),
    beam,
  });
}
