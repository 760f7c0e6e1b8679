import * as z from 'zod';
import { createStore } from 'zustand';
import { oneOf } from '../../documents/scenario-schema.ts';
import { type Readable, readable } from '../browser/readable.ts';
import { type SavedWork, savedWork } from '../storage/saved-work.ts';

export const VIEWS = ['design', 'coverage', 'antenna', 'estimate', 'experiments'] as const;
export type View = (typeof VIEWS)[number];

interface ViewState {
  view: View;
  dialog: 'help' | 'report' | 'share' | 'storage' | null;
}

export interface ViewStore extends Readable<ViewState> {
  show: (view: View) => void;
  openDialog: (dialog: ViewState['dialog']) => void;
  restore: () => void;
}

export function createViewStore({ remember }: SavedWork): ViewStore {
  const store = createStore<ViewState>(() => ({ view: 'design', dialog: null }));
  return {
    ...readable(store),
    show: (view) => store.setState({ view }),
    openDialog: (dialog) => store.setState({ dialog }),
    restore: () =>
      remember({
        name: 'open-view',
        schema: z.object({ view: oneOf(VIEWS) }),
        store,
        pick: ({ view }) => ({ view }),
        apply: store.setState,
        isPerTab: true,
      }),
  };
}

export const viewStore = createViewStore(savedWork);
