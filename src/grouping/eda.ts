// The estimation-of-distribution algorithm (EDA) samples Q groupings from p, selects the best T, and sets
//   p(n, g) = (1/T) Σ_t S_t(n, g), where S_t(n, g) is 1 if selected grouping t has column n in group g.
// S_t and p are N_y × G, and p is stored by group. It starts at 1/G, and the best sample always survives.
// This is from the paper, section IV-C, Algorithm 1 and eq. (20). In our reconstruction a column draws
// exactly one group, unlike in eq. (21), and samples beyond the SRL limits rank last, by how far they miss.
// Where sampling alone falls short, greedy descents start from each generation's best samples once p is set.
// They are our addition. Their results never join the population: they are unrelated local optima, whose
// frequencies would hold p near 1/G.

import type { Random } from '../numerics/random.ts';
import { range } from '../numerics/scalars.ts';
import { OFF } from '../design/design.ts';
import { type Candidate, compareCandidates, evaluate, type GroupingProblem, type Stage } from './problem.ts';
import { Walk } from './walk.ts';

/** The paper's Q, T and I_max. */
export interface EdaSettings {
  population: number;
  selected: number;
  generations: number;
}

export const PAPER_GROUPS = 4;
const MOST_COLUMNS_UNAIDED = 256;
/** Sampling needs aid unless the first samples within the SRL limits fill more than this share of the selection. */
const FEASIBLE_SHARE_OF_SELECTED = 1 / 3;
/** The descents' work follows the population's, which is smaller on a large panel or at a low effort. */
const ROUNDS_PER_GENERATION = { most: 16, samplesForEach: 25 };
const DESCENT_PENALTY = 0.5;

/**
 * On a large panel or with many groups, uneven group sizes drown much of what p(n, g) could learn, so the samples end
 * far from any optimum.
 */
export const isTooLargeUnaided = (columns: number, groups: number): boolean =>
  columns > MOST_COLUMNS_UNAIDED || groups > PAPER_GROUPS;

/** The paper's independent Bernoulli draws could put a column in two groups; this draws exactly one. */
function drawGroup(probabilities: readonly number[][], column: number, random: Random): number {
  let left = random.uniform();
  for (let group = 1; group < probabilities.length; group++) {
    left -= probabilities[group - 1][column];
    if (left < 0) return group;
  }
  return probabilities.length;
}

function frequencies(selected: readonly Candidate[], groups: number, columns: number): number[][] {
  const counts = range(groups).map(() => new Array<number>(columns).fill(0));
  for (const { grouping } of selected) {
    for (let column = 0; column < columns; column++) {
      if (grouping[column] !== OFF) counts[grouping[column] - 1][column]++;
    }
  }
  return counts.map((row) => row.map((count) => count / selected.length));
}

function needsDescents(
  problem: GroupingProblem,
  firstGeneration: readonly Candidate[],
  selected: number,
): boolean {
  const feasible = firstGeneration.filter(({ violation }) => violation === 0).length;
  return (
    isTooLargeUnaided(problem.grouping.length, problem.costs.length) ||
    feasible <= FEASIBLE_SHARE_OF_SELECTED * selected
  );
}

/** One round of a greedy descent, towards the SRL limits and lower side lobes. Null if it finds nothing better. */
function descended(
  problem: GroupingProblem,
  start: Candidate,
  steps: number,
  random: Random,
): Candidate | null {
  const walk = new Walk(problem, start.grouping, random);
  walk.advance(steps, 0, DESCENT_PENALTY);
  const isMoved = walk.best.grouping.some((group, column) => group !== start.grouping[column]);
  return isMoved ? { ...evaluate(problem, walk.best.grouping), isRepaired: true } : null;
}

/** Yields every generation, from generation 0, the random start, with the best sample or descent so far. */
export function* eda(
  problem: GroupingProblem,
  { population, selected, generations }: EdaSettings,
  stepsPerRound: number,
  random: Random,
): Generator<Stage, void> {
  const groups = problem.costs.length;
  const template = Uint8Array.from(problem.grouping);
  let probabilities = range(groups).map(() => problem.grouping.map(() => 1 / groups));
  const rounds = Math.min(
    ROUNDS_PER_GENERATION.most,
    Math.ceil(population / ROUNDS_PER_GENERATION.samplesForEach),
  );
  let elite: Candidate[] = [];
  let isAided: boolean | undefined;
  let best: Candidate | undefined;
  let descent: Candidate | null = null;
  for (let step = 0; step <= generations; step++) {
    const members = [...elite];
    while (members.length < population) {
      const sample = template.slice();
      for (const column of problem.freeColumns) sample[column] = drawGroup(probabilities, column, random);
      members.push(evaluate(problem, sample));
    }
    members.sort(compareCandidates);
    elite = [members[0]];
    probabilities = frequencies(members.slice(0, selected), groups, template.length);
    if (!best || compareCandidates(members[0], best) < 0) best = members[0];

    // A descent goes on, across generations, until a round gains nothing. The next best sample then starts one.
    isAided ??= needsDescents(problem, members, selected);
    for (let round = 0, rank = 0; isAided && round < rounds; round++) {
      descent = descended(problem, descent ?? members[rank++], stepsPerRound, random);
      if (descent && compareCandidates(descent, best) < 0) best = descent;
    }
    yield { step, best, population: { members, probabilities } };
  }
}
