// The jobs that turn the training users' channels into the surrogate's histogram. A model's paths are drawn, a file's
// are read, and a matrix's are estimated. Each path is weighted by the element's pattern, and each channel's powers
// are scaled to a sum of 1, because every user has the scenario's SNR. Under a link budget, a user who falls short of
// that SNR keeps its lower level. This is our addition.

import { trialSeed } from '../numerics/random.ts';
import { asinDeg, clamp, fromDb, mean, range, sinDeg } from '../numerics/scalars.ts';
import type { Design } from '../design/design.ts';
import { createSounding } from '../design/sounding.ts';
import { arrivingShares, type LinkBudget } from '../channels/link-budget.ts';
import { type PhaselessPath, totalGain } from '../channels/paths.ts';
import { throughElement, type User } from '../channels/user.ts';
import { createEstimator } from '../estimation/estimator.ts';
import { modelOf } from '../scenario/channel-models.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { settleScenario } from '../scenario/settle.ts';
import { sound } from '../experiments/trial.ts';
import { HistogramBuilder, type PathHistogram, type HistogramPath } from './surrogate/histogram.ts';

/** A model's channels are drawn until they hold about this many paths. */
const MODEL_PATHS = 30_000;
/** Only paths with this share of a user's power get a tail. Weaker ones are many, so a sample shows their reach. */
const LEADING_POWER = 0.1;
/** This many of the outermost users give the scale of a tail. */
const OUTERMOST = 8;
const TAIL_POINTS = 8;

/** At a sum of 1. */
function normalisedPaths(paths: readonly PhaselessPath[], count: number): HistogramPath[] {
  const total = totalGain(paths);
  return paths.map(({ elevationDeg, powerDb }) => ({
    v: sinDeg(elevationDeg),
    power: fromDb(powerDb) / total,
    count,
  }));
}

/**
 * One new user in n + 1 lies beyond all n that were seen, and losing that user costs more than the others' whole
 * error. Such users are put on an exponential tail, whose scale is the mean excess of the outermost ones. `side` is
 * +1 for the tail above, and −1 for the one below.
 */
function unseenUsers(outermost: readonly HistogramPath[], users: number, side: 1 | -1): HistogramPath[] {
  const outer = outermost.toSorted((a, b) => side * (b.v - a.v)).slice(0, OUTERMOST + 1);
  if (outer.length <= OUTERMOST) return [];
  const scale = mean(outer.slice(0, -1).map(({ v }) => v - outer[OUTERMOST].v));
  return range(TAIL_POINTS).map((point) => ({
    v: clamp(outer[0].v - scale * Math.log(1 - (point + 0.5) / TAIL_POINTS), -1, 1),
    power: mean(outer.map(({ power }) => power)),
    count: 1 / ((users + 1) * TAIL_POINTS),
  }));
}

/** If the channels are a sample of a site's users, the histogram gets a tail on each side for those not seen. */
function histogramOf(
  { design, budget }: { design: Design; budget: LinkBudget },
  channels: number,
  pathsOf: (index: number) => readonly PhaselessPath[],
  isSample: boolean,
): PathHistogram {
  const builder = new HistogramBuilder(design.array);
  const lowest: HistogramPath[] = [];
  const highest: HistogramPath[] = [];
  for (let index = 0; index < channels; index++) {
    const received = throughElement(design.array, pathsOf(index));
    const level = arrivingShares(budget)?.(totalGain(received)) ?? 1;
    const paths = normalisedPaths(received, 1 / channels).map((path) => ({
      ...path,
      power: level * path.power,
    }));
    for (const path of paths) builder.add(path);
    const leading = paths.filter(({ power }) => power >= level * LEADING_POWER).sort((a, b) => a.v - b.v);
    lowest.push(...leading.slice(0, 1));
    highest.push(...leading.slice(-1));
  }
  const unseen = isSample ? [...unseenUsers(lowest, channels, -1), ...unseenUsers(highest, channels, 1)] : [];
  for (const path of unseen) builder.add(path);
  return builder.finish();
}

export function modelHistogram({
  design,
  scenario,
  seed,
}: {
  design: Design;
  scenario: Scenario;
  seed: number;
}): PathHistogram {
  const { draw, mostPaths } = modelOf(scenario.channel);
  const users = Math.ceil(MODEL_PATHS / mostPaths(scenario));
  return histogramOf(
    { design, budget: scenario },
    users,
    (index) => draw(scenario, trialSeed(seed, index)).paths,
    false,
  );
}

/** Each path's azimuth, elevation and power in turn. A typed array reaches a worker far sooner than objects do. */
export function packPaths(paths: readonly PhaselessPath[]): Float64Array {
  const values = new Float64Array(3 * paths.length);
  paths.forEach(({ azimuthDeg, elevationDeg, powerDb }, path) =>
    values.set([azimuthDeg, elevationDeg, powerDb], 3 * path),
  );
  return values;
}

export function listHistogram({
  design,
  budget,
  lists,
  isSample,
}: {
  design: Design;
  budget: LinkBudget;
  lists: readonly Float64Array[];
  isSample: boolean;
}): PathHistogram {
  const unpackPaths = (values: Float64Array): PhaselessPath[] =>
    range(values.length / 3).map((path) => ({
      azimuthDeg: values[3 * path],
      elevationDeg: values[3 * path + 1],
      powerDb: values[3 * path + 2],
    }));
  return histogramOf({ design, budget }, lists.length, (index) => unpackPaths(lists[index]), isSample);
}

interface PathRequest {
  design: Design;
  snrDb: number;
  seed: number;
  users: readonly User[];
}

/**
 * The paths of channels that are given as matrices, as the panel would find them with an RF chain for every
 * element. At the scenario's SNR, those are all the paths that any of its beams could detect.
 */
export function estimatePaths({ design, snrDb, seed, users }: PathRequest): Float64Array[] {
  // Beyond this elevation, the rows see only aliases of directions nearer the horizon.
  const reachDeg = asinDeg(0.5 / design.array.spacing.vertical);
  const digital: Design = {
    ...design,
    array: { ...design.array, subarraySize: 1, phaseBits: null, failedElements: [] },
    beams: { ...design.beams, elevationEdgesDeg: [-reachDeg, reachDeg] },
    grouping: design.grouping.map(() => 1),
  };
  const scenario = settleScenario([digital], { snrDb });
  const sounding = createSounding(digital, 'group-wise', scenario);
  const estimate = createEstimator(digital, sounding, { ...scenario, estimator: 'sc-vbi' });
  return users.map((user, index) =>
    packPaths(estimate(sound(user, sounding, scenario, trialSeed(seed, index)).observation).paths),
  );
}
