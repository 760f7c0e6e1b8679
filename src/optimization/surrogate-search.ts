// Minimizing the surrogate for one G, in two steps, each of which is a job for a worker. This is our addition.
//   1. `solveRelaxation` takes each group to spread evenly over the free columns, so that its size can be any real
//      number. A pattern search moves the edges and the sizes, and the sizes are then rounded.
//   2. `buildCandidate` gives each group its columns, improves them by random swaps and moves, and refines the edges
//      for just those columns. The surrogate now sees each group's real spread, side lobes and failed elements.

import { type Random, randomStream } from '../numerics/random.ts';
import { asinDeg, clamp, linspace, range, runningSums, sinDeg, sum, toDb } from '../numerics/scalars.ts';
import type { Design, Grouping, Interval } from '../design/design.ts';
import {
  edgeDirections,
  edgesInDegrees,
  narrowestSubInterval,
  patternSearch,
  refineEdges,
} from './edge-search.ts';
import { type Aperture, MOMENTS } from './surrogate/aperture.ts';
import { LossSurrogate } from './surrogate/loss.ts';
import { Surrogate, type SurrogateConditions } from './surrogate/nmse.ts';
import type { Survey } from './surrogate/survey.ts';
import { freeColumnsOf, type FreeVariables, leastGroupSizes, lockedGrouping } from './variables.ts';

/** All that the search on the surrogate knows. It is plain data, because it crosses to the workers. */
export interface SurrogateProblem extends Survey {
  /** The given design. */
  design: Design;
  free: FreeVariables;
  conditions: SurrogateConditions;
  effort: number;
  seed: number;
}

export interface RelaxationStart {
  groups: number;
  /** In v. The edges start evenly spread over it. If it is null, the design's own edges stay. */
  interval: Interval | null;
}

/** A design whose free columns are yet to be placed. */
export interface RelaxedDesign {
  edgesDeg: readonly number[];
  /** How many of the free columns each group gets. It is empty if the grouping may not change. */
  sizes: readonly number[];
  /** As a ratio. */
  predictedCost: number;
}

export interface CandidateDesign {
  design: Design;
  /** The surrogate's cost. */
  predictedDb: number;
}

/** The iterations at effort 1. A large problem gets fewer, so that their count times their cost stays within `work`. */
const PATTERN_PASSES = { usual: 10, least: 3, work: 4e5 };
const PLACEMENT_STEPS = { usual: 400, least: 40, work: 1e7 };
/** The first step in the logarithm of a group's share of the columns. */
const FIRST_SHARE_STEP = 0.4;
/** This share of the placement's steps moves one column. The others swap two. */
const SHARE_OF_MOVES = 0.2;

const iterations = ({ usual, least, work }: typeof PATTERN_PASSES, cost: number, effort: number): number =>
  Math.ceil(effort * clamp(work / cost, least, usual));

const passesFor = ({ histogram, effort }: SurrogateProblem, groups: number): number =>
  iterations(PATTERN_PASSES, histogram.length * groups ** 2.5, Math.sqrt(effort));

const surrogateOf = ({ design, histogram, served, conditions }: SurrogateProblem): Surrogate =>
  served
    ? new LossSurrogate(design, histogram, conditions, served)
    : new Surrogate(design, histogram, conditions);

export const withPrediction = (problem: SurrogateProblem, design: Design): CandidateDesign => ({
  design,
  predictedDb: toDb(surrogateOf(problem).predict(design)),
});

const withEdges = (design: Design, elevationEdgesDeg: readonly number[]): Design => ({
  ...design,
  beams: { ...design.beams, elevationEdgesDeg },
  optimization: undefined,
});

/** Whole numbers with the same total, found by rounding the running sum. */
function wholeSizes(sizes: readonly number[]): number[] {
  const ends = runningSums(sizes).map((end) => Math.round(end + 1e-6));
  return ends.map((end, index) => end - (ends[index - 1] ?? 0));
}

/** A point holds the logarithms of the G groups' shares of the spare columns, and then the edges in v. */
function searchSizesAndEdges(
  problem: SurrogateProblem,
  { groups, interval }: RelaxationStart,
): RelaxedDesign {
  const { design } = problem;
  const surrogate = surrogateOf(problem);
  const startSines = interval
    ? linspace(interval.low, interval.high, groups + 1)
    : design.beams.elevationEdgesDeg.map(sinDeg);
  const narrowest = narrowestSubInterval(design, startSines);
  const freeColumns = freeColumnsOf(design);
  const leastSizes = leastGroupSizes(design, groups);
  const spareColumns = freeColumns.length - sum(leastSizes);
  const lockedApertures = surrogate.aperturesOf(lockedGrouping(design), groups);
  const meanMoments = range(MOMENTS).map(
    (i) => sum(freeColumns.map((column) => surrogate.columns[column][i])) / freeColumns.length,
  );

  const edgesAt = (point: readonly number[]): readonly number[] | null =>
    interval ? edgesInDegrees(point.slice(groups), narrowest) : design.beams.elevationEdgesDeg;
  const sizesAt = (point: readonly number[]): number[] => {
    const shares = point.slice(0, groups).map(Math.exp);
    const total = sum(shares);
    return shares.map((share, index) => leastSizes[index] + (spareColumns * share) / total);
  };
  const costOf = (point: readonly number[]): number => {
    const edgesDeg = edgesAt(point);
    if (!edgesDeg) return Infinity;
    const apertures = sizesAt(point).map((size, index): Aperture => ({
      moments: lockedApertures[index].moments.map((locked, i) => locked + size * meanMoments[i]),
      spectrum: null,
    }));
    return surrogate.cost(surrogate.beamsOf(edgesDeg), apertures);
  };

  const zeroShares = range(groups).map(() => 0);
  const zeroEdges = startSines.map(() => 0);
  const alongShares = range(groups).map((index) => [
    ...zeroShares.with(index, FIRST_SHARE_STEP),
    ...zeroEdges,
  ]);
  const alongEdges = edgeDirections(design, groups).map((moves) => [...zeroShares, ...moves]);
  const directions = [...(groups > 1 ? alongShares : []), ...(interval ? alongEdges : [])];
  const start = [...zeroShares, ...startSines];
  const { point, cost } = patternSearch(start, directions, costOf, passesFor(problem, groups));
  return { edgesDeg: edgesAt(point) ?? [], sizes: wholeSizes(sizesAt(point)), predictedCost: cost };
}

/** With a fixed grouping there is nothing to relax, and only the edges move. */
function searchEdgesAlone(problem: SurrogateProblem, { groups, interval }: RelaxationStart): RelaxedDesign {
  const { design } = problem;
  const surrogate = surrogateOf(problem);
  const start = interval
    ? withEdges(design, linspace(interval.low, interval.high, groups + 1).map(asinDeg))
    : design;
  const edgesDeg = refineEdges(start, surrogate, passesFor(problem, groups));
  const apertures = surrogate.aperturesOf(design.grouping, groups);
  return { edgesDeg, sizes: [], predictedCost: surrogate.cost(surrogate.beamsOf(edgesDeg), apertures) };
}

export function solveRelaxation({
  problem,
  start,
}: {
  problem: SurrogateProblem;
  start: RelaxationStart;
}): RelaxedDesign {
  return problem.free.grouping ? searchSizesAndEdges(problem, start) : searchEdgesAlone(problem, start);
}

/** A group of n columns gets one at random in each nth of the panel, so that it spans the panel with no period. */
function stratifiedGrouping(design: Design, sizes: readonly number[], random: Random): number[] {
  const slots = sizes
    .flatMap((size, index) =>
      range(size).map((nth) => ({ group: index + 1, place: (nth + random.uniform()) / size })),
    )
    .sort((a, b) => a.place - b.place);
  const grouping = [...design.grouping];
  for (const [index, column] of freeColumnsOf(design).entries()) grouping[column] = slots[index].group;
  return grouping;
}

/** Swaps and moves free columns at random, and keeps each step that lowers the predicted cost. */
function placeColumns(
  design: Design,
  surrogate: Surrogate,
  { edgesDeg, sizes }: RelaxedDesign,
  steps: number,
  random: Random,
): Grouping {
  const groups = sizes.length;
  const freeColumns = freeColumnsOf(design);
  const grouping = stratifiedGrouping(design, sizes, random);
  const spareColumns = leastGroupSizes(design, groups).map((least, index) => sizes[index] - least);
  const beams = surrogate.beamsOf(edgesDeg);
  const apertures = surrogate.aperturesOf(grouping, groups);
  const move = (column: number, to: number): void => {
    const from = grouping[column];
    apertures[from - 1].add(column, -1);
    spareColumns[from - 1]--;
    grouping[column] = to;
    apertures[to - 1].add(column, 1);
    spareColumns[to - 1]++;
  };

  let lowestCost = surrogate.cost(beams, apertures);
  for (let step = 0; step < steps && groups > 1; step++) {
    // The groups take turns, because a small group depends most on each of its columns.
    const from = 1 + (step % groups);
    const members = freeColumns.filter((column) => grouping[column] === from);
    const others = freeColumns.filter((column) => grouping[column] !== from);
    if (members.length === 0 || others.length === 0) continue;
    const column = members[random.index(members.length)];
    const partner = others[random.index(others.length)];
    const to = grouping[partner];
    const isMove = random.uniform() < SHARE_OF_MOVES && spareColumns[from - 1] > 0;
    move(column, to);
    if (!isMove) move(partner, from);
    const cost = surrogate.cost(beams, apertures);
    if (cost < lowestCost) {
      lowestCost = cost;
    } else {
      move(column, from);
      if (!isMove) move(partner, to);
    }
  }
  return grouping;
}

interface CandidateRequest {
  problem: SurrogateProblem;
  relaxed: RelaxedDesign;
  /** It makes the candidates of one relaxed design differ. */
  seedOffset: number;
}

export function buildCandidate({ problem, relaxed, seedOffset }: CandidateRequest): CandidateDesign {
  const { free, histogram, effort, seed } = problem;
  const unplaced = withEdges(problem.design, relaxed.edgesDeg);
  if (!free.grouping) return withPrediction(problem, unplaced);

  const surrogate = surrogateOf(problem);
  const steps = iterations(PLACEMENT_STEPS, histogram.length * unplaced.array.columns, effort);
  const random = randomStream(seed + seedOffset, 'optimizer');
  const placed = { ...unplaced, grouping: placeColumns(unplaced, surrogate, relaxed, steps, random) };
  if (!free.edges) return withPrediction(problem, placed);

  const edgesDeg = refineEdges(placed, surrogate, passesFor(problem, relaxed.sizes.length) / 3);
  return withPrediction(problem, withEdges(placed, edgesDeg));
}
