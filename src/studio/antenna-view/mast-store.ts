// The mast is no part of the design or the scenario: it changes no trial.

import * as z from 'zod';
import { createStore } from 'zustand';
import { refusalOf } from '../../design/input-error.ts';
import { checkMast, type Mast } from '../../design/mast.ts';
import { type Readable, readable } from '../browser/readable.ts';
import { type SavedWork, savedWork } from '../storage/saved-work.ts';

interface MastStore extends Readable<Mast> {
  /** Returns the reason if it is refused. */
  change: (changes: Partial<Mast>) => string | null;
  restore: () => void;
}

export function createMastStore({ remember }: SavedWork): MastStore {
  const store = createStore<Mast>(() => ({ heightM: 25, tiltDeg: 0 }));
  const set = (mast: Mast): void => {
    checkMast(mast);
    store.setState(mast);
  };
  return {
    ...readable(store),
    change: (changes) => refusalOf(() => set({ ...store.getState(), ...changes })),
    restore: () =>
      remember({
        name: 'mast',
        schema: z.object({ heightM: z.number('a number'), tiltDeg: z.number('a number') }),
        store,
        pick: (mast) => mast,
        apply: set,
      }),
  };
}

export const mastStore = createMastStore(savedWork);
