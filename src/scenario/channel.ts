// The channel that a scenario names: a model, a file's channels, or a list of hand-made paths.

import { requireOneOf, requireWhole } from '../design/input-error.ts';
import { CDL_NAMES, type CdlName } from '../channels/cdl.ts';
import {
  delaysOfLists,
  digestOfLists,
  type ImportedChannels,
  labelKey,
  labelOf,
} from '../channels/imported.ts';
import { onlyList } from '../channels/path-lists.ts';
import type { DelayedPath } from '../channels/paths.ts';
import { checkDelays, checkSource, MOST_SPARSE_PATHS } from '../channels/source.ts';

export const CHANNEL_NAMES = ['sparse', ...CDL_NAMES] as const;
export type ChannelName = 'sparse' | CdlName;
export type Channel = ChannelName | ImportedChannels;

export const channelName = (channel: Channel): string =>
  typeof channel === 'string' ? channel : channel.name;

/** Equal for the same channels, whatever their file is called. */
export const channelKey = (channel: Channel): string =>
  typeof channel === 'string' ? channel : labelKey(channel);

/**
 * Hand-made paths act as a file of one channel, but are few enough to be saved whole wherever they are named.
 * One that was given no delay has 0.
 */
export function ownChannel(paths: readonly DelayedPath[]): ImportedChannels {
  requireWhole(paths.length, { min: 1, max: MOST_SPARSE_PATHS }, 'The number of hand-made paths');
  checkSource({ model: 'paths', paths });
  const timed = paths.map(({ delayNs = 0, ...path }) => ({ ...path, delayNs }));
  checkDelays(timed);
  const lists = onlyList(timed);
  const digest = delaysOfLists(lists).delays?.digest ?? '';
  const delays = { digest, latestNs: Math.max(...timed.map(({ delayNs }) => delayNs)) };
  const label = { name: 'Your own paths', count: 1, digest: digestOfLists(lists), reading: {}, panel: null };
  return { ...label, delays, content: { lists }, ownPaths: paths };
}

export const ownPathsOf = (channel: Channel): readonly DelayedPath[] | undefined =>
  typeof channel === 'string' ? undefined : channel.ownPaths;

/** Whether it is known to be made of clusters of rays. */
export const isClustered = (channel: Channel): boolean =>
  typeof channel === 'string' ? channel !== 'sparse' : channel.isClustered === true;

/** Null for a model, and for hand-made paths. */
export const fileOf = (channel: Channel): ImportedChannels | null =>
  typeof channel === 'string' || channel.ownPaths ? null : channel;

/** A file by its label alone, as histories, documents and workers get it. */
export function withoutContent(channel: Channel): Channel {
  const file = fileOf(channel);
  return file ? labelOf(file) : channel;
}

/** Whether it is only the label of a file. */
export const lacksContent = (channel: Channel): channel is ImportedChannels =>
  typeof channel !== 'string' && !channel.content;

export function checkChannel(channel: Channel): void {
  if (typeof channel === 'string')
    requireOneOf(channel, CHANNEL_NAMES, `The channel “${channel}” is unknown. It`);
}
