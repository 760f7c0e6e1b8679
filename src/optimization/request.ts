// What a search is asked to do: its options, checked and completed, and the number of trials that it may spend.
// That budget shrinks as a trial's estimated cost grows. It never goes by the clock, so a seed gives one design.

import type { Design, MeasuredObjective } from '../design/design.ts';
import { requireOneOf, requireSeed, requireWithin } from '../design/input-error.ts';
import { checked } from '../design/validation.ts';
import { EFFORT, OPTIMIZE_DEFAULTS } from '../grouping/settings.ts';
import { checkSize } from '../estimation/capacity.ts';
import { ESTIMATOR_IDS } from '../estimation/registry.ts';
import { checkChannelFits, checkChannelIsOpen } from '../scenario/channel.ts';
import { checkOverBand } from '../scenario/over-band.ts';
import {
  defaultObjective,
  estimatorOf,
  movedBetween,
  type SavedDesign,
  type Scenario,
  type ScenarioParts,
  splitSaved,
} from '../scenario/scenario.ts';
import { checkChannelIsHeld, settleScenario } from '../scenario/settle.ts';
import { checkScenarioSettings } from '../scenario/checks.ts';
import { relativeSize, trialCost } from '../experiments/cost.ts';
import { checkVariables, type Variable, VARIABLES, withFreeColumnsOn } from './variables.ts';

/** The scenario's parts replace those of the design's own scenario. */
export interface DesignSearchOptions extends ScenarioParts {
  /** The mean NMSE, or the mean beamforming loss. By default the loss in a cell or under a link budget. */
  objective?: MeasuredObjective;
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
  objective: MeasuredObjective;
  vary: readonly Variable[];
  effort: number;
  seed: number;
}

export function searchRequestOf(saved: SavedDesign, options: DesignSearchOptions): SearchRequest {
  const { vary = VARIABLES, effort = OPTIMIZE_DEFAULTS.effort, seed = OPTIMIZE_DEFAULTS.seed } = options;
  const design = checked(splitSaved(saved).design);
  const scenario = settleScenario([saved], options);
  const { channel } = scenario;
  const objective = options.objective ?? defaultObjective(scenario);
  checkVariables(vary);
  requireWithin(effort, EFFORT, 'The effort');
  requireSeed(seed);
  checkScenarioSettings(scenario);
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
  return {
    design: movedBetween(design, settleScenario([saved]), scenario),
    scenario,
    objective,
    vary,
    effort,
    seed,
  };
}

/** Numbers of trials, for one design. */
export interface TrialBudget {
  /** In the race's first round. Each later round doubles it. */
  firstRound: number;
  /** In the final test, which may end sooner, or go on while its verdict is open. */
  test: number;
  /** In one job for a worker. */
  perBatch: number;
}

/** The loss has the larger budget, because a few users set its mean. */
const USUAL: Record<MeasuredObjective, TrialBudget> = {
  nmse: { firstRound: 48, test: 384, perBatch: 12 },
  loss: { firstRound: 128, test: 640, perBatch: 12 },
};
const LEAST = { firstRound: 4, test: 8, perBatch: 1 };
/**
 * Cheap trials multiply the usual numbers by at most this. The scorecard repeats the trials of the loss's test, so that
 * test must stay short.
 */
const MOST_SCALE: Record<MeasuredObjective, number> = { nmse: 4, loss: 0.625 };

export function trialBudgetOf({ design, scenario, objective, effort }: SearchRequest): TrialBudget {
  // A small gain takes as many trials to prove whatever each costs, so costly searches are allowed to take longer.
  const cost = Math.sqrt(trialCost(design, scenario) * Math.min(1, relativeSize(design)));
  const scaled = (key: keyof TrialBudget, by: number): number =>
    Math.max(LEAST[key], Math.round(by * USUAL[objective][key] * Math.min(MOST_SCALE[objective], 1 / cost)));
  return {
    firstRound: scaled('firstRound', effort),
    // The loss is tested on the scorecard's own trials, whose number is round.
    test: objective === 'loss' ? Number(scaled('test', effort).toPrecision(1)) : scaled('test', effort),
    perBatch: scaled('perBatch', 1),
  };
}
