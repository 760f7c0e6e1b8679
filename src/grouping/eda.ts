// The estimation-of-distribution algorithm (EDA) samples Q groupings from p, selects the best T, and sets
//   p(n, g) = (1/T) Σ_t S_t(n, g), where S_t(n, g) is 1 if selected grouping t has column n in group g.
// S_t and p are N_y × G, and p is stored by group. It starts at 1/G, and the best grouping always survives.
// This is from the paper, section IV-C, Algorithm 1 and eq. (20). In our reconstruction a column draws
// exactly one group, unlike in eq. (21), and samples beyond the SRL limits rank last, by how far they miss.
// When too few meet the limits, the nearest misses are repaired, which is our addition.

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

/** For the same work, a few long descents end lower than many short ones. */
const FEASIBLE_SHARE_OF_SELECTED = 1 / 3;
const REPAIR_PENALTY = 0.5;
/** Beyond this, uneven group sizes drown what p(n, g) could learn, so samples within the limits descend too. */
export const MOST_COLUMNS_UNAIDED = 256;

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

/** A short descent towards the SRL limits, on a way that also lowers the side lobes. */
function repaired(problem: GroupingProblem, sample: Candidate, steps: number, random: Random): Candidate {
  const walk = new Walk(problem, sample.grouping, random);
  walk.advance(steps, 0, REPAIR_PENALTY);
  const isMoved = walk.best.grouping.some((group, column) => group !== sample.grouping[column]);
  return isMoved ? { ...evaluate(problem, walk.best.grouping), isRepaired: true } : sample;
}

/** Yields every generation, from generation 0, the random start. */
export function* eda(
  problem: GroupingProblem,
  { population, selected, generations }: EdaSettings,
  repairSteps: number,
  random: Random,
): Generator<Stage, void> {
  const groups = problem.costs.length;
  const template = Uint8Array.from(problem.grouping);
  let probabilities = range(groups).map(() => problem.grouping.map(() => 1 / groups));
  // One more than the share, so that the elite alone never fills it.
  const repairable = Math.min(population, 1 + Math.ceil(FEASIBLE_SHARE_OF_SELECTED * selected));
  let elite: Candidate[] = [];
  for (let step = 0; step <= generations; step++) {
    const members = [...elite];
    while (members.length < population) {
      const sample = template.slice();
      for (const column of problem.freeColumns) sample[column] = drawGroup(probabilities, column, random);
      members.push(evaluate(problem, sample));
    }
    members.sort(compareCandidates);
    for (let rank = 0; rank < repairable; rank++) {
      if (members[rank].violation > 0 || template.length > MOST_COLUMNS_UNAIDED)
        members[rank] = repaired(problem, members[rank], repairSteps, random);
    }
    members.sort(compareCandidates);
    elite = [members[0]];
    probabilities = frequencies(members.slice(0, selected), groups, template.length);
    yield { step, best: members[0], population: { members, probabilities } };
  }
}
