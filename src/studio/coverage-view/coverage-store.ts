import * as z from 'zod';
import { createStore } from 'zustand';
import { oneOf } from '../../documents/scenario-schema.ts';
import { type Readable, readable } from '../browser/readable.ts';
import { type SavedWork, savedWork } from '../storage/saved-work.ts';

const schema = z.object({
  colour: oneOf(['gain', 'loss', 'rate', 'snr'] as const),
  distribution: oneOf(['loss', 'rate'] as const),
});

/** What the map's colours and the distributions show. */
export type CoverageChoices = z.infer<typeof schema>;

interface CoverageStore extends Readable<CoverageChoices> {
  choose: (changes: Partial<CoverageChoices>) => void;
  restore: () => void;
}

export function createCoverageStore({ remember }: SavedWork): CoverageStore {
  const store = createStore<CoverageChoices>(() => ({ colour: 'gain', distribution: 'loss' }));
  return {
    ...readable(store),
    choose: (changes) => store.setState(changes),
    restore: () =>
      remember({ name: 'coverage-view', schema, store, pick: (state) => state, apply: store.setState }),
  };
}

export const coverageStore = createCoverageStore(savedWork);
