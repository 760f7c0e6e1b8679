// The page, every command and the library settle their scenario here. Each part comes from the flags or options if they
// give it, or else from the designs' saved scenarios, or else from the defaults.

import { recordOf } from '../numerics/collections.ts';
import { type AngleRange, nameOf } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { type Channel, modelOf } from './channel-models.ts';
import {
  appliesTo,
  channelName,
  defaultFor,
  isSameChannel,
  lacksContent,
  withoutContent,
} from './channel.ts';
import type { SavedDesign, Scenario, ScenarioParts } from './scenario.ts';
import {
  isRangeKey,
  NUMBER_KEYS,
  type RangeKey,
  SETTING_KEYS,
  type SettingKey,
  SETTINGS,
} from './settings.ts';

export const DEFAULT_CHANNEL = 'sparse' as const satisfies Channel;

type Key = keyof Scenario;

const PARTS: Record<Key, { name: string; flag: string }> = {
  channel: { name: 'channel', flag: '--channel' },
  estimator: { name: 'estimator', flag: '--estimator' },
  ...SETTINGS,
};

/** Null leaves a part to its default. The user power alone is turned off by it. */
export const isStated = (key: Key, value: unknown): boolean =>
  value !== undefined && (value !== null || key === 'userPowerDbm');

const stating = (designs: readonly SavedDesign[], key: Key): SavedDesign[] =>
  designs.filter(({ scenario }) => isStated(key, scenario?.[key]));

/** Throws an InputError if two of the designs state different values. */
function checkAgreement(designs: readonly SavedDesign[], key: Key): void {
  const [first, ...others] = stating(designs, key).map((design) => {
    const value = design.scenario?.[key];
    const text =
      key === 'channel' ? channelName(value as Channel) : ((value as number | null)?.toString() ?? 'none');
    return { value, text, claim: `“${nameOf(design)}” has ${text}` };
  });
  const other = others.find(({ value, text }) =>
    key === 'channel' ? !isSameChannel(value as Channel, first.value as Channel) : text !== first.text,
  );
  if (!other) return;
  const { name, flag } = PARTS[key];
  throw new InputError(
    `The designs’ scenarios disagree on the ${name}: ${first.claim}, and ${other.claim}. Choose one for all with ${flag}.`,
    `scenario.${key}`,
  );
}

/** All designs get the same users, from the lowest edge of any to the highest. */
function commonRange(designs: readonly SavedDesign[], key: RangeKey): AngleRange {
  const ends = designs.flatMap(SETTINGS[key].ownOf).sort((a, b) => a - b);
  return [ends[0], ends[ends.length - 1]];
}

function defaultOf(designs: readonly SavedDesign[], channel: Channel, key: SettingKey): Scenario[SettingKey] {
  return isRangeKey(key) ? commonRange(designs, key) : defaultFor(channel, key);
}

/**
 * A scenario has a single downtilt. A file that is newly read with a tilt therefore sets it, unless the setting is
 * given.
 */
function withTiltOfFile(designs: readonly SavedDesign[], given: ScenarioParts): ScenarioParts {
  const { channel, tiltDeg } = given;
  const ofFile = channel && modelOf(channel).file?.reading.tiltDeg;
  const isNew = (each: SavedDesign): boolean =>
    !isSameChannel(each.scenario?.channel ?? DEFAULT_CHANNEL, channel as Channel);
  return tiltDeg === undefined && ofFile !== undefined && designs.every(isNew)
    ? { ...given, tiltDeg: Number(ofFile) }
    : given;
}

/** A part that is given as null is not taken from the designs. The values are not checked. */
export function settleScenario(designs: readonly SavedDesign[], parts: ScenarioParts = {}): Scenario {
  const given = withTiltOfFile(designs, parts);
  function stated<K extends Key>(key: K, mustAgree = true): ScenarioParts[K] | undefined {
    if (given[key] !== undefined) return given[key];
    if (mustAgree) checkAgreement(designs, key);
    return stating(designs, key).at(0)?.scenario?.[key];
  }
  const channel = stated('channel') ?? DEFAULT_CHANNEL;
  const settings = recordOf(SETTING_KEYS, (key) => {
    const value = stated(key, appliesTo(channel, key));
    return isStated(key, value) ? value : defaultOf(designs, channel, key);
  });
  return { channel, estimator: stated('estimator') ?? null, ...settings } as Scenario;
}

/** Whether a setting describes a cell or its link budget. */
const isOfSite = (key: SettingKey): boolean =>
  key === 'userPowerDbm' || SETTINGS[key].isOfBudget === true || modelOf('uma').reads.includes(key);

/**
 * A scenario as a design saves it. The settings of a cell and its link budget are left out where they have the
 * channel's default, so that on another channel the design takes that channel's defaults.
 */
export function toSavedParts(scenario: Scenario): ScenarioParts {
  const { channel, estimator } = scenario;
  const kept = SETTING_KEYS.filter((key) => !isOfSite(key) || scenario[key] !== defaultFor(channel, key));
  return {
    channel: withoutContent(channel),
    estimator,
    ...recordOf(kept, (key) => scenario[key]),
  } as ScenarioParts;
}

/**
 * The scenario with a channel that the user chooses. A setting that had the former channel's default takes the new
 * one's. A matrix brings its own number of pilots, and a channel without true gains ends the link budget.
 */
export function withChannel(scenario: Scenario, channel: Channel): Scenario {
  const former = scenario.channel;
  if (isSameChannel(channel, former)) return { ...scenario, channel };
  const { isMatrix, isCell, whyNoTrueGains, file } = modelOf(channel);
  const moving = NUMBER_KEYS.filter((key) => {
    if (key === 'pilots' && (isMatrix || modelOf(former).isMatrix)) return isMatrix ?? isCell;
    if (key === 'tiltDeg') return file?.reading.tiltDeg !== undefined;
    return scenario[key] === defaultFor(former, key) || (key === 'userPowerDbm' && whyNoTrueGains !== null);
  });
  return { ...scenario, channel, ...recordOf(moving, (key) => defaultFor(channel, key)) } as Scenario;
}

/** Work that draws channels needs them in memory, but a saved scenario only names its file. */
export function checkChannelIsHeld(channel: Channel): void {
  if (!lacksContent(channel)) return;
  throw new InputError(
    `The scenario names the channels of ${channel.name}, which a design file does not hold. Give that file as the channel, with --channel or through parseChannels, or choose another channel.`,
    'scenario.channel',
  );
}
