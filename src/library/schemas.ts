// The kinds of values that several of the library's functions take. The core checks what ties values together.

import * as z from 'zod';
import { recordOf } from '../numerics/collections.ts';
import type { ComplexVector } from '../numerics/complex.ts';
import { BEAM_NAMES, type BeamKind, type OwnBeam } from '../design/beams.ts';
import { attempt } from '../design/input-error.ts';
import { checked } from '../design/validation.ts';
import type { ImportedChannels } from '../channels/imported.ts';
import { ESTIMATOR_IDS } from '../estimation/registry.ts';
import { type Channel, CHANNEL_NAMES } from '../scenario/channel-models.ts';
import type { SavedDesign, ScenarioParts } from '../scenario/scenario.ts';
import { checkSetting } from '../scenario/setting-checks.ts';
import { SETTING_KEYS, type SettingKey, type Settings } from '../scenario/settings.ts';
import { designSchema, FILE_KEYS } from '../documents/design-schema.ts';
import { channelIn, channelSchema, labelSchema, oneOf, settingSchema } from '../documents/scenario-schema.ts';
import { argument, classOf, isPlainObject, keyedArgument } from './argument.ts';

export const beam = oneOf(BEAM_NAMES);
export const estimator = oneOf(ESTIMATOR_IDS);

/** An object whose keys may all be left out. */
export const options = <Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<{ [Key in keyof Shape]: z.ZodOptional<Shape[Key]> }> => z.object(shape, 'an object').partial();

/** The schema that `choose` picks by the value's kind, so that a fault is told in that schema's words. */
export const either = <T>(choose: (value: unknown) => z.ZodType<T>): z.ZodType<T> =>
  z.unknown().transform((value, context) => {
    const result = choose(value).safeParse(value, { reportInput: true });
    if (!result.success) context.issues.push(...(result.error.issues as z.core.$ZodRawIssue[]));
    return result.data as T;
  });

export function oneOrMany<T>(item: z.ZodType<T>): z.ZodType<T | T[]> {
  const list = z.array(item);
  return either<T | T[]>((value) => (Array.isArray(value) ? list : item));
}

/** Passes the value through a function of the core, whose refusal then gets the option's name. */
export const through = <In, Out>(schema: z.ZodType<In>, read: (value: In) => Out): z.ZodType<Out> =>
  schema.transform((input, context) => {
    const outcome = attempt(() => read(input));
    if (outcome.ok) return outcome.value;
    context.issues.push({ code: 'custom', input, message: outcome.message, params: { isRefusal: true } });
    return z.NEVER;
  });

export const setting = <Key extends SettingKey>(key: Key): z.ZodType<Settings[Key]> =>
  through(settingSchema(key), (value) => {
    checkSetting(key, value);
    return value as Settings[Key];
  });

/** A sweep says `Infinity` for ideal phase shifters, and a design `null`. */
export const phaseBits = z
  .custom<number | null>(
    (bits) => bits === null || (typeof bits === 'number' && !Number.isNaN(bits)),
    'a number or null',
  )
  .transform((bits) => bits ?? Infinity);

export const isFileData = (value: unknown): value is string | Uint8Array =>
  typeof value === 'string' || classOf(value) === 'Uint8Array';

export const fileData = z.custom<string | Uint8Array>(
  isFileData,
  'a file’s text, or its bytes as a Uint8Array',
);

export const vector = z
  .custom<ArrayLike<number>>(
    (value) =>
      /^Float(32|64)Array$/.test(classOf(value)) ||
      (Array.isArray(value) && value.findIndex((part) => typeof part !== 'number') < 0),
    'a Float64Array of real and imaginary parts in turn',
  )
  .transform((parts) => (parts instanceof Float64Array ? parts : Float64Array.from(parts)));

/** The beam, as `simulate` and `createEstimator` take it. */
export interface BeamOptions {
  /** The beam that receives the channel. Default `group-wise`. */
  beam?: BeamKind | 'fixed';
  /** Your own combiner, with one weight for each element. It takes the place of the beam. */
  weights?: ComplexVector;
}

export const weights = vector.transform((parts): OwnBeam => ({ weights: parts.slice() }));

/** Channels that went through JSON have lost their typed arrays. */
function hasContent(value: unknown): boolean {
  if (!isPlainObject(value) || !labelSchema.safeParse(value).success || !isPlainObject(value.content))
    return false;
  const held = value.content.lists ?? value.content.vectors;
  return isPlainObject(held) && ArrayBuffer.isView(held.values);
}

const heldChannels = z.custom<ImportedChannels>();
const namedChannel = through(channelSchema, channelIn);
const noChannel = z.never(`${CHANNEL_NAMES.join(', ')}, or the channels that parseChannels gives`);

/** Imported channels with their content, or a channel as a design file names it. */
export const channel = either<Channel>((value) => {
  if (hasContent(value)) return heldChannels;
  return channelSchema.safeParse(value).success ? namedChannel : noChannel;
});

export const SCENARIO = {
  channel,
  estimator: estimator.nullable(),
  ...recordOf(SETTING_KEYS, setting),
} as { [Key in keyof ScenarioParts]-?: z.ZodType<Required<ScenarioParts>[Key]> };

const designLike = z.custom(
  (value) => isPlainObject(value) && 'array' in value,
  'what createDesign gives, or the design that parseDesign gives',
);

/** A design, or the parsed JSON of a design file. */
const design = designSchema.extend({
  scenario: options(SCENARIO).optional(),
  ...recordOf(FILE_KEYS, () => z.unknown().optional()),
});

function withoutFileKeys(parsed: z.infer<typeof design>): SavedDesign {
  for (const key of FILE_KEYS) delete parsed[key];
  return checked(parsed);
}

export const designArgument = (value: unknown): SavedDesign =>
  withoutFileKeys(keyedArgument('design', design, argument('design', designLike, value)));

export const designsArgument = (value: unknown): SavedDesign[] =>
  argument('designs', z.array(designLike, 'a list of designs, such as [design]'), value).map((each, index) =>
    withoutFileKeys(argument(`designs[${index}]`, design, each)),
  );
