// What the Optimize button is to do. Its goal also says which figure the scorecard leads with.

import * as z from 'zod';
import { createStore } from 'zustand';
import { isMeasuredObjective, MEASURED_OBJECTIVES, type MeasuredObjective } from '../../design/design.ts';
import { refusalOf } from '../../design/input-error.ts';
import { METHODS, OPTIMIZE_DEFAULTS, searchSettings, type SearchSettings } from '../../grouping/settings.ts';
import { defaultObjective, type Scenario } from '../../scenario/scenario.ts';
import { type Variable, VARIABLES } from '../../optimization/variables.ts';
import { oneOf } from '../../documents/scenario-schema.ts';
import { type Readable, readable } from '../browser/readable.ts';
import { type SavedWork, savedWork } from '../storage/saved-work.ts';

const GOALS = [...MEASURED_OBJECTIVES, 'isl', 'psl'] as const;
export type Goal = (typeof GOALS)[number];

/** The method and the EDA's sizes serve the side lobes' goals, and `vary` the other two. */
export interface OptimizerSettings extends Omit<SearchSettings, 'objective'> {
  /** The goal that was chosen last. `goalOf` gives the one that holds. */
  objective: Goal;
  /** The scenario's own goal at that time. By default the lowest error. */
  chosenOver?: MeasuredObjective;
  /** By default all. */
  vary?: readonly Variable[];
}

export interface SettingsStore extends Readable<{ settings: OptimizerSettings }> {
  /** Returns the reason if they are refused. A new method or effort chooses the EDA's sizes afresh. */
  changeSettings: (changes: Partial<OptimizerSettings>) => string | null;
  /** With the method that suits it: the paper's own for its goal, and annealing, which does best on the PSL. */
  chooseGoal: (goal: Goal, scenario: Scenario) => void;
  restore: () => void;
}

/** A choice holds only among scenarios that have the same goal of their own, so a cell begins with the lowest loss. */
export function goalOf({ objective, chosenOver = 'nmse' }: OptimizerSettings, scenario: Scenario): Goal {
  const own = defaultObjective(scenario);
  return own === chosenOver ? objective : own;
}

/** A goal of low side lobes is judged by the scenario's own. */
export const measuredObjectiveOf = (goal: Goal, scenario: Scenario): MeasuredObjective =>
  isMeasuredObjective(goal) ? goal : defaultObjective(scenario);

const number = z.number('a number');
const storedSchema = z.object({
  method: oneOf(METHODS),
  objective: oneOf(GOALS),
  chosenOver: oneOf(MEASURED_OBJECTIVES).optional(),
  vary: z.array(oneOf(VARIABLES), 'a list').optional(),
  effort: number,
  seed: number,
  population: number.optional(),
  selected: number.optional(),
  generations: number.optional(),
});

export function createSettingsStore({ remember }: SavedWork): SettingsStore {
  const store = createStore<{ settings: OptimizerSettings }>(() => ({
    settings: { ...OPTIMIZE_DEFAULTS, objective: 'nmse' },
  }));
  const setSettings = ({ objective, chosenOver, vary, ...options }: OptimizerSettings): void =>
    store.setState({ settings: { ...searchSettings(options), objective, chosenOver, vary } });

  function changeSettings(changes: Partial<OptimizerSettings>): string | null {
    const { method, objective, chosenOver, vary, effort, seed, ...sizes } = store.getState().settings;
    const keepsSizes = (changes.method ?? method) === method && !('effort' in changes);
    return refusalOf(() =>
      setSettings({
        method,
        objective,
        chosenOver,
        vary,
        effort,
        seed,
        ...(keepsSizes && sizes),
        ...changes,
      }),
    );
  }

  return {
    ...readable(store),
    changeSettings,
    chooseGoal: (objective, scenario) =>
      void changeSettings({
        objective,
        chosenOver: defaultObjective(scenario),
        ...(!isMeasuredObjective(objective) && { method: objective === 'isl' ? 'eda' : 'anneal' }),
      }),
    restore: () =>
      remember({
        name: 'optimiser-settings',
        schema: storedSchema,
        store,
        pick: ({ settings }) => settings,
        apply: setSettings,
      }),
  };
}

export const optimizerSettings = createSettingsStore(savedWork);
export const { changeSettings, chooseGoal } = optimizerSettings;
