// All that the surrogate knows of the training users. Each path is weighted by the element's pattern, and each
// channel's powers are scaled to a sum of 1, because every user has the scenario's SNR. Under a link budget, a user who
// falls short of that SNR keeps its lower level. This is our addition.

import { clamp, fromDb, mean, range, runningSums, sinDeg, sum } from '../../numerics/scalars.ts';
import type { Design, MeasuredObjective } from '../../design/design.ts';
import { arrivingShares, type LinkBudget } from '../../channels/link-budget.ts';
import { totalGain } from '../../channels/paths.ts';
import { throughElement } from '../../channels/user.ts';
import { HistogramBuilder, type HistogramPath, type PathHistogram, type PowerClass } from './histogram.ts';
import type { ServedUsers } from './loss.ts';
import { type ServedPath, servedPaths, type SurveyedPath } from './served-paths.ts';

export interface Survey {
  histogram: PathHistogram;
  /** Only for the loss. It is not a sum over the paths, so it must know which user each path belongs to. */
  served: ServedUsers | null;
}

export interface SurveyRequest {
  design: Design;
  budget: LinkBudget;
  objective: MeasuredObjective;
  /** Whether the channels are a sample of a site's users. The survey then gets a tail on each side for those not seen. */
  isSample: boolean;
}

/** Only paths with this share of a user's power get a tail. Weaker ones are many, so a sample shows their reach. */
const LEADING_POWER = 0.1;
/** This many of the outermost users give the scale of a tail. */
const OUTERMOST = 8;
const TAIL_POINTS = 8;

/**
 * The paths, with their powers scaled to a sum of 1. The NMSE counts each by its power, wherever the serving beam
 * points.
 */
function normalisedPaths(paths: readonly SurveyedPath[]): ServedPath[] {
  const total = totalGain(paths);
  return paths.map(({ elevationDeg, powerDb }) => {
    const power = fromDb(powerDb) / total;
    return { v: sinDeg(elevationDeg), power, served: power };
  });
}

/**
 * One new user in n + 1 lies beyond all n that were seen, and losing that user costs more than the others' whole
 * error. Such users are put on an exponential tail, whose scale is the mean excess of the outermost ones. `side` is
 * +1 for the tail above, and −1 for the one below.
 */
function unseenUsers(outermost: readonly ServedPath[], users: number, side: 1 | -1): HistogramPath[] {
  const outer = outermost.toSorted((a, b) => side * (b.v - a.v)).slice(0, OUTERMOST + 1);
  if (outer.length <= OUTERMOST) return [];
  const scale = mean(outer.slice(0, -1).map(({ v }) => v - outer[OUTERMOST].v));
  return range(TAIL_POINTS).map((point) => ({
    v: clamp(outer[0].v - scale * Math.log(1 - (point + 0.5) / TAIL_POINTS), -1, 1),
    power: mean(outer.map(({ power }) => power)),
    count: 1 / ((users + 1) * TAIL_POINTS),
  }));
}

interface CountedUser {
  count: number;
  classes: PowerClass[];
  shares: number[];
}

/** The histogram must be finished, so that its classes have their places. */
function servedUsersOf(users: readonly CountedUser[], isOverBand: boolean): ServedUsers {
  const total = sum(users.map(({ count }) => count));
  return {
    ends: Uint32Array.from(runningSums(users.map(({ shares }) => shares.length))),
    counts: Float32Array.from(users, ({ count }) => count / total),
    places: Uint32Array.from(users.flatMap(({ classes }) => classes.map(({ place }) => place))),
    shares: Float32Array.from(users.flatMap(({ shares }) => shares)),
    isOverBand,
  };
}

export function surveyOf(
  { design: { array }, budget, objective, isSample }: SurveyRequest,
  channels: number,
  pathsOf: (index: number) => readonly SurveyedPath[],
): Survey {
  const isLoss = objective === 'loss';
  const builder = new HistogramBuilder(array);
  const users: CountedUser[] = [];
  const addUser = (paths: readonly ServedPath[], count: number): void => {
    const classes = paths.map(({ v, power }) => builder.add({ v, power, count }));
    if (isLoss && paths.length > 0) users.push({ count, classes, shares: paths.map(({ served }) => served) });
  };
  const lowest: ServedPath[] = [];
  const highest: ServedPath[] = [];
  for (let index = 0; index < channels; index++) {
    const received = throughElement(array, pathsOf(index));
    const level = arrivingShares(budget)?.(totalGain(received)) ?? 1;
    const paths = isLoss ? servedPaths(array, budget, received) : normalisedPaths(received);
    for (const path of paths) path.power *= level;
    addUser(paths, 1 / channels);
    const leading = paths.filter(({ served }) => served >= LEADING_POWER).sort((a, b) => a.v - b.v);
    lowest.push(...leading.slice(0, 1));
    highest.push(...leading.slice(-1));
  }
  const unseen = isSample ? [...unseenUsers(lowest, channels, -1), ...unseenUsers(highest, channels, 1)] : [];
  for (const { v, power, count } of unseen) addUser([{ v, power, served: 1 }], count);
  const histogram = builder.finish();
  return { histogram, served: isLoss ? servedUsersOf(users, budget.pilots > 1) : null };
}
