// Whose pattern the Antenna view shows, and where it is steered.

import * as z from 'zod';
import { createStore } from 'zustand';
import { once } from '../../numerics/collections.ts';
import { ANGLE } from '../../design/validation.ts';
import type { Radiator } from '../../metrics/radiation-pattern.ts';
import { oneOf } from '../../documents/scenario-schema.ts';
import { type Readable, readable } from '../browser/readable.ts';
import { type SavedWork, savedWork } from '../storage/saved-work.ts';

/** Without an elevation of the user's, the aim is the middle of the group's sub-interval. */
export type RadiatorChoice = Omit<Radiator, 'elevationDeg'> & { elevationDeg?: number };

interface RadiatorStore extends Readable<RadiatorChoice> {
  choose: (choice: RadiatorChoice) => void;
  /** The view calls it when it opens, as the first screen does not load this store. Only the first call counts. */
  restore: () => void;
}

const angle = z.number('an angle').min(ANGLE.min).max(ANGLE.max);
const schema = z.object({
  part: oneOf(['group', 'chain']),
  group: z.int('a whole number').min(1),
  azimuthDeg: angle,
  elevationDeg: angle.optional(),
});

export function createRadiatorStore({ remember }: SavedWork): RadiatorStore {
  const store = createStore<RadiatorChoice>(() => ({ part: 'group', group: 1, azimuthDeg: 0 }));
  const choose = (choice: RadiatorChoice): void => store.setState(choice, true);
  return {
    ...readable(store),
    choose,
    restore: once(() =>
      remember({ name: 'radiation-pattern', schema, store, pick: (choice) => choice, apply: choose }),
    ),
  };
}

export const radiatorStore = createRadiatorStore(savedWork);
