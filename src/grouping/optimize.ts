import { randomStream } from '../numerics/random.ts';
import { mean, toDb } from '../numerics/scalars.ts';
import type { Design, Grouping } from '../design/design.ts';
import { deadColumns } from '../design/failures.ts';
import { checked } from '../design/validation.ts';
import { anneal } from './anneal.ts';
import { eda } from './eda.ts';
import {
  type Candidate,
  compareCandidates,
  evaluate,
  groupingProblem,
  type GroupingProblem,
  type Stage,
} from './problem.ts';
import {
  annealingSteps,
  descentSteps,
  edaSettings,
  type Method,
  type OptimizeOptions,
  type SearchSettings,
  searchSettings,
} from './settings.ts';

/** A search's whole result so far. */
export interface OptimizationProgress {
  /** From 0 to `steps`: for the EDA, the generation; for annealing, the moves and swaps tried. */
  step: number;
  steps: number;
  /**
   * What stopping here would give: a better design (`improved`), or the one that was passed in, because
   * it is at least as good (`kept`) or because nothing met the SRL limits (`infeasible`).
   */
  outcome: 'improved' | 'kept' | 'infeasible';
  design: Design;
  /** The best grouping found so far, whether or not it beats the one passed in. */
  best: {
    grouping: Grouping;
    maxIsl: number;
    /** Only with the objective `psl`. */
    maxPslDb?: number;
    meetsSrlLimits: boolean;
    /** Only if the EDA did not sample it, but reached it by a descent from a sample, which is our addition. */
    isRepaired?: true;
  };
  /** The mean of the worst ISL over the EDA's samples, with the objective `psl` also of the PSL, and p(n, g) as [group − 1][column]. */
  population?: { meanIsl: number; meanPslDb?: number; probabilities: number[][] };
}

interface Search {
  steps: number;
  stages: Generator<Stage, void>;
  /** What repeats the search up to a step. */
  settingsAt: (step: number) => Record<string, number>;
}

type Searcher = (design: Design, problem: GroupingProblem, options: SearchSettings) => Search;

const SEARCHERS: Record<Method, Searcher> = {
  eda: (design, problem, options) => {
    const settings = edaSettings(design, options);
    return {
      steps: settings.generations,
      stages: eda(
        problem,
        settings,
        descentSteps(design, problem.objective),
        randomStream(options.seed, 'optimizer'),
      ),
      settingsAt: (generations) => ({ ...settings, generations }),
    };
  },
  anneal: (design, problem, { effort, seed }) => {
    const steps = annealingSteps(design, problem.objective, effort);
    return {
      steps,
      stages: anneal(problem, steps, randomStream(seed, 'optimizer')),
      settingsAt: (step) => ({ effort, steps: step }),
    };
  },
};

/** A search reads the PSL on a grid. What is reported and kept goes by the PSL itself. */
function exactly(problem: GroupingProblem, candidate: Candidate): Candidate {
  return problem.objective === 'psl'
    ? { ...candidate, level: problem.worstPsl(candidate.grouping) }
    : candidate;
}

/** The PSL is interpolated no better than this. */
const LEAST_GAIN = 1e-4;
/** Engines differ in the last bits, which must not choose between a grouping and its mirror image. */
const ROUNDING = 1e-9;

const beats = (candidate: Candidate, best: Candidate): boolean =>
  compareCandidates(candidate, { ...best, level: (1 - ROUNDING) * best.level }) < 0;

function describeBest(
  problem: GroupingProblem,
  { grouping, level, violation, isRepaired }: Candidate,
): Omit<OptimizationProgress['best'], 'grouping'> {
  return {
    maxIsl: problem.worstIsl(grouping),
    ...(problem.objective === 'psl' && { maxPslDb: toDb(level) }),
    meetsSrlLimits: violation === 0,
    ...(isRepaired && { isRepaired }),
  };
}

function describePopulation(
  problem: GroupingProblem,
  { members, probabilities }: NonNullable<Stage['population']>,
): OptimizationProgress['population'] {
  const meanLevel = mean(members.map(({ level }) => level));
  if (problem.objective === 'isl') return { meanIsl: meanLevel, probabilities };
  const meanIsl = mean(members.map(({ grouping }) => problem.worstIsl(grouping)));
  return { meanIsl, meanPslDb: toDb(meanLevel), probabilities };
}

/** Each item is a complete result, so leaving the loop stops the search and keeps the best so far. */
export function* optimizeGrouping(
  design: Design,
  options: OptimizeOptions = {},
): Generator<OptimizationProgress, void> {
  const settings = searchSettings(options);
  const { method, objective, seed } = settings;
  const problem = groupingProblem(checked(design), objective);
  const current = exactly(problem, evaluate(problem, Uint8Array.from(problem.grouping)));
  const { steps, stages, settingsAt } = SEARCHERS[method](design, problem, settings);
  const dead = new Set(deadColumns(design.array));
  // The search's best, as it reads the levels, and the best by their exact values.
  let leader: Candidate | undefined;
  let best: Candidate | undefined;
  for (const { step, best: found, population } of stages) {
    if (!best || !leader || compareCandidates(found, leader) < 0) {
      leader = found;
      const exact = exactly(problem, found);
      if (!best || beats(exact, best)) best = exact;
    }
    const isImproved =
      best.violation === 0 && (current.violation > 0 || best.level < (1 - LEAST_GAIN) * current.level);
    const optimization = { method, objective, seed, settings: settingsAt(step) };
    // A dead column keeps its group, in case it is mended.
    const grouping = Array.from(best.grouping, (group, column) =>
      dead.has(column) ? design.grouping[column] : group,
    );
    yield {
      step,
      steps,
      outcome: isImproved ? 'improved' : current.violation === 0 ? 'kept' : 'infeasible',
      design: isImproved ? { ...design, grouping, optimization } : design,
      best: { grouping, ...describeBest(problem, best) },
      ...(population && { population: describePopulation(problem, population) }),
    };
  }
}
