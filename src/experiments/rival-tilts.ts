// Where today's practice points its beams. A fixed tilt and a sweep are trained on users, each of whom falls short of
// its own best tilt by some decibels. The fixed tilt has the least mean shortfall. A sweep's tilts are added one at a
// time, and are then moved in turn until each is the best given the others. Tracking gives each user its own best tilt.
// None of this depends on a design's edges or grouping. It is our addition.

import QuickLRU from 'quick-lru';
import { cached } from '../numerics/collections.ts';
import { innerProduct, power } from '../numerics/complex.ts';
import { trialSeed } from '../numerics/random.ts';
import { asinDeg, indexOfMost, range, sinDeg, toDb } from '../numerics/scalars.ts';
import { type Beam, beamAt, isRival, type Scheme, servingTilts } from '../design/beams.ts';
import type { AntennaArray } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { tiltPowersOfChannel, tiltPowersOfPaths } from '../metrics/tilt-powers.ts';
import { throughElement, type User } from '../channels/user.ts';
import { modelOf } from '../scenario/channel-models.ts';
import { usersFingerprint } from '../scenario/channel.ts';
import type { Scenario } from '../scenario/scenario.ts';

/** With 1,000 users of a macro cell, one training in five would end a step beside the best tilt. */
const TRAINING_USERS = { ofModel: 4000, ofFile: 1000 };
/** Training users times M, which bounds the time and the memory on very long subarrays. */
const MOST_TRAINING_SIZE = 300_000;
/** Every run trains with this seed, so that the tilts depend on the scenario alone. A user is unlikely to choose it. */
const TRAINING_SEED = 0x7117_5eed;
/** A user's shortfall from its best tilt counts up to this much, however deep the null in which the user lies. */
const LOST_DB = 30;
/**
 * Steering wins back the first `backDb` of a shortfall, but for the share `remainder`. Both were tuned on a site, the
 * two cells and the sparse channel, where they lower the loss of four symbols by up to two fifths.
 */
const STEERED = { backDb: 2, remainder: 0.1 };
/** Tracking chooses among 8 M tilts, which is every second serving tilt. */
const TRACKING_STRIDE = 2;

/** In a round, each of a sweep's tilts is moved once. A few rounds are usually enough for all to come to rest. */
const MOST_ROUNDS = 10;

interface TiltResponse {
  /** The power that each serving tilt collects from the user. */
  powersDb: number[];
  /** The sine of the elevation from which most of the user's power comes. */
  v: number;
}

/** The paths must include the element pattern. For a matrix, whose paths are not known, the powers come from h. */
function tiltResponseOf(array: AntennaArray, { paths, channel }: User): TiltResponse {
  if (paths.length === 0 && channel) {
    const powers = tiltPowersOfChannel(array, channel);
    const ideal =
      array.phaseBits === null ? powers : tiltPowersOfChannel({ ...array, phaseBits: null }, channel);
    return { powersDb: powers.map(toDb), v: servingTilts(array)[indexOfMost(ideal)] };
  }
  const strongest = paths[indexOfMost(paths.map(({ powerDb }) => powerDb))];
  return { powersDb: tiltPowersOfPaths(array, paths).map(toDb), v: sinDeg(strongest.elevationDeg) };
}

/** The indices of the tilts that point at a real direction. */
function candidatesOf(array: AntennaArray): number[] {
  const tilts = servingTilts(array);
  return range(tilts.length).filter((index) => Math.abs(tilts[index]) <= 1);
}

/**
 * Many tilts may have the same weights: grating lobes, neighbours that phase bits round alike, and with one bit a
 * mirror image. Of these, the peak of the lobe that lies among the users is named, because the estimator searches
 * around it.
 */
function tiltDegAmong(array: AntennaArray, index: number, users: readonly TiltResponse[]): number {
  const subarray = { ...array, rows: array.subarraySize };
  const { length } = servingTilts(array);
  const vAt = (place: number): number => (place / length - 0.5) / array.spacing.vertical;
  const weights = beamAt(subarray, vAt(index));
  const isAlike = (place: number): boolean =>
    Math.abs(vAt(place)) <= 1 &&
    beamAt(subarray, vAt(place)).every((part, i) => Math.abs(part - weights[i]) < 1e-6);
  const middle = users.map((user) => user.v).sort((a, b) => a - b)[users.length >> 1] ?? vAt(index);
  const periodsTo = (place: number): number => Math.round((middle - vAt(place)) * array.spacing.vertical);
  const lobes = [index, ...[-1, 0, 1].map((offset) => length - index + offset)]
    .flatMap((place) => [place + length * periodsTo(place), place])
    .filter(isAlike);
  const run = [lobes[indexOfMost(lobes.map((place) => -Math.abs(vAt(place) - middle)))]];
  for (const step of [-1, 1]) for (let place = run[0] + step; isAlike(place); place += step) run.push(place);
  const gainAt = (v: number): number =>
    power(innerProduct(beamAt({ ...subarray, phaseBits: null }, v), weights));
  const tilts = run.map(vAt).sort((a, b) => Math.abs(a) - Math.abs(b));
  return asinDeg(tilts[indexOfMost(tilts.map(gainAt))]);
}

export function trackedTiltDeg(array: AntennaArray, user: User): number {
  const response = tiltResponseOf(array, user);
  const candidates = candidatesOf(array).filter((index) => index % TRACKING_STRIDE === 0);
  const best = candidates[indexOfMost(candidates.map((index) => response.powersDb[index]))];
  return tiltDegAmong(array, best, [response]);
}

/**
 * A model's training users are drawn with a seed of their own. A file's are the very users that are measured, which
 * favours the rival.
 */
function trainingUsers(array: AntennaArray, scenario: Scenario): TiltResponse[] {
  const { draw, file, ownPaths } = modelOf(scenario.channel);
  const stock = ownPaths ? 1 : (file?.count ?? TRAINING_USERS.ofModel);
  const count = Math.min(
    stock,
    TRAINING_USERS[file ? 'ofFile' : 'ofModel'],
    Math.floor(MOST_TRAINING_SIZE / array.subarraySize),
  );
  return range(count).map((index) => {
    const user = draw(scenario, trialSeed(TRAINING_SEED, index), Math.floor((index * stock) / count));
    return tiltResponseOf(array, { ...user, paths: throughElement(array, user.paths) });
  });
}

/** A sweep steers after its sounding, which wins back most of a small shortfall. Its tilts should reach more users instead. */
const costWhenSteered = (shortfallDb: number): number =>
  Math.max(0, shortfallDb - STEERED.backDb) + STEERED.remainder * shortfallDb;

/** The tilts' indices. Each is the best given the others, also given those that were added after it. */
function bestTilts(candidates: readonly number[], users: readonly TiltResponse[], count: number): number[] {
  const shortfalls = users.map(({ powersDb }) => {
    const mostDb = powersDb[indexOfMost(powersDb)];
    return powersDb.map((powerDb) => Math.min(LOST_DB, mostDb - powerDb));
  });
  const costs = count === 1 ? shortfalls : shortfalls.map((ofUser) => ofUser.map(costWhenSteered));
  const bestBeside = (others: readonly number[]): number => {
    const least = costs.map((ofUser) => Math.min(...others.map((index) => ofUser[index])));
    const meritWith = (index: number): number =>
      costs.reduce((total, ofUser, user) => total - Math.min(ofUser[index], least[user]), 0);
    const unused = candidates.filter((index) => !others.includes(index));
    const pool = unused.length > 0 ? unused : candidates;
    return pool[indexOfMost(pool.map(meritWith))];
  };
  const chosen: number[] = [];
  while (chosen.length < count) chosen.push(bestBeside(chosen));
  for (let round = 0, hasMoved = count > 1; hasMoved && round < MOST_ROUNDS; round++) {
    const before = chosen.join();
    for (const place of range(count)) chosen[place] = bestBeside(chosen.toSpliced(place, 1));
    hasMoved = chosen.join() !== before;
  }
  return chosen;
}

function train(array: AntennaArray, users: readonly TiltResponse[], count: number): number[] {
  const chosen = bestTilts(candidatesOf(array), users, count);
  const served = users.map(({ powersDb }) => chosen[indexOfMost(chosen.map((index) => powersDb[index]))]);
  return chosen.map((index) =>
    tiltDegAmong(
      array,
      index,
      users.filter((_, user) => served[user] === index),
    ),
  );
}

/** The fixed tilt and the sweep share their training users. */
const keptResponses = new QuickLRU<string, TiltResponse[]>({ maxSize: 1 });
const keptTilts = new QuickLRU<string, number[]>({ maxSize: 16 });

export const isTrained = (beam: Scheme): boolean => beam === 'fixed' || beam === 'swept';

/** The key is equal wherever the same panel meets the same training users. */
export const trainingKey = (array: AntennaArray, scenario: Scenario): string =>
  JSON.stringify([array, usersFingerprint(scenario)]);

/** The tilts of the fixed tilt or of a sweep, and null for any other beam. A file of channels must be open. */
export function trainedTiltsDeg(
  array: AntennaArray,
  scenario: Scenario,
  beam: Scheme,
  symbols: number,
): number[] | null {
  if (!isTrained(beam)) return null;
  const key = trainingKey(array, scenario);
  const users = (): TiltResponse[] => cached(keptResponses, key, () => trainingUsers(array, scenario));
  return cached(keptTilts, `${key} ${symbols}`, () => train(array, users(), symbols));
}

/** The scheme's beam, for work that takes a single combiner. `tiltDeg` is the fixed tilt, if that is known already. */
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
