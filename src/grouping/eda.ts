import type { Random } from '../numerics/random.ts';
import { range, sum } from '../numerics/scalars.ts';
import { type Grouping, OFF } from '../design/design.ts';
import { type Candidate, compareCandidates, evaluate, type GroupingProblem } from './problem.ts';

/** The paper's Q, T and I_max. It gives only the last. */
export const EDA_SETTINGS = { population: 1500, selected: 150, generations: 50 };

export interface Generation {
  /** From 0, the random start. */
  index: number;
  best: Candidate;
  /** The population's mean of the worst ISL. */
  meanIsl: number;
  /** p(n, g) among the selected, as [group − 1][column]. */
  probabilities: number[][];
}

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

/**
 * The paper's Algorithm 1. Samples beyond the SRL limits rank last, by how far they miss: repairing
 * them instead hides that signal from p(n, g), which then stays uniform.
 * `current` supplies only the groups of the locked columns.
 */
export function* eda(
  problem: GroupingProblem,
  current: Grouping,
  random: Random,
): Generator<Generation, void> {
  const groups = problem.kernels.length;
  let probabilities = range(groups).map(() => current.map(() => 1 / groups));
  let elite: Candidate[] = [];
  for (let index = 0; index <= EDA_SETTINGS.generations; index++) {
    const population = [...elite];
    while (population.length < EDA_SETTINGS.population) {
      const sample = [...current];
      for (const column of problem.freeColumns) sample[column] = drawGroup(probabilities, column, random);
      population.push(evaluate(problem, sample));
    }
    population.sort(compareCandidates);
    elite = [population[0]];
    probabilities = frequencies(population.slice(0, EDA_SETTINGS.selected), groups, current.length);
    const meanIsl = sum(population.map(({ worstIsl }) => worstIsl)) / population.length;
    yield { index, best: elite[0], meanIsl, probabilities };
  }
}
