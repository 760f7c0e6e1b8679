// Where today's practice points its beams. A fixed tilt and a sweep are trained on users: one at a time, the tilt is
// added that most raises the mean, in decibels, of the power that each user's best tilt collects. Tracking gives each
// user its own best tilt. None of this depends on a design's edges or grouping. It is our addition.

import QuickLRU from 'quick-lru';
import { cached } from '../numerics/collections.ts';
import { trialSeed } from '../numerics/random.ts';
import { asinDeg, indexOfMost, range, sinDeg, toDb } from '../numerics/scalars.ts';
import { type Beam, isRival, type Scheme, servingTilts } from '../design/beams.ts';
import type { AntennaArray } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { tiltPowersOfChannel, tiltPowersOfPaths } from '../metrics/tilt-powers.ts';
import { throughElement, type User } from '../channels/user.ts';
import { modelOf } from '../scenario/channel-models.ts';
import { usersFingerprint } from '../scenario/channel.ts';
import type { Scenario } from '../scenario/scenario.ts';

export const TRAINING_USERS = 1000;
/** The same for every run, so that the tilts belong to the scenario. No run is likely to be given it. */
const TRAINING_SEED = 0x7117_5eed;
/** A user counts as lost from this far under its best tilt, however deep the null in which it lies. */
const LOST_DB = 30;
/** Tracking chooses among 8 M tilts, which is every second serving tilt. */
const TRACKING_STRIDE = 2;

interface Hearing {
  /** For each serving tilt. */
  powersDb: number[];
  /** Of the strongest path, or 0 if the paths are not known. */
  v: number;
}

/** The paths must have passed the element. Of a matrix, the power that a tilt collects of h stands in for theirs. */
function hearingOf(array: AntennaArray, { paths, channel }: User): Hearing {
  if (paths.length === 0 && channel) return { powersDb: tiltPowersOfChannel(array, channel).map(toDb), v: 0 };
  const strongest = paths[indexOfMost(paths.map(({ powerDb }) => powerDb))];
  return { powersDb: tiltPowersOfPaths(array, paths).map(toDb), v: sinDeg(strongest.elevationDeg) };
}

/** The indices of the tilts that point at a real direction. Those nearest the boresight come first, and so win a tie. */
function candidatesOf(array: AntennaArray): number[] {
  const tilts = servingTilts(array);
  return range(tilts.length)
    .filter((index) => Math.abs(tilts[index]) <= 1)
    .sort((a, b) => Math.abs(tilts[a]) - Math.abs(tilts[b]));
}

/**
 * Rows more than half a wavelength apart give a tilt grating lobes, all with the same weights. The one among its users
 * is taken, so that the estimator looks for their paths where they are.
 */
function tiltDegAmong(array: AntennaArray, index: number, users: readonly Hearing[]): number {
  const v = servingTilts(array)[index];
  const middle = users.map((user) => user.v).sort((a, b) => a - b)[users.length >> 1] ?? v;
  const period = 1 / array.spacing.vertical;
  const lobe = v + period * Math.round((middle - v) / period);
  return asinDeg(Math.abs(lobe) <= 1 ? lobe : v);
}

export function trackedTiltDeg(array: AntennaArray, user: User): number {
  const hearing = hearingOf(array, user);
  const candidates = candidatesOf(array).filter((index) => index % TRACKING_STRIDE === 0);
  const best = candidates[indexOfMost(candidates.map((index) => hearing.powersDb[index]))];
  return tiltDegAmong(array, best, [hearing]);
}

/** A model's come from a seed of their own. A file's are its own, which favours the rival. */
function trainingUsers(array: AntennaArray, scenario: Scenario): Hearing[] {
  const { draw, file, ownPaths } = modelOf(scenario.channel);
  const stock = ownPaths ? 1 : (file?.count ?? TRAINING_USERS);
  const count = Math.min(stock, TRAINING_USERS);
  return range(count).map((index) => {
    const user = draw(scenario, trialSeed(TRAINING_SEED, index), Math.floor((index * stock) / count));
    return hearingOf(array, { ...user, paths: throughElement(array, user.paths) });
  });
}

function train(array: AntennaArray, users: readonly Hearing[], count: number): number[] {
  const all = candidatesOf(array);
  const chosen: number[] = [];
  let best = users.map(({ powersDb }) => powersDb[indexOfMost(powersDb)] - LOST_DB);
  const totalWith = (index: number): number =>
    users.reduce((total, { powersDb }, user) => total + Math.max(powersDb[index], best[user]), 0);
  while (chosen.length < count) {
    const unused = all.filter((index) => !chosen.includes(index));
    const candidates = unused.length > 0 ? unused : all;
    const added = candidates[indexOfMost(candidates.map(totalWith))];
    chosen.push(added);
    best = users.map(({ powersDb }, user) => Math.max(powersDb[added], best[user]));
  }
  return chosen.map((index) =>
    tiltDegAmong(
      array,
      index,
      users.filter(({ powersDb }, user) => powersDb[index] === best[user]),
    ),
  );
}

const trained = new QuickLRU<string, number[]>({ maxSize: 16 });

/** The tilts of the fixed tilt or of a sweep, and null for any other beam. A file of channels must be open. */
export function trainedTiltsDeg(
  array: AntennaArray,
  scenario: Scenario,
  beam: Scheme,
  symbols: number,
): number[] | null {
  if (beam !== 'fixed' && beam !== 'swept') return null;
  const key = JSON.stringify([array, usersFingerprint(scenario), symbols]);
  return cached(trained, key, () => train(array, trainingUsers(array, scenario), symbols));
}

/** For work that has room for one combiner. `tiltDeg` is the fixed tilt, if that is known already. */
export function singleBeam(array: AntennaArray, scenario: Scenario, beam: Scheme, tiltDeg?: number): Beam {
  if (!isRival(beam)) return beam;
  if (beam === 'fixed')
    return { rival: beam, tiltDeg: tiltDeg ?? (trainedTiltsDeg(array, scenario, beam, 1) as number[])[0] };
  const cause = beam === 'swept' ? 'sounds each user in several symbols' : 'has a tilt for each user';
  throw new InputError(
    `The beam “${beam}” ${cause}, so it has no single combiner and no single y. Measure it in a sweep, or choose another beam.`,
    'beam',
  );
}
