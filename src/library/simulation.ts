// The library's `simulate`.

import * as z from 'zod';
import type { ComplexVector } from '../numerics/complex.ts';
import { toDb } from '../numerics/scalars.ts';
import { bandOf } from '../design/band.ts';
import { chooseBeam } from '../design/beams.ts';
import type { AngleRange } from '../design/design.ts';
import { InputError, requireSeed, requireWhole } from '../design/input-error.ts';
import { entriesOf } from '../design/shape.ts';
import { channelShape, createSounding, type Sounding } from '../design/sounding.ts';
import type { CdlName } from '../channels/cdl.ts';
import type { CellName } from '../channels/cell/tables.ts';
import { MOST_LISTED_PATHS } from '../channels/path-lists.ts';
import { meanGain } from '../channels/observation.ts';
import { type DelayedPath, type ReceivedPath, totalGain } from '../channels/paths.ts';
import { checkPaths, type User } from '../channels/user.ts';
import { checkMemory } from '../estimation/memory.ts';
import { type Channel, CHANNEL_NAMES, modelOf } from '../scenario/channel-models.ts';
import { checkChannelFits } from '../scenario/channel.ts';
import { checkScenario } from '../scenario/checks.ts';
import type { SavedDesign, Scenario, ScenarioParts } from '../scenario/scenario.ts';
import { checkChannelIsHeld, settleScenario } from '../scenario/settle.ts';
import { singleBeam } from '../experiments/rival-tilts.ts';
import { type Simulation, sound } from '../experiments/trial.ts';
import { oneOf, pathsSchema } from '../documents/scenario-schema.ts';
import { number } from '../documents/schema-parts.ts';
import { argument, keyedArgument, namingOptions } from './argument.ts';
import { checkPower } from './measures.ts';
import {
  beam,
  type BeamOptions,
  channel,
  designArgument,
  either,
  options,
  SCENARIO,
  setting,
  vector,
  weights,
} from './schemas.ts';

/** Where a channel's paths come from. Their powers are those before the element pattern. */
export type ChannelSource =
  | {
      model: 'sparse';
      /** The direct path included. Default 10. */
      pathCount?: number;
      /** The direct path's power over the mean power of all the others together. Default 6. */
      kFactorDb?: number;
      /** This and the next are the users' sector. By default, the design's own. */
      elevationRangeDeg?: AngleRange | null;
      azimuthRangeDeg?: AngleRange | null;
    }
  | { model: CdlName | CellName }
  | { model: 'paths'; paths: readonly ReceivedPath[] };

/** What to simulate. The parts of a scenario replace those of the design's own. */
export interface SimulationRequest extends Omit<ScenarioParts, 'channel'>, BeamOptions {
  /** Per antenna and per pilot. It may be left out only if the design's scenario has it. */
  snrDb: number;
  /** The same seed gives the same paths and noise. Default 1. */
  seed?: number;
  /** A channel as `runSweep` takes it, or h itself, which holds the element pattern already. */
  channel?: Channel | ComplexVector;
  /** A model or a list of paths, in place of the scenario's channel. */
  source?: ChannelSource;
}

const simulationOptions = options({
  ...SCENARIO,
  channel: either<Channel | ComplexVector>((value) =>
    ArrayBuffer.isView(value) || Array.isArray(value) ? vector : channel,
  ),
  source: z.unknown(),
  seed: number,
  beam,
  weights,
});

const model = oneOf([...CHANNEL_NAMES, 'paths']);
const factor = z.object({ re: number, im: number }, 'an object with re and im');
const ports = z.tuple([factor, factor], 'a list of two factors');
const SOURCE_KEYS: Partial<Record<string, z.ZodRawShape>> = {
  sparse: options({
    pathCount: setting('paths'),
    kFactorDb: SCENARIO.kFactorDb,
    elevationRangeDeg: SCENARIO.elevationRangeDeg,
    azimuthRangeDeg: SCENARIO.azimuthRangeDeg,
  }).shape,
  paths: { paths: z.array(pathsSchema.element.extend({ ports: ports.optional() }), 'a list of paths') },
};

function sourceArgument(source: unknown): ChannelSource {
  const named = model.safeParse((source as Partial<ChannelSource> | null)?.model).data;
  // Until the model is known, the keys of any model may be right.
  const keys = named ? SOURCE_KEYS[named] : { ...SOURCE_KEYS.sparse, ...SOURCE_KEYS.paths };
  return argument('source', z.object({ model, ...keys }, 'an object with a model'), source) as ChannelSource;
}

/** What a model as a source says in a scenario's terms. */
function scenarioOfSource({
  model: channel,
  ...rest
}: Exclude<ChannelSource, { model: 'paths' }>): ScenarioParts {
  const { pathCount: paths, ...others } = rest as { pathCount?: number };
  return Object.fromEntries(
    Object.entries({ channel, paths, ...others }).filter(([, value]) => value !== undefined),
  );
}

function userWithPaths(paths: readonly DelayedPath[], { pilots }: Sounding): User {
  checkPaths(paths);
  requireWhole(paths.length, { min: 1, max: MOST_LISTED_PATHS }, 'The number of paths');
  const untimed = paths.findIndex(({ delayNs }) => delayNs === undefined);
  if (pilots > 1 && untimed >= 0) {
    throw new InputError(
      `Path ${untimed + 1} has no delay, which several pilots need. Give each path a delayNs, or use 1 pilot.`,
    );
  }
  return { paths };
}

function userWithChannel(channel: ComplexVector, sounding: Sounding): User {
  const numbers = 2 * entriesOf(channelShape(sounding));
  if (channel.length !== numbers) {
    throw new InputError(
      `The channel must hold ${numbers} numbers: the real and the imaginary part for each antenna${sounding.pilots > 1 ? ', pilot by pilot' : ''}.`,
    );
  }
  checkPower('channel', channel);
  return { paths: [], channel };
}

/** A channel that stands in for a user of the caller's own. It has that user's level, which a link budget needs. */
const standingIn = (gain: number): ScenarioParts => ({
  channel: { paths: [{ azimuthDeg: 0, elevationDeg: 0, powerDb: toDb(gain), phaseDeg: 0 }] },
});

/** What the options say to draw: parts of a scenario, or else the one user who takes the place of its channel. */
function drawingOf(
  channel: SimulationRequest['channel'],
  source: ChannelSource | undefined,
): { parts: ScenarioParts; userFor?: (sounding: Sounding) => User } {
  if (channel instanceof Float64Array)
    return {
      parts: standingIn(meanGain(channel)),
      userFor: (sounding) => userWithChannel(channel, sounding),
    };
  if (!source) return { parts: { channel } };
  if (channel) throw new InputError('Both channel and source say what to draw. Leave one out.', 'source');
  return source.model === 'paths'
    ? {
        parts: standingIn(totalGain(source.paths)),
        userFor: (sounding) => userWithPaths(source.paths, sounding),
      }
    : { parts: scenarioOfSource(source) };
}

/** A caller's own paths or h keep the scenario's band and link budget, so that y is what the estimator expects. */
function soundedAs(scenario: Scenario, { channel = scenario.channel }: ScenarioParts): ScenarioParts {
  const hasTrueGain = modelOf(channel).whyNoTrueGains === null;
  return { ...bandOf(scenario), ...(hasTrueGain && { userPowerDbm: scenario.userPowerDbm }) };
}

/** Draws a channel, and what the design's RF chains receive of it. */
export function simulate(design: SavedDesign, options: Partial<SimulationRequest> = {}): Simulation {
  const saved = designArgument(design);
  const {
    seed = 1,
    beam,
    weights,
    channel,
    source,
    ...given
  } = keyedArgument('options', simulationOptions, options);
  argument('snrDb', number, given.snrDb ?? saved.scenario?.snrDb);
  requireSeed(seed);
  const { parts, userFor } = drawingOf(channel, source === undefined ? undefined : sourceArgument(source));
  const own = userFor && settleScenario([saved], given);
  const scenario = settleScenario([saved], { ...given, ...(own && soundedAs(own, parts)), ...parts });
  checkChannelIsHeld(scenario.channel);
  checkChannelFits(scenario.channel, saved.array);
  namingOptions(() => checkScenario(scenario));
  checkMemory(saved.array, scenario.pilots);
  const sounding = createSounding(
    saved,
    singleBeam(saved.array, own ?? scenario, chooseBeam(beam, weights)),
    scenario,
  );
  const user = userFor?.(sounding) ?? modelOf(scenario.channel).draw(scenario, seed);
  return sound(user, sounding, scenario, seed);
}
