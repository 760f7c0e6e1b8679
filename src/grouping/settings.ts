import { clamp } from '../numerics/scalars.ts';
import { type Design, groupCount } from '../design/design.ts';
import { InputError, requireOneOf, requireSeed, requireWhole, requireWithin } from '../design/input-error.ts';
import { ANNEALING_STAGES } from './anneal.ts';
import { type EdaSettings, isTooLargeUnaided, PAPER_GROUPS } from './eda.ts';
import { type Objective, OBJECTIVES } from './problem.ts';

export const METHODS = ['eda', 'anneal'] as const;
export type Method = (typeof METHODS)[number];

/** How to search. */
export interface OptimizeOptions {
  /** Default `eda`. */
  method?: Method;
  /** What to lower in the worst group. Default `isl`. */
  objective?: Objective;
  /** Multiplies the work, which is counted in steps or samples, never in seconds. Default 1. */
  effort?: number;
  /** The same seed gives the same grouping. Default 1. */
  seed?: number;
  /** The EDA's samples in a generation. This and the next two take the place of the effort's choice. */
  population?: number;
  /** How many of them the EDA learns from. Default a tenth, or a twentieth with more than four groups. */
  selected?: number;
  generations?: number;
}

export const OPTIMIZE_DEFAULTS = { method: 'eda', objective: 'isl', effort: 1, seed: 1 } as const;

export const EFFORT = { min: 0.01, max: 1000 };
const POPULATION = { min: 2, max: 50_000 };
const GENERATIONS = { min: 1, max: 2000 };

/** Q and I_max at effort 1. The paper gives only the second. */
const USUAL = { population: 1500, generations: 50 };
/** The operations of one generation, which make the population of a large panel smaller. */
const GENERATION_WORK = 4.5e7;

export type SearchSettings = OptimizeOptions &
  Required<Pick<OptimizeOptions, keyof typeof OPTIMIZE_DEFAULTS>>;

/** The options with their defaults, or an InputError. */
export function searchSettings({
  method = OPTIMIZE_DEFAULTS.method,
  objective = OPTIMIZE_DEFAULTS.objective,
  effort = OPTIMIZE_DEFAULTS.effort,
  seed = OPTIMIZE_DEFAULTS.seed,
  ...sizes
}: OptimizeOptions): SearchSettings {
  const { population, selected, generations } = sizes;
  requireOneOf(method, METHODS, 'The method');
  requireOneOf(objective, OBJECTIVES, 'The objective');
  requireWithin(effort, EFFORT, 'The effort');
  requireSeed(seed);
  if (method !== 'eda' && (population ?? selected ?? generations) !== undefined) {
    throw new InputError(
      'Only the EDA has a population, a selection and generations. Set the effort instead.',
    );
  }
  if (population !== undefined) requireWhole(population, POPULATION, 'The population');
  if (generations !== undefined) requireWhole(generations, GENERATIONS, 'The number of generations');
  if (selected !== undefined) {
    requireWhole(selected, { min: 1, max: population ?? POPULATION.max }, 'The number selected');
  }
  return { method, objective, effort, seed, ...sizes };
}

/** To two digits, which also hides the last bit of a power, in which engines differ. */
const rounded = (count: number): number => Math.round(Number(count.toPrecision(2)));

/** At effort 1, a few seconds at most: a step on the PSL costs more with every column. */
export function annealingSteps({ array: { columns } }: Design, objective: Objective, effort: number): number {
  const most = objective === 'isl' ? 1e7 : 4e6 * Math.min(1, (64 / columns) ** 1.4);
  return ANNEALING_STAGES * Math.max(1, rounded((effort * Math.min(1e5 * columns, most)) / ANNEALING_STAGES));
}

/** The effort is shared equally between the population and the generations. */
export function edaSettings(design: Design, options: SearchSettings): EdaSettings {
  const { objective, effort } = options;
  const { columns } = design.array;
  const groups = groupCount(design);
  const sampleWork = columns * (100 + columns / groups + (objective === 'psl' ? 70 * groups : 0));
  // Where descents always follow the sampling, they take half of the work.
  const work = isTooLargeUnaided(columns, groups) ? GENERATION_WORK / 2 : GENERATION_WORK;
  const affordable = Math.min(USUAL.population, work / sampleWork);
  const scale = Math.sqrt(effort);
  const { population = clamp(rounded(scale * affordable), options.selected ?? 10, POPULATION.max) } = options;
  // With many groups, selecting a tenth leaves p(n, g) far from converged after 50 generations.
  const samplesPerSelected = groups > PAPER_GROUPS ? 20 : 10;
  const { selected = Math.ceil(population / samplesPerSelected) } = options;
  const { generations = rounded(scale * USUAL.generations) } = options;
  return { population, selected, generations };
}

/** The length of one round of the EDA's descents. A step on the PSL costs more with every column. */
export function descentSteps(design: Design, objective: Objective): number {
  const steps = objective === 'isl' ? 25 * design.array.columns : annealingSteps(design, objective, 1) / 3000;
  return Math.max(300, Math.round(steps));
}
