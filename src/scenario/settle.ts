// The page, every command and the library settle their scenario here. Each part comes from the flags or options if they
// give it, or else from the designs' saved scenarios, or else from the defaults.

import { recordOf } from '../numerics/collections.ts';
import { type AngleRange, nameOf } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import type { Channel } from './channel-models.ts';
import { appliesTo, channelName, isSameChannel, lacksContent } from './channel.ts';
import { ownPilots } from './over-band.ts';
import type { SavedDesign, Scenario, ScenarioParts } from './scenario.ts';
import { isRangeKey, type RangeKey, SETTING_KEYS, type SettingKey, SETTINGS } from './settings.ts';

export const DEFAULT_CHANNEL = 'sparse' as const satisfies Channel;

type Key = keyof Scenario;

const PARTS: Record<Key, { name: string; flag: string }> = {
  channel: { name: 'channel', flag: '--channel' },
  estimator: { name: 'estimator', flag: '--estimator' },
  ...SETTINGS,
};

const stating = (designs: readonly SavedDesign[], key: Key): SavedDesign[] =>
  designs.filter(({ scenario }) => (scenario?.[key] ?? null) !== null);

/** Throws an InputError if two of the designs state different values. */
function checkAgreement(designs: readonly SavedDesign[], key: Key): void {
  const [first, ...others] = stating(designs, key).map((design) => {
    const value = design.scenario?.[key];
    const text = key === 'channel' ? channelName(value as Channel) : (value as number).toString();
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
  if (isRangeKey(key)) return commonRange(designs, key);
  return (key === 'pilots' ? ownPilots(channel) : undefined) ?? SETTINGS[key].byDefault;
}

/** A part that is given as null goes back to its default, whatever the designs say. The values are not checked. */
export function settleScenario(designs: readonly SavedDesign[], given: ScenarioParts = {}): Scenario {
  function stated<K extends Key>(key: K, mustAgree = true): ScenarioParts[K] | undefined {
    if (given[key] !== undefined) return given[key];
    if (mustAgree) checkAgreement(designs, key);
    return stating(designs, key).at(0)?.scenario?.[key];
  }
  const channel = stated('channel') ?? DEFAULT_CHANNEL;
  const settings = recordOf(
    SETTING_KEYS,
    (key) => stated(key, appliesTo(channel, key)) ?? defaultOf(designs, channel, key),
  );
  return { channel, estimator: stated('estimator') ?? null, ...settings } as Scenario;
}

/** For work that draws channels. A saved scenario only names its file. */
export function checkChannelIsHeld(channel: Channel): void {
  if (!lacksContent(channel)) return;
  throw new InputError(
    `The scenario names the channels of ${channel.name}, which a design file does not hold. Give that file as the channel, with --channel or through parseChannels, or choose another channel.`,
    'scenario.channel',
  );
}
