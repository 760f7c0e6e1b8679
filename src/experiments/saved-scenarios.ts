// From scenarios, and from those that design files hold, to a sweep's settings.

import { recordOf } from '../numerics/collections.ts';
import { nameOf } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { type Channel, channelKey, channelName, lacksContent } from '../scenario/channel.ts';
import { appliesTo, type SavedDesign, type Scenario } from '../scenario/scenario.ts';
import { isSweptKey, SETTING_KEYS, SETTINGS, type Settings } from '../scenario/settings.ts';
import type { SweepSettings } from './plan.ts';

/** A sweep of one point. */
export function sweepSettingsOf({ estimator, ...scenario }: Partial<Scenario>): Partial<SweepSettings> {
  const { channel = 'sparse' } = scenario;
  const settings = SETTING_KEYS.filter((key) => scenario[key] !== undefined && appliesTo(channel, key)).map(
    (key): [string, unknown] => [key, isSweptKey(key) ? [scenario[key]] : scenario[key]],
  );
  return { ...Object.fromEntries(settings), channel, ...(estimator && { estimators: [estimator] }) };
}

/** What the designs that name a value agree on, or an InputError that names the flag which settles it. */
function agreed<Key extends keyof Scenario>(
  designs: readonly SavedDesign[],
  key: Key,
  { name, flag }: { name: string; flag: string },
): Scenario[Key] | undefined {
  const stated = designs.flatMap((design) => {
    const value = design.scenario?.[key] ?? undefined;
    if (value === undefined) return [];
    const [identity, text] =
      key === 'channel'
        ? [channelKey(value as Channel), channelName(value as Channel)]
        : [JSON.stringify(value)];
    return { design, value, identity, text: text ?? identity.replace(/["[\]]/g, '') };
  });
  const other = stated.find(({ identity }) => identity !== stated[0].identity);
  if (!other) return stated.at(0)?.value;
  const [first, second] = [stated[0], other].map(({ design, text }) => `“${nameOf(design)}” has ${text}`);
  throw new InputError(
    `The designs’ scenarios disagree on the ${name}: ${first}, and ${second}. Choose one for all with ${flag}.`,
  );
}

const savedChannel = (designs: readonly SavedDesign[]): Channel =>
  agreed(designs, 'channel', { name: 'channel', flag: '--channel' }) ?? 'sparse';

/** For the channel of a design's own scenario. */
export function checkChannelIsHeld(channel: Channel): void {
  if (!lacksContent(channel)) return;
  throw new InputError(
    `The design’s scenario has the channels of ${channel.name}, which a design file does not hold. Name that file with --channel, or choose another channel.`,
  );
}

/** What the designs' own scenarios say of the settings that are not given. */
export function savedSettings(
  designs: readonly SavedDesign[],
  given: Partial<SweepSettings>,
): Partial<SweepSettings> {
  const channel = given.channel ?? savedChannel(designs);
  if (!given.channel) checkChannelIsHeld(channel);
  const open = SETTING_KEYS.filter((key) => !(key in given) && appliesTo(channel, key));
  return sweepSettingsOf({
    ...(recordOf(open, (key) => agreed(designs, key, SETTINGS[key])) as Partial<Settings>),
    channel,
    estimator: given.estimators
      ? null
      : agreed(designs, 'estimator', { name: 'estimator', flag: '--estimator' }),
  });
}
