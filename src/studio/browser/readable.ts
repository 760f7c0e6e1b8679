import type { StoreApi } from 'zustand';

/** A store as others see it. Without `setState`, it changes only through its named actions. */
export type Readable<State> = Pick<StoreApi<State>, 'getState' | 'getInitialState' | 'subscribe'>;

export const readable = <State>({
  getState,
  getInitialState,
  subscribe,
}: Readable<State>): Readable<State> => ({
  getState,
  getInitialState,
  subscribe,
});
