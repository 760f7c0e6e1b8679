// Which designs enter the race. The relaxed problem of surrogate-search.ts is solved from several starts: for each of
// a few values of G, from the intervals that hold most of the power. The solutions are ranked by their predicted cost,
// plus a small penalty for each group, and the best get their columns and become candidates. Further candidates cover
// the surrogate's known weaknesses: a random grouping, a uniform design, and reserves that join the race only if the
// surrogate proves far off. This is our addition.

import { clamp, range, sum, toDb } from '../numerics/scalars.ts';
import { activeCount, type Design, groupCount, type Interval } from '../design/design.ts';
import { withGrouping } from '../design/edits.ts';
import { designFingerprint } from '../design/fingerprint.ts';
import { patternLike } from '../design/patterns.ts';
import { GROUPS } from '../design/validation.ts';
import { FEWEST_COLUMNS } from '../metrics/resolution.ts';
import { beamWidthInV } from './edge-search.ts';
import type { PathHistogram } from './surrogate/histogram.ts';
import { type JobRounds, mapJobs } from './rounds.ts';
import {
  type CandidateDesign,
  type RelaxedDesign,
  type RelaxationStart,
  type SurrogateProblem,
  withPrediction,
} from './surrogate-search.ts';
import { freeColumnsOf, leastGroupSizes, lockedGrouping } from './variables.ts';

/**
 * `share` is the part of the power that a start's interval should hold. Rare users set the mean, so one start holds
 * nearly all of it, while clusters do better with less. `reach` limits the interval, in units of what G beams can
 * tile. It exceeds 1 because the outer beams reach further for rare paths.
 */
const NARROW_START = { share: 0.99, reach: 1 };
const WIDE_START = { share: 0.9997, reach: 1.2 };
/** In v, for each group. Narrower sub-intervals would share their edges once those are rounded. */
const NARROWEST_START = 5e-4;
/** The largest G has this many groups more than it takes to tile the widest start. */
const EXTRA_GROUPS = 2;
/** The values of G that may be tried. They thin out, because one more group changes little where there are many. */
const GROUP_COUNTS = [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 19, 25, 32];
/** This many of the largest values of G are tried, and the smallest always is. */
const MOST_GROUP_COUNTS = 7;

const GROUP_PENALTY_DB = { ofGrouping: 0.05, ofGroup: 0.015 };
const FIRST_CANDIDATES = { least: 2, most: 3 };
/** The first candidates are predicted to lie within this of the best. */
const NEAR_DB = 0.3;
/** Above this cost, the surrogate may give up on users whom the estimator still finds. */
const HARD_DB = -10;
/** A random grouping competes if the groups have no more columns than this, on average. */
const SMALL_GROUP = 6;
/** On channels of distinct paths, the first round's trials lie nearer to the prediction than this. */
const USUAL_SURROGATE_ERROR_DB = 1.5;
const MOST_RESERVES = 6;

const widthOf = ({ low, high }: Interval): number => high - low;

/** The narrowest run of bins that holds a share of the power, or else the fullest that is at most `widest` wide. */
function intervalHolding(histogram: PathHistogram, share: number, widest: number): Interval {
  const wanted = share * sum(histogram.map((bin) => bin.share));
  const runs = histogram.map(({ low }, first) => {
    let last = first;
    let held = histogram[first].share;
    while (held < wanted && last + 1 < histogram.length && histogram[last + 1].high - low <= widest) {
      last++;
      held += histogram[last].share;
    }
    return { low, high: histogram[last].high, held: Math.min(held, wanted) };
  });
  const { low, high } = runs.reduce((a, b) =>
    b.held > a.held || (b.held === a.held && widthOf(b) < widthOf(a)) ? b : a,
  );
  return { low, high };
}

/** Widens an interval about its middle, and keeps it within −1 ≤ v ≤ 1. */
function widened(interval: Interval, leastWidth: number): Interval {
  const half = Math.min(1, Math.max(widthOf(interval), leastWidth) / 2);
  const middle = clamp((interval.low + interval.high) / 2, half - 1, 1 - half);
  return { low: Math.max(-1, middle - half), high: Math.min(1, middle + half) };
}

function groupCountsToTry(design: Design, histogram: PathHistogram): number[] {
  const locked = lockedGrouping(design);
  const freeCount = freeColumnsOf(design).length;
  const fewest = Math.max(1, ...locked);
  const tiling = Math.ceil(widthOf(intervalHolding(histogram, WIDE_START.share, 2)) / beamWidthInV(design));
  const room = Math.floor((freeCount + activeCount(locked)) / FEWEST_COLUMNS);
  const most = Math.max(fewest, Math.min(tiling + EXTRA_GROUPS, room, GROUPS.max));
  const larger = range(most + 1).filter(
    (groups) => groups > fewest && (groups === most || GROUP_COUNTS.includes(groups)),
  );
  return [fewest, ...larger.slice(-MOST_GROUP_COUNTS)].filter(
    (groups) => sum(leastGroupSizes(design, groups)) <= freeCount,
  );
}

/** The most groups and the widest interval come first. They take longest, so the workers then finish together. */
function startsOf({ design, free, histogram }: SurrogateProblem): RelaxationStart[] {
  if (!free.edges) return [{ groups: groupCount(design), interval: null }];
  const beamWidth = beamWidthInV(design);
  const starts = new Map<string, RelaxationStart>();
  for (const groups of free.groups ? groupCountsToTry(design, histogram) : [groupCount(design)]) {
    for (const { share, reach } of [NARROW_START, WIDE_START]) {
      const interval = widened(
        intervalHolding(histogram, share, groups * beamWidth * reach),
        Math.max(beamWidth / 2, groups * NARROWEST_START),
      );
      // Starts whose ends agree to a quarter of a beam count as one.
      const ends = [interval.low, interval.high].map((v) => Math.round((4 * v) / beamWidth));
      starts.set([groups, ...ends].join(), { groups, interval });
    }
  }
  return [...starts.values()].reverse();
}

/** Fewer groups are simpler to build, so grouping at all, and each further group, must gain a little to win. */
export const groupPenaltyDb = (groups: number): number =>
  groups > 1 ? GROUP_PENALTY_DB.ofGrouping + GROUP_PENALTY_DB.ofGroup * groups : 0;

const scoreDb = ({ predictedCost, edgesDeg }: RelaxedDesign): number =>
  toDb(predictedCost) + groupPenaltyDb(edgesDeg.length - 1);

/** The best come first. Solutions with the same G are often alike, so each G's best precedes any second best. */
export function* rankedRelaxations(problem: SurrogateProblem): JobRounds<RelaxedDesign[]> {
  const solved = yield* mapJobs('solveRelaxation', startsOf(problem), (start) => ({ problem, start }));
  const sorted = solved.toSorted((a, b) => scoreDb(a) - scoreDb(b));
  const isBestOfItsG = (relaxed: RelaxedDesign): boolean =>
    relaxed === sorted.find(({ edgesDeg }) => edgesDeg.length === relaxed.edgesDeg.length);
  return [...sorted.filter(isBestOfItsG), ...sorted.filter((relaxed) => !isBestOfItsG(relaxed))];
}

const nearBest = (ranked: readonly RelaxedDesign[], withinDb: number): RelaxedDesign[] =>
  ranked.filter((relaxed) => scoreDb(relaxed) - scoreDb(ranked[0]) < withinDb);

const leadersOf = (ranked: readonly RelaxedDesign[]): RelaxedDesign[] =>
  nearBest(ranked, NEAR_DB).slice(0, FIRST_CANDIDATES.most);

/**
 * The NMSE's surrogate tends to gather small groups into blocks, which measure worse than a random grouping. That of
 * the loss sees what blocks do to the aliases.
 */
function randomVariants(problem: SurrogateProblem, { design }: CandidateDesign): CandidateDesign[] {
  const isFree = problem.free.grouping && design.constraints.lockedColumns.length === 0;
  if (!isFree || problem.served || design.array.columns > SMALL_GROUP * groupCount(design)) return [];
  return [withPrediction(problem, withGrouping(design, patternLike('random', design)))];
}

/** Builds the candidates of some relaxed designs, and leaves out any that repeats another or is known already. */
function* newCandidates(
  problem: SurrogateProblem,
  relaxations: readonly RelaxedDesign[],
  known: readonly CandidateDesign[],
): JobRounds<CandidateDesign[]> {
  const built = yield* mapJobs('buildCandidate', relaxations, (relaxed, index) => ({
    problem,
    relaxed,
    seedOffset: known.length + index,
  }));
  const seen = new Set(known.map(({ design }) => designFingerprint(design)));
  const distinct: CandidateDesign[] = [];
  for (const candidate of [...built, ...built.flatMap((each) => randomVariants(problem, each))]) {
    const fingerprint = designFingerprint(candidate.design);
    if (seen.has(fingerprint)) continue;
    seen.add(fingerprint);
    distinct.push(candidate);
  }
  return distinct;
}

/** The first start as it is: the most groups, with even edges and equal sizes, over nearly all the power. */
function* uniformCandidates(
  problem: SurrogateProblem,
  known: readonly CandidateDesign[],
): JobRounds<CandidateDesign[]> {
  const unsearched = { ...problem, effort: 0 };
  const starts = startsOf(problem).slice(0, 1);
  const relaxations = yield* mapJobs('solveRelaxation', starts, (start) => ({ problem: unsearched, start }));
  return yield* newCandidates(unsearched, relaxations, known);
}

/** The candidates that begin the race. If only one relaxed design is good, its columns are placed twice. */
export function* firstCandidates(
  problem: SurrogateProblem,
  ranked: readonly RelaxedDesign[],
  given: CandidateDesign,
): JobRounds<CandidateDesign[]> {
  const leaders = leadersOf(ranked);
  const count = Math.max(leaders.length, FIRST_CANDIDATES.least);
  const chosen = range(count).map((index) => leaders[index % leaders.length]);
  const best = yield* newCandidates(problem, chosen, [given]);
  const isHard = toDb(ranked[0].predictedCost) > HARD_DB;
  const uniform = isHard ? yield* uniformCandidates(problem, [...best, given]) : [];
  return [...best, ...uniform];
}

/** If the surrogate proves far off, any design that it put behind by less than its own error may be the best. */
export function reserveCandidates(
  problem: SurrogateProblem,
  ranked: readonly RelaxedDesign[],
  surrogateErrorDb: number,
  known: readonly CandidateDesign[],
): JobRounds<CandidateDesign[]> {
  const withinDb = surrogateErrorDb > USUAL_SURROGATE_ERROR_DB ? surrogateErrorDb : 0;
  const leaders = leadersOf(ranked);
  const others = nearBest(ranked, withinDb).filter((relaxed) => !leaders.includes(relaxed));
  return newCandidates(problem, others.slice(0, MOST_RESERVES), known);
}
