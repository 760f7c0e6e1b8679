// Every kind of channel that a scenario can name. A channel itself is plain data, because it crosses to workers, files
// and the undo history, and `modelOf` gives its row. A new model is one row here, and its physics in channels/.

import { recordOf } from '../numerics/collections.ts';
import { trialSeed } from '../numerics/random.ts';
import { range, toDb } from '../numerics/scalars.ts';
import type { Design } from '../design/design.ts';
import { signed } from '../design/wording.ts';
import { CDL_TABLES } from '../channels/cdl-tables.ts';
import { type CdlName, cdlRayCount, drawCdlRays } from '../channels/cdl.ts';
import { drawCellUser, mostCellRays } from '../channels/cell/rays.ts';
import { CELL_TABLES, type CellName } from '../channels/cell/tables.ts';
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
  pilotChoices,
  usersOf,
} from '../channels/imported.ts';
import { arrivingShares, MOST_TRUE_GAIN_DB } from '../channels/link-budget.ts';
import { longestList, onlyList, type PathLists } from '../channels/path-lists.ts';
import { type DelayedPath, strongestFirst, tiltedPaths, totalGain } from '../channels/paths.ts';
import { drawSparsePaths, SPARSE_XPR_DB } from '../channels/sparse.ts';
import { type User, userOf } from '../channels/user.ts';
import type { ModelSettings } from './setting-checks.ts';
import { type SettingKey, SETTINGS, type SettledSettings } from './settings.ts';

/** Paths that were made by hand. They are few enough to be saved whole wherever they are named, and have no label. */
export interface OwnPaths extends Partial<Record<keyof ChannelLabel, never>> {
  paths: readonly DelayedPath[];
}

export interface ChannelModel extends ModelSettings {
  /** Its name in flags, results and messages. */
  name: string;
  /** Its name on the page. */
  title: string;
  /** The name of its family, for use in a sentence. */
  family: string;
  /** The settings that shape its users. A setting that some model lists is ignored by all others. */
  reads: readonly SettingKey[];
  /**
   * The key is equal for the same users, whatever their file is called. The delays can be left out, because one pilot
   * does not see them.
   */
  key: (withDelays: boolean) => string;
  /** Whether a user is known to have clusters of rays, too many to tell apart. */
  isClustered: boolean;
  /** Whether a user is only an h, whose paths are not known. */
  isMatrix?: true;
  /** Whether its users stand in a cell, whose losses depend on the carrier. */
  isCell?: true;
  /** Why a link budget cannot work, as a clause. Null if its gains are true ones. */
  whyNoTrueGains: string | null;
  /** The most paths that a user has, or 0 if that is not known. */
  mostPaths: (settings: SettledSettings) => number;
  /** How late the paths arrive, and the words that go before that figure in a warning. */
  latest: (settings: SettledSettings) => { delayNs: number; words: string };
  /**
   * Draws a user in the tilted panel's frame. The same seed gives the same user. For a fixed stock of users, `index`
   * picks the channel in place of the seed.
   */
  draw: (settings: SettledSettings, seed: number, index?: number) => User;
  /** Where in elevation the power arrives. */
  profile: (design: Design, settings: SettledSettings) => ElevationProfile;
  /** Whether a user's paths can be edited by hand, which makes them the user's own. */
  isEditable?: true;
  /** Only if it has a fixed stock of users: each user's channels by their indices, and their paths if those are known. */
  stock?: () => { users: number[][]; lists: PathLists | null };
  /** Only if the users come from a file. */
  file?: ImportedChannels;
  /** Only if the paths were made by hand. */
  ownPaths?: readonly DelayedPath[];
}

/** A model's paths have delays only where several pilots see them. */
const seenSpreadNs = ({ pilots, delaySpreadNs }: SettledSettings): number | undefined =>
  pilots > 1 ? delaySpreadNs : undefined;

const reaching = (delayNs: number): ReturnType<ChannelModel['latest']> => ({ delayNs, words: 'these reach' });

/** The sparse channel's paths, with delays even on one pilot. Hand-made paths start from these. */
export const sparsePaths = (settings: SettledSettings, seed: number): DelayedPath[] =>
  strongestFirst(drawSparsePaths(settings, seed, settings.delaySpreadNs));

const UNIT_POWER = 'each of its users has a power of about 1';
/** This many users place a cell's power within a few percent. */
const PROFILED_USERS = 200;

const SPARSE: ChannelModel = {
  name: 'sparse',
  title: 'Sparse',
  family: 'sparse',
  reads: ['paths', 'kFactorDb', 'elevationRangeDeg', 'azimuthRangeDeg', 'delaySpreadNs'],
  key: () => 'sparse',
  isClustered: false,
  whyNoTrueGains: UNIT_POWER,
  mostPaths: ({ paths }) => paths,
  // The scattered paths' delays are exponential, and the direct path has none.
  latest: ({ paths, delaySpreadNs }) => ({
    delayNs: paths > 1 ? -delaySpreadNs * Math.log(0.01) : 0,
    words: 'one path in a hundred passes',
  }),
  draw: (settings, seed) =>
    userOf(drawSparsePaths(settings, seed, seenSpreadNs(settings)), SPARSE_XPR_DB, true),
  profile: (design, { elevationRangeDeg }) => profileOfSector(design, elevationRangeDeg),
  isEditable: true,
};

const cdlModel = (name: CdlName): ChannelModel => ({
  name,
  title: `${name.toUpperCase()} (${CDL_TABLES[name].hasDirectPath ? 'LOS' : 'NLOS'})`,
  family: 'CDL',
  reads: ['delaySpreadNs', 'tiltDeg'],
  key: () => name,
  isClustered: true,
  whyNoTrueGains: UNIT_POWER,
  mostPaths: () => cdlRayCount(name),
  latest: ({ delaySpreadNs }) => reaching(delaySpreadNs * Math.max(...CDL_TABLES[name].delays)),
  draw(settings, seed) {
    const { xprDb, hasDirectPath } = CDL_TABLES[name];
    const rays = drawCdlRays(name, seed, seenSpreadNs(settings));
    return userOf(tiltedPaths(rays, settings.tiltDeg), xprDb, hasDirectPath);
  },
  profile: (design, { tiltDeg }) => profileOfPaths(design, [tiltedPaths(drawCdlRays(name, 1), tiltDeg)]),
});

function cellModel(name: CellName): ChannelModel {
  const { title, siteDistanceM, mastHeightM, nearestM } = CELL_TABLES[name];
  const draw: ChannelModel['draw'] = (settings, seed) => {
    const user = drawCellUser({ ...settings, cell: name, carrierGhz: settings.carrierGhz as number }, seed);
    return { ...user, paths: tiltedPaths(user.paths, settings.tiltDeg) };
  };
  return {
    name,
    title,
    family: 'cell',
    reads: ['siteDistanceM', 'mastHeightM', 'indoorShare', 'highLossShare', 'tiltDeg'],
    defaults: { siteDistanceM, mastHeightM, userPowerDbm: 23, pilots: 32, carrierGhz: 7 },
    bounds: {
      carrierGhz: { min: 0.5, max: 100 },
      siteDistanceM: { ...SETTINGS.siteDistanceM.bounds, min: 2 * nearestM },
    },
    key: () => name,
    isClustered: true,
    isCell: true,
    whyNoTrueGains: null,
    mostPaths: () => mostCellRays(name),
    // Its pilots stand in for a dense comb, so their aliases in delay get a note and no warning.
    latest: () => reaching(0),
    draw,
    profile: (design, settings) =>
      profileOfPaths(
        design,
        range(PROFILED_USERS).map((user) => draw(settings, trialSeed(0, user)).paths),
        arrivingShares(settings),
      ),
  };
}

const NAMED_MODELS = {
  sparse: SPARSE,
  ...recordOf(Object.keys(CDL_TABLES) as CdlName[], cdlModel),
  ...recordOf(Object.keys(CELL_TABLES) as CellName[], cellModel),
};

/** A path that was given no delay has a delay of 0. */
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
    whyNoTrueGains:
      toDb(totalGain(paths)) > MOST_TRUE_GAIN_DB
        ? `their power is above ${signed(MOST_TRUE_GAIN_DB, 0)} dB`
        : null,
    mostPaths: () => paths.length,
    latest: () => reaching(Math.max(...timed.map(({ delayNs }) => delayNs))),
    draw: () => ({ paths: timed }),
    profile: (design) => profileOfPaths(design, [paths]),
    isEditable: true,
    stock: () => ({ users: [[0]], lists: onlyList(timed) }),
    ownPaths: paths,
  };
}

/** For a file that is not open, only the label is known, and any work that needs its channels is refused. */
function fileModel(file: ImportedChannels): ChannelModel {
  const isMatrix = file.panel !== null;
  // A path list that was read with a tilt holds that tilt already, and is turned by the rest.
  const heldTiltDeg = Number(file.reading.tiltDeg ?? 0);
  return {
    name: file.name,
    title: file.name,
    family: 'imported',
    reads: isMatrix ? [] : ['tiltDeg'],
    // A matrix is used with all its pilots.
    defaults: isMatrix ? { pilots: pilotChoices(file).at(-1) } : { tiltDeg: heldTiltDeg },
    key: (withDelays) => labelKey(file, withDelays),
    isClustered: file.isClustered === true,
    ...(isMatrix && { isMatrix }),
    whyNoTrueGains: file.isNormalized ? 'its powers are normalized' : null,
    mostPaths: () => (file.content && 'lists' in file.content ? longestList(file.content.lists) : 0),
    latest: () => reaching(file.delays?.latestNs ?? 0),
    draw({ pilots, tiltDeg }, seed, index) {
      const user = drawImported(file, seed, pilots, index);
      return { ...user, paths: tiltedPaths(user.paths, tiltDeg - heldTiltDeg) };
    },
    profile: (design, settings) =>
      profileOfFile(design, file, settings.tiltDeg - heldTiltDeg, arrivingShares(settings)),
    stock() {
      const content = channelsOf(file);
      return { users: usersOf(file), lists: 'lists' in content ? content.lists : null };
    },
    file,
  };
}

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
