// What the Optimize button is to do.

import * as z from 'zod';
import { createStore } from 'zustand';
import { refusalOf } from '../../../design/input-error.ts';
import {
  METHODS,
  OPTIMIZE_DEFAULTS,
  searchSettings,
  type SearchSettings,
} from '../../../grouping/settings.ts';
import { type Variable, VARIABLES } from '../../../optimization/variables.ts';
import { oneOf } from '../../../documents/scenario-schema.ts';
import { type Readable, readable } from '../../browser/readable.ts';
import { type SavedWork, savedWork } from '../../storage/saved-work.ts';

const GOALS = ['nmse', 'isl', 'psl'] as const;
export type Goal = (typeof GOALS)[number];

/** The method and the EDA's sizes serve the side lobes' goals, and `vary` the lowest error. */
export interface OptimizerSettings extends Omit<SearchSettings, 'objective'> {
  objective: Goal;
  /** By default all. */
  vary?: readonly Variable[];
}

export interface SettingsStore extends Readable<{ settings: OptimizerSettings }> {
  /** Returns the reason if they are refused. A new method or effort chooses the EDA's sizes afresh. */
  changeSettings: (changes: Partial<OptimizerSettings>) => string | null;
  /** With the method that suits it: the paper's own for its goal, and annealing, which does best on the PSL. */
  chooseGoal: (goal: Goal) => void;
  restore: () => void;
}

const number = z.number('a number');
const storedSchema = z.object({
  method: oneOf(METHODS),
  objective: oneOf(GOALS),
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
  const setSettings = ({ objective, vary, ...options }: OptimizerSettings): void =>
    store.setState({ settings: { ...searchSettings(options), objective, vary } });

  function changeSettings(changes: Partial<OptimizerSettings>): string | null {
    const { method, objective, vary, effort, seed, ...sizes } = store.getState().settings;
    const keepsSizes = (changes.method ?? method) === method && !('effort' in changes);
    return refusalOf(() =>
      setSettings({ method, objective, vary, effort, seed, ...(keepsSizes && sizes), ...changes }),
    );
  }

  return {
    ...readable(store),
    changeSettings,
    chooseGoal: (objective) =>
      void changeSettings({
        objective,
        ...(objective !== 'nmse' && { method: objective === 'isl' ? 'eda' : 'anneal' }),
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
