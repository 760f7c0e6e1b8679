// Questions and checks that apply to a scenario's channel, whatever its model.

import { type AntennaArray, type Design, polarizationsOf } from '../design/design.ts';
import { requireWhole } from '../design/input-error.ts';
import { channelsOf, checkPanel, type ImportedChannels, labelOf } from '../channels/imported.ts';
import type { DelayedPath } from '../channels/paths.ts';
import { MOST_SPARSE_PATHS } from '../channels/sparse.ts';
import { checkPaths } from '../channels/user.ts';
import { type Channel, modelOf, modelsReading, type OwnPaths } from './channel-models.ts';
import { isRangeKey, type SettingKey, SETTINGS, type SettledSettings } from './settings.ts';

export const channelName = (channel: Channel): string => modelOf(channel).name;

/** Whether the two give the same users, whatever their files are called. */
export const isSameChannel = (first: Channel, second: Channel): boolean =>
  modelOf(first).key(true) === modelOf(second).key(true);

/** Throws an InputError if the paths cannot work. */
export function ownChannel(paths: readonly DelayedPath[]): OwnPaths {
  requireWhole(paths.length, { min: 1, max: MOST_SPARSE_PATHS }, 'The number of hand-made paths');
  checkPaths(paths);
  return { paths };
}

/** A file by its label alone, as histories, documents and workers get it. */
export function withoutContent(channel: Channel): Channel {
  const { file } = modelOf(channel);
  return file ? labelOf(file) : channel;
}

/** Whether it is only the label of a file. */
export function lacksContent(channel: Channel): channel is ImportedChannels {
  const { file } = modelOf(channel);
  return file !== undefined && !file.content;
}

export function checkChannelIsOpen(channel: Channel): void {
  const { file } = modelOf(channel);
  if (file) channelsOf(file);
}

export function checkChannelFits(channel: Channel, array: AntennaArray): void {
  const { file } = modelOf(channel);
  if (file) checkPanel(file, array);
}

export function secondPortWarning({
  channel,
  designs,
}: {
  channel: Channel;
  designs: readonly Design[];
}): string | false {
  const { stock, isMatrix, file } = modelOf(channel);
  return (
    stock !== undefined &&
    !isMatrix &&
    !file?.hasTwoPorts &&
    designs.some(({ array }) => polarizationsOf(array) > 1) &&
    'The paths have one gain each, so the second port gets the same power with a random phase.'
  );
}

/** A doubt about a file's levels that arises only with some panels or settings, and the part of a reading that settles it. */
export interface LevelDoubt {
  code: string;
  message: string;
  settings: ['sentDbm' | 'patternIncluded'];
}

export function levelDoubts(
  channel: Channel,
  designs: readonly Design[],
  hasLinkBudget: boolean,
): LevelDoubt[] {
  const { assumedSentDbm, mayHoldPattern } = modelOf(channel).file ?? {};
  const doubts: LevelDoubt[] = [];
  if (hasLinkBudget && assumedSentDbm !== undefined)
    doubts.push({
      code: 'sent-power',
      message: `The file holds received powers, and the link budget takes them to be for a transmit power of ${assumedSentDbm} dBm. With any other, every SNR is off by the difference.`,
      settings: ['sentDbm'],
    });
  if (mayHoldPattern && designs.some(({ array }) => array.element === 'tr38901'))
    doubts.push({
      code: 'pattern-twice',
      message:
        'The file’s tool includes its antennas’ pattern in the gains. Unless those antennas were isotropic, the design’s element pattern now counts twice.',
      settings: ['patternIncluded'],
    });
  return doubts;
}

/** False if the setting shapes only other models. */
export const appliesTo = (channel: Channel, key: SettingKey): boolean =>
  modelsReading(key).length === 0 || modelOf(channel).reads.includes(key);

/** A setting's default for this channel. Null if the setting is empty by default. */
export const defaultFor = (channel: Channel, key: SettingKey): number | null =>
  isRangeKey(key) ? null : (modelOf(channel).defaults?.[key] ?? SETTINGS[key].byDefault);

/** Equal for scenarios that draw the same users, however these are then sounded. */
export function usersFingerprint(scenario: SettledSettings & { channel: Channel }): string {
  const { key, reads, isCell, isMatrix } = modelOf(scenario.channel);
  const shaping = reads
    .filter((setting) => !SETTINGS[setting].isOverBand)
    .map((setting) => scenario[setting]);
  return JSON.stringify([key(false), shaping, isCell && scenario.carrierGhz, isMatrix && scenario.pilots]);
}
