// What a search is asked to do: its options, checked and completed, and the number of trials that it may spend.
// That budget shrinks as a trial's estimated cost grows. It never goes by the clock, so a seed gives one design.

import { clamp } from '../numerics/scalars.ts';
import { PAPER_SIZE } from '../design/create-design.ts';
import { elementCount, type Design } from '../design/design.ts';
import { requireOneOf, requireSeed, requireWithin } from '../design/input-error.ts';
import { checked } from '../design/validation.ts';
import { EFFORT, OPTIMIZE_DEFAULTS } from '../grouping/settings.ts';
import { checkSize } from '../estimation/capacity.ts';
import { ESTIMATOR_IDS, type EstimatorId, ESTIMATORS, isQuick } from '../estimation/registry.ts';
import { checkChannelFits, checkChannelIsOpen } from '../scenario/channel.ts';
import { checkOverBand } from '../scenario/over-band.ts';
import {
  estimatorOf,
  movedBetween,
  type SavedDesign,
  type Scenario,
  type ScenarioParts,
  splitSaved,
} from '../scenario/scenario.ts';
import { checkChannelIsHeld, settleScenario } from '../scenario/settle.ts';
import { checkSettings } from '../scenario/settings.ts';
import { checkVariables, type Variable, VARIABLES, withFreeColumnsOn } from './variables.ts';

/** The scenario's parts replace those of the design's own scenario. */
export interface DesignSearchOptions extends ScenarioParts {
  /** What may change. By default all three. G changes only together with the other two. */
  vary?: readonly Variable[];
  /** Multiplies the work, which is counted in steps and trials, never in seconds. Default 1. */
  effort?: number;
  /** The same seed gives the same design. Default 1. */
  seed?: number;
}

export interface SearchRequest {
  design: Design;
  /** It states the users' sector, so that moving an edge cannot move the users. */
  scenario: Scenario;
  vary: readonly Variable[];
  effort: number;
  seed: number;
}

export function searchRequestOf(saved: SavedDesign, options: DesignSearchOptions): SearchRequest {
  const { vary = VARIABLES, effort = OPTIMIZE_DEFAULTS.effort, seed = OPTIMIZE_DEFAULTS.seed } = options;
  const design = checked(splitSaved(saved).design);
  const scenario = settleScenario([saved], options);
  const { channel } = scenario;
  checkVariables(vary);
  requireWithin(effort, EFFORT, 'The effort');
  requireSeed(seed);
  checkSettings(scenario);
  if (!options.channel) checkChannelIsHeld(channel);
  checkChannelIsOpen(channel);
  checkChannelFits(channel, design.array);
  checkOverBand(scenario);
  const estimator = estimatorOf(scenario);
  requireOneOf(estimator, ESTIMATOR_IDS, `The estimator “${estimator}” is unknown. It`);
  // The search turns on every free column.
  checkSize(
    vary.includes('grouping') ? { ...design, grouping: withFreeColumnsOn(design) } : design,
    estimator,
    scenario.pilots,
  );
  return { design: movedBetween(design, settleScenario([saved]), scenario), scenario, vary, effort, seed };
}

/** Numbers of trials, for one design. */
export interface TrialBudget {
  /** In the race's first round. Each later round doubles it. */
  firstRound: number;
  /** In the final test, which may end sooner, or go on while its verdict is open. */
  test: number;
  /** In one job. */
  perBatch: number;
}

const USUAL = { firstRound: 48, test: 384, perBatch: 12 };
const LEAST = { firstRound: 4, test: 8, perBatch: 1 };
/** An estimator that inverts a matrix takes this many times longer. */
const SLOW_COST = 100;
/** A trial must add up its rays and try to find them, and this many make one unit of cost. */
const RAYS_PER_COST = 120;
/** The densest channels, and any under Cluster-VBI, get this many times fewer trials. */
const DENSE_COST = 4;
/** Small panels get at most this many times the trials. */
const MOST_SCALE = 4;

/** Several pilots get this many times fewer trials again. Their errors scatter less, too. */
const BAND_COST = 3;

function trialCost(estimator: EstimatorId, pathsPerChannel: number): number {
  if (!isQuick(estimator)) return SLOW_COST;
  return ESTIMATORS[estimator].modelsClusters
    ? DENSE_COST
    : clamp(pathsPerChannel / RAYS_PER_COST, 1, DENSE_COST);
}

export function trialBudgetOf(
  { design, scenario, effort }: SearchRequest,
  pathsPerChannel: number,
): TrialBudget {
  const size = elementCount(design.array) / (PAPER_SIZE.columns * PAPER_SIZE.rows);
  // Small gains take as many trials on a large panel, so its searches are allowed to take longer.
  const cost =
    Math.min(size, Math.sqrt(size)) *
    trialCost(estimatorOf(scenario), pathsPerChannel) *
    (scenario.pilots > 1 ? BAND_COST : 1);
  const scaled = (key: keyof TrialBudget, by: number): number =>
    Math.max(LEAST[key], Math.round(by * USUAL[key] * Math.min(MOST_SCALE, 1 / cost)));
  return {
    firstRound: scaled('firstRound', effort),
    test: scaled('test', effort),
    perBatch: scaled('perBatch', 1),
  };
}
