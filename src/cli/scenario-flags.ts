// A flag for each of the scenario's settings. None has a default here, so that a design's own scenario can give it.

import { type Command, InvalidArgumentError, Option } from 'commander';
import { groupedBy, recordOf } from '../numerics/collections.ts';
import { type Band, ONE_PILOT } from '../design/band.ts';
import type { AngleRange } from '../design/design.ts';
import { attempt } from '../design/input-error.ts';
import { listed } from '../design/wording.ts';
import { FOR_CLUSTERS, FOR_PATHS } from '../estimation/registry.ts';
import { CHANNEL_NAMES, modelOf, modelsReading } from '../scenario/channel-models.ts';
import { appliesTo, channelName, defaultFor } from '../scenario/channel.ts';
import { type Circumstances, matters } from '../scenario/scenario.ts';
import { checkSetting } from '../scenario/setting-checks.ts';
import {
  isRangeKey,
  NONE,
  type RangeKey,
  SETTING_KEYS,
  type SettingKey,
  type Settings,
  SETTINGS,
} from '../scenario/settings.ts';
import { DEFAULT_CHANNEL } from '../scenario/settle.ts';
import type { SweepSettings } from '../experiments/plan.ts';
import { parseNumber } from '../flags/number-text.ts';
import { note } from './messages.ts';
import { decimalNumber, numberList, parsed, valueOfFlag } from './options.ts';

function angleRange(key: RangeKey, text: string): AngleRange {
  const ends = attempt(() => text.split(',').map((end) => parseNumber(end)));
  if (!ends.ok || ends.value.length !== 2)
    throw new InvalidArgumentError('Give two numbers in degrees as LOW,HIGH, such as -30,0.');
  const angles = [ends.value[0], ends.value[1]] as const;
  parsed(() => checkSetting(key, angles));
  return angles;
}

export const AUTOMATIC_ESTIMATOR = `${FOR_CLUSTERS} for clusters of rays and for matrices with one pilot, else ${FOR_PATHS}`;

const PURPOSES: Partial<Record<SettingKey, string>> = {
  pilots: ', each with the whole SNR',
  bandwidthMhz: ', which the pilots span',
  carrierGhz: ', which adds beam squint',
  snrDb: ', per antenna, or the target of power control',
  tiltDeg: ', which turns the rays of cells, CDL channels and path lists',
  userPowerDbm: `, which turns the link budget on; ${NONE} turns it off`,
  shifterLossDb: ', which the fixed tilt does not pay',
};

/** As in "the sparse and CDL channels". Empty for a setting that holds whatever the channel. */
function channelsShapedBy(key: SettingKey): string {
  const families = [...new Set(modelsReading(key).map((name) => modelOf(name).family))];
  return families.length === 0
    ? ''
    : `the ${listed(families, 'and')} channel${families.length > 1 ? 's' : ''}`;
}

/** As in "1; 32 for uma and umi". */
function defaultsOf(key: SettingKey): string {
  if (isRangeKey(key)) return 'all that the beams cover';
  const { byDefault } = SETTINGS[key];
  const others = groupedBy(
    CHANNEL_NAMES.filter((name) => defaultFor(name, key) !== byDefault),
    (name) => String(defaultFor(name, key)),
  );
  return [
    byDefault ?? NONE,
    ...others.map((names) => `${defaultFor(names[0], key)} for ${listed(names, 'and')}`),
  ].join('; ');
}

/** Commander cannot hold null, so `scenarioSettingsOf` turns the word into that. */
const orNone =
  <Value>(parse: (text: string, earlier?: Value) => Value) =>
  (text: string, earlier?: Value | typeof NONE): Value | typeof NONE => {
    if (text.trim().toLowerCase() === NONE) return NONE;
    if (text.toLowerCase().includes(NONE))
      throw new InvalidArgumentError(`${NONE} turns the link budget off for the whole run. Give it alone.`);
    return parse(text, earlier === NONE ? undefined : earlier);
  };

function optionOf(key: SettingKey, isList: boolean): Option {
  const { flag, name, unit } = SETTINGS[key];
  const shaped = channelsShapedBy(key);
  const purpose = PURPOSES[key] ?? (shaped && `, for ${shaped}`);
  const meaning = `${name}${unit && ` in ${unit}`}${purpose} (default: ${defaultsOf(key)})`;
  if (isRangeKey(key))
    return new Option(`${flag} <low,high>`, meaning).argParser((text) => angleRange(key, text));
  const parse = (isList ? numberList : decimalNumber) as (text: string, earlier?: unknown) => unknown;
  return new Option(`${flag} <${isList ? 'list' : 'number'}>`, meaning).argParser(
    key === 'userPowerDbm' ? orNone(parse) : parse,
  );
}

/** The flags of the settings in `lists` take several values. */
export function withScenarioFlags(command: Command, lists: readonly SettingKey[]): Command {
  command.option(
    '--channel <name|file>',
    `${CHANNEL_NAMES.join(', ')}, or a path list or a matrix of channels (default: ${DEFAULT_CHANNEL})`,
  );
  for (const key of SETTING_KEYS) command.addOption(optionOf(key, lists.includes(key)));
  return command;
}

/** Undefined where a flag is not given. */
export function scenarioSettingsOf<Shape extends Settings | SweepSettings>(
  flags: object,
): Partial<Pick<Shape, SettingKey>> {
  return recordOf(SETTING_KEYS, (key) => {
    const value = valueOfFlag(flags, SETTINGS[key].flag);
    return value === NONE ? null : value;
  }) as Partial<Shape>;
}

/** For commands that need no more of a scenario than where its pilots lie. */
export function withBandFlags(command: Command): Command {
  for (const key of Object.keys(ONE_PILOT) as (keyof Band)[]) command.addOption(optionOf(key, false));
  return command;
}

function whyIdle({ channel }: Circumstances, key: SettingKey): string {
  const name = channelName(channel);
  if (SETTINGS[key].isOfBudget) return 'changes nothing without a link budget. Give --user-power-dbm too.';
  if (appliesTo(channel, key)) return 'changes nothing with one pilot. Give --pilots too.';
  if (key === 'tiltDeg')
    return `changes no trial of ${name}, whose directions are in the panel’s frame already.`;
  return `shapes only ${channelsShapedBy(key)}, so it changes nothing in ${name}.`;
}

export function noteIdleFlags(flags: object, circumstances: Circumstances): void {
  for (const key of SETTING_KEYS) {
    const { flag } = SETTINGS[key];
    if (valueOfFlag(flags, flag) !== undefined && !matters(circumstances, key))
      note(`${flag} ${whyIdle(circumstances, key)}`);
  }
}
