// A scenario's parts, as design files, results and browser storage hold them.

import * as z from 'zod';
import { recordOf } from '../numerics/collections.ts';
import { type Band, checkBand, ONE_PILOT } from '../design/band.ts';
import { createDesign } from '../design/create-design.ts';
import { attempt, InputError } from '../design/input-error.ts';
import { listed } from '../design/wording.ts';
import { ESTIMATOR_IDS } from '../estimation/registry.ts';
import { type Channel, CHANNEL_NAMES, modelOf } from '../scenario/channel-models.ts';
import { ownChannel, withoutContent } from '../scenario/channel.ts';
import { checkScenarioSettings } from '../scenario/checks.ts';
import type { ScenarioParts } from '../scenario/scenario.ts';
import { checkSettings } from '../scenario/setting-checks.ts';
import {
  isRangeKey,
  NONE,
  SETTING_KEYS,
  type SettingKey,
  type Settings,
  SETTINGS,
} from '../scenario/settings.ts';
import { isStated, settleScenario } from '../scenario/settle.ts';
import { migratedLabel } from './migrations.ts';
import { number, text } from './schema-parts.ts';

export const oneOf = <const Names extends readonly string[]>(names: Names): z.ZodType<Names[number]> =>
  z.enum(names, listed(names, 'or'));

export const labelSchema = z.object({
  name: text,
  digest: text,
  count: number.default(1),
  reading: z.record(text, z.union([text, number, z.boolean()])).default({}),
  panel: z
    .object({ columns: number, rows: number, polarizations: z.literal(2).optional() })
    .nullable()
    .default(null),
  isClustered: z.literal(true).optional(),
  delays: z.object({ digest: text, latestNs: number }).optional(),
  pilots: number.optional(),
  outages: number.optional(),
  isNormalized: z.literal(true).optional(),
  assumedSentDbm: number.optional(),
  mayHoldPattern: z.literal(true).optional(),
  hasTwoPorts: z.literal(true).optional(),
  polarizations: number.optional(),
  details: text.optional(),
});

export const pathsSchema = z.array(
  z.object({
    azimuthDeg: number,
    elevationDeg: number,
    powerDb: number,
    phaseDeg: number,
    delayNs: number.optional(),
  }),
  'a list of paths',
);

export const channelSchema = z.union(
  [oneOf(CHANNEL_NAMES), labelSchema, z.object({ paths: pathsSchema })],
  `${listed(CHANNEL_NAMES, 'or')}, the name and digest of a file, or a list of paths`,
);
type StoredChannel = z.infer<typeof channelSchema>;

export function channelIn(stored: StoredChannel): Channel {
  if (typeof stored === 'string') return stored;
  return 'paths' in stored ? ownChannel(stored.paths) : migratedLabel(stored);
}

/** One value. The bounds and the words go into the JSON Schema only. */
export function settingSchema(key: SettingKey): z.ZodType<Settings[SettingKey]> {
  const { bounds, name, unit, byDefault } = SETTINGS[key];
  const value = number.meta({ minimum: bounds.min, maximum: bounds.max });
  const description = unit ? `The ${name}, in ${unit}.` : `The ${name}.`;
  const schema = isRangeKey(key) ? z.tuple([value, value], 'a list of two numbers') : value;
  if (key === 'userPowerDbm')
    return z.preprocess((given) => (given === NONE ? null : given), value.nullable().meta({ description }));
  return (byDefault === null ? schema.nullable() : schema).meta({ description });
}

export const scenarioSchema = z.object(
  {
    channel: channelSchema.optional(),
    estimator: oneOf(ESTIMATOR_IDS).nullable().optional(),
    ...recordOf(SETTING_KEYS, (key) => settingSchema(key).optional()),
  },
  'an object',
);

function inField<T>(key: keyof ScenarioParts, work: () => T): T {
  const outcome = attempt(work);
  if (!outcome.ok) throw new InputError(outcome.message, `scenario.${key}`);
  return outcome.value;
}

export function scenarioIn({ channel, ...rest }: z.infer<typeof scenarioSchema>): ScenarioParts {
  checkSettings(rest as Partial<Settings>, typeof channel === 'string' ? modelOf(channel) : undefined);
  inField('bandwidthMhz', () => checkBand({ ...ONE_PILOT, ...(rest as Partial<Band>) }));
  if (!channel) return rest as ScenarioParts;
  const named = inField('channel', () => channelIn(channel));
  // There is one tilt, so that with which a file was read is the scenario's.
  const tiltDeg = modelOf(named).file?.reading.tiltDeg;
  const parts = { channel: named, ...(tiltDeg ? { tiltDeg } : {}), ...rest } as ScenarioParts;
  checkScenarioSettings(settleScenario([createDesign()], parts));
  return parts;
}

/** What is left to a default is left out. */
export function toStoredScenario({ channel, estimator, ...settings }: ScenarioParts): object {
  return {
    channel: channel && withoutContent(channel),
    estimator: estimator ?? undefined,
    ...recordOf(SETTING_KEYS, (key) => (isStated(key, settings[key]) ? settings[key] : undefined)),
  };
}
