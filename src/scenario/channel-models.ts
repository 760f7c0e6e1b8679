// Every kind of channel that a scenario can name. A channel itself is plain data, because it crosses to workers, files
// and the undo history, and `modelOf` gives its row. A new model is one row here, and its physics in channels/.

import { recordOf } from '../numerics/collections.ts';
import type { Design } from '../design/design.ts';
import { CDL_TABLES } from '../channels/cdl-tables.ts';
import { type CdlName, cdlRayCount, drawCdlRays } from '../channels/cdl.ts';
import {
  type ElevationProfile,
  profileOfFile,
  profileOfPaths,
  profileOfSector,
} from '../channels/elevation-profile.ts';
import {
  type ChannelLabel,
  channelsOf,
  drawImported,
  type ImportedChannels,
  labelKey,
  usersOf,
} from '../channels/imported.ts';
import { longestList, onlyList, type PathLists } from '../channels/path-lists.ts';
import { type DelayedPath, strongestFirst } from '../channels/paths.ts';
import { drawSparsePaths } from '../channels/sparse.ts';
import type { User } from '../channels/user.ts';
import type { SettingKey, SettledSettings } from './settings.ts';

/** Paths that were made by hand. They are few enough to be saved whole wherever they are named, and have no label. */
export interface OwnPaths extends Partial<Record<keyof ChannelLabel, never>> {
  paths: readonly DelayedPath[];
}

export interface ChannelModel {
  /** In flags, results and messages. */
  name: string;
  /** On the page. */
  title: string;
  /** What it is one of, in a sentence. */
  family: string;
  /** The settings that shape its users. A setting that some model lists is ignored by all others. */
  reads: readonly SettingKey[];
  /** Equal for the same users, whatever their file is called. One pilot does not see the delays. */
  key: (withDelays: boolean) => string;
  /** Whether a user is known to have clusters of rays, too many to tell apart. */
  isClustered: boolean;
  /** Whether a user is only an h, whose paths are not known. */
  isMatrix?: true;
  /** The most that a user has. 0 if that is not known. */
  mostPaths: (settings: SettledSettings) => number;
  /** How late the paths arrive, and the words that go before that figure in a warning. */
  latest: (settings: SettledSettings) => { delayNs: number; words: string };
  /** The same seed gives the same user. Of a stock, `index` takes that channel in place of the seed's. */
  draw: (settings: SettledSettings, seed: number, index?: number) => User;
  /** Where in elevation the power arrives. */
  profile: (design: Design, settings: SettledSettings) => ElevationProfile;
  /** Whether a user's paths can be edited by hand, which makes them the user's own. */
  isEditable?: true;
  /** Only if it has a fixed stock of users: each user's channels by their indices, and their paths if those are known. */
  stock?: () => { users: number[][]; lists: PathLists | null };
  /** Only if the users come from a file. */
  file?: ImportedChannels;
  /** Only if they were made by hand. */
  ownPaths?: readonly DelayedPath[];
}

/** A model's paths have delays only where several pilots see them. */
const seenSpreadNs = ({ pilots, delaySpreadNs }: SettledSettings): number | undefined =>
  pilots > 1 ? delaySpreadNs : undefined;

const reaching = (delayNs: number): ReturnType<ChannelModel['latest']> => ({ delayNs, words: 'these reach' });

/** With their delays, whatever the pilots. Hand-made paths start from these. */
export const sparsePaths = (settings: SettledSettings, seed: number): DelayedPath[] =>
  strongestFirst(drawSparsePaths(settings, seed, settings.delaySpreadNs));

const SPARSE: ChannelModel = {
  name: 'sparse',
  title: 'Sparse',
  family: 'sparse',
  reads: ['paths', 'kFactorDb', 'elevationRangeDeg', 'azimuthRangeDeg', 'delaySpreadNs'],
  key: () => 'sparse',
  isClustered: false,
  mostPaths: ({ paths }) => paths,
  // The scattered paths' delays are exponential, and the direct path has none.
  latest: ({ paths, delaySpreadNs }) => ({
    delayNs: paths > 1 ? -delaySpreadNs * Math.log(0.01) : 0,
    words: 'one path in a hundred passes',
  }),
  draw: (settings, seed) => ({
    paths: strongestFirst(drawSparsePaths(settings, seed, seenSpreadNs(settings))),
  }),
  profile: (design, { elevationRangeDeg }) => profileOfSector(design, elevationRangeDeg),
  isEditable: true,
};

const cdlModel = (name: CdlName): ChannelModel => ({
  name,
  title: `${name.toUpperCase()} (${CDL_TABLES[name].hasDirectPath ? 'LOS' : 'NLOS'})`,
  family: 'CDL',
  reads: ['delaySpreadNs'],
  key: () => name,
  isClustered: true,
  mostPaths: () => cdlRayCount(name),
  latest: ({ delaySpreadNs }) => reaching(delaySpreadNs * Math.max(...CDL_TABLES[name].delays)),
  draw: (settings, seed) => ({ paths: strongestFirst(drawCdlRays(name, seed, seenSpreadNs(settings))) }),
  profile: (design) => profileOfPaths(design, [drawCdlRays(name, 1)]),
});

const NAMED_MODELS = { sparse: SPARSE, ...recordOf(Object.keys(CDL_TABLES) as CdlName[], cdlModel) };

/** A path that was given no delay has 0. */
function ownPathsModel({ paths }: OwnPaths): ChannelModel {
  const timed = paths.map(({ delayNs = 0, ...path }) => ({ ...path, delayNs }));
  return {
    name: 'Your own paths',
    title: 'Your own paths',
    family: 'hand-made',
    reads: [],
    key: (withDelays) =>
      JSON.stringify(timed, [
        'azimuthDeg',
        'elevationDeg',
        'powerDb',
        'phaseDeg',
        ...(withDelays ? ['delayNs'] : []),
      ]),
    isClustered: false,
    mostPaths: () => paths.length,
    latest: () => reaching(Math.max(...timed.map(({ delayNs }) => delayNs))),
    draw: () => ({ paths: timed }),
    profile: (design) => profileOfPaths(design, [paths]),
    isEditable: true,
    stock: () => ({ users: [[0]], lists: onlyList(timed) }),
    ownPaths: paths,
  };
}

/** Of a file that is not open, only the label is known, and whatever needs its channels is refused. */
const fileModel = (file: ImportedChannels): ChannelModel => ({
  name: file.name,
  title: file.name,
  family: 'imported',
  reads: [],
  key: (withDelays) => labelKey(file, withDelays),
  isClustered: file.isClustered === true,
  ...(file.panel && { isMatrix: true }),
  mostPaths: () => (file.content && 'lists' in file.content ? longestList(file.content.lists) : 0),
  latest: () => reaching(file.delays?.latestNs ?? 0),
  draw: ({ pilots }, seed, index) => drawImported(file, seed, pilots, index),
  profile: (design) => profileOfFile(design, file),
  stock() {
    const content = channelsOf(file);
    return { users: usersOf(file), lists: 'lists' in content ? content.lists : null };
  },
  file,
});

export type ChannelName = keyof typeof NAMED_MODELS;
export const CHANNEL_NAMES = Object.keys(NAMED_MODELS) as ChannelName[];

export type Channel = ChannelName | OwnPaths | ImportedChannels;

export function modelOf(channel: Channel): ChannelModel {
  if (typeof channel === 'string') return NAMED_MODELS[channel];
  return 'paths' in channel ? ownPathsModel(channel) : fileModel(channel);
}

/** The models that a setting shapes. Empty for one that holds whatever the channel, as the SNR does. */
export const modelsReading = (key: SettingKey): ChannelName[] =>
  CHANNEL_NAMES.filter((name) => NAMED_MODELS[name].reads.includes(key));
