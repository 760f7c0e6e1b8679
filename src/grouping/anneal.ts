// Simulated annealing for N_y columns in G groups. It cools the walk in walk.ts geometrically:
//   temperature = first · (last / first)^(step / steps) / (N_y √G).
// It starts from a random grouping with sizes as even as the locks allow, and adapts the penalty on the SRL
// limits as it goes. The problem is from the paper, section IV-B. Annealing it is our addition.

import { type Random, shuffled } from '../numerics/random.ts';
import { clamp } from '../numerics/scalars.ts';
import { OFF } from '../design/design.ts';
import { type GroupingProblem, membersOf, type Objective, type Stage } from './problem.ts';
import { Walk } from './walk.ts';

export const ANNEALING_STAGES = 100;

/** In units of 1 / (columns · √G), in which a walk of any size freezes between the two. */
const TEMPERATURES: Record<Objective, { first: number; last: number }> = {
  isl: { first: 0.9, last: 0.2 },
  psl: { first: 1.5, last: 0.5 },
};

/** The best groupings lie on the SRL limits, so the penalty is steered to keep the walk crossing them. */
const PENALTY = { start: 0.3, least: 0.003, most: 100, factor: 1.1, feasibleShare: 0.3, stepsBetween: 2000 };

/** The free columns in random order, each to the group that has fewest. */
function randomStart({ grouping, freeColumns, costs }: GroupingProblem, random: Random): Uint8Array {
  const start = Uint8Array.from(grouping);
  for (const column of freeColumns) start[column] = OFF;
  const sizes = membersOf(start, costs.length).map((columns) => columns.length);
  for (const column of shuffled(freeColumns, random)) {
    const smallest = sizes.indexOf(Math.min(...sizes));
    start[column] = smallest + 1;
    sizes[smallest]++;
  }
  return start;
}

/** `steps` is a multiple of the number of stages. */
export function* anneal(problem: GroupingProblem, steps: number, random: Random): Generator<Stage, void> {
  const walk = new Walk(problem, randomStart(problem, random), random);
  const { first, last } = TEMPERATURES[problem.objective];
  const unit = 1 / (problem.grouping.length * Math.sqrt(problem.costs.length));
  let penalty = PENALTY.start;
  let step = 0;
  yield { step, best: walk.best };
  for (let stage = 1; stage <= ANNEALING_STAGES; stage++) {
    for (const end = (stage * steps) / ANNEALING_STAGES; step < end;) {
      const count = Math.min(PENALTY.stepsBetween, end - step);
      const temperature = unit * first * (last / first) ** (step / steps);
      const isTooLax = walk.advance(count, temperature, penalty) < PENALTY.feasibleShare;
      penalty = clamp(
        penalty * (isTooLax ? PENALTY.factor : 1 / PENALTY.factor),
        PENALTY.least,
        PENALTY.most,
      );
      step += count;
    }
    yield { step, best: walk.best };
  }
}
