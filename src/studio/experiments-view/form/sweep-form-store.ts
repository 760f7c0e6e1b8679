import * as z from 'zod';
import { createStore } from 'zustand';
import { ESTIMATOR_IDS } from '../../../estimation/registry.ts';
import { SETTINGS } from '../../../scenario/settings.ts';
import { AXES, type Axis } from '../../../experiments/axes.ts';
import { SWEEP_DEFAULTS, type SweepPlan } from '../../../experiments/plan.ts';
import { designIn, toDesignFile } from '../../../documents/design-file.ts';
import { oneOf } from '../../../documents/scenario-schema.ts';
import { type Readable, readable } from '../../browser/readable.ts';
import { type SavedWork, savedWork } from '../../storage/saved-work.ts';
import { type PinStore, pinStore } from '../../workspace/pin-store.ts';
import { type Workspace, workspace } from '../../workspace/workspace-store.ts';
import { formOf, OFFERED_BEAMS, OWN, suggestedList, type SweepForm } from './sweep-form.ts';

export interface SweepFormStore extends Readable<SweepForm> {
  change: (changes: Partial<Omit<SweepForm, 'axis' | 'lists' | 'guests'>>) => void;
  /** Keeps a list that is already typed for the new axis. */
  chooseAxis: (axis: Axis) => void;
  /** Without a list, the form suggests values. */
  vary: (axis: Axis, list?: string) => void;
  stopVarying: (axis: Axis) => void;
  /** Sets the form to repeat a plan, in whatever scenario is in force. */
  fill: (plan: SweepPlan, axis: Axis) => void;
  restore: () => void;
}

interface Parts {
  workspace: Workspace;
  pins: PinStore;
  savedWork: SavedWork;
}

const text = z.string('text');
const number = z.number('a number');
const storedSchema = z.object({
  axis: oneOf(AXES),
  lists: z.partialRecord(z.enum(AXES), text),
  beams: z.array(oneOf(OFFERED_BEAMS)),
  symbols: number.default(SWEEP_DEFAULTS.symbols),
  estimators: z.array(oneOf(ESTIMATOR_IDS)).nullable(),
  trials: number,
  seed: number,
  chosen: z.array(text),
  guests: z.array(z.unknown()),
});

const without = (lists: SweepForm['lists'], axis: Axis): SweepForm['lists'] =>
  Object.fromEntries(Object.entries(lists).filter(([key]) => key !== axis));

export function createSweepFormStore({
  workspace: work,
  pins,
  savedWork: { remember },
}: Parts): SweepFormStore {
  const { symbols, trials, seed } = SWEEP_DEFAULTS;
  const store = createStore<SweepForm>(() => ({
    axis: 'snrDb',
    lists: { snrDb: SETTINGS.snrDb.axis.suggested },
    beams: ['group-wise'],
    symbols,
    estimators: null,
    trials,
    seed,
    chosen: [OWN],
    guests: [],
  }));
  const suggested = (axis: Axis): string => suggestedList(axis, work.currentDesign());
  return {
    ...readable(store),
    change: (changes) => store.setState(changes),
    chooseAxis: (axis) =>
      store.setState(({ axis: before, lists }) => ({
        axis,
        lists: { ...without(lists, before), [axis]: lists[axis] ?? suggested(axis) },
      })),
    vary: (axis, list = suggested(axis)) =>
      store.setState(({ lists }) => ({ lists: { ...lists, [axis]: list } })),
    stopVarying: (axis) => store.setState(({ lists }) => ({ lists: without(lists, axis) })),
    fill: (plan, axis) =>
      store.setState(
        formOf(plan, axis, work.currentDesign(), pins.getState().pins, work.getState().scenario),
      ),
    restore: () =>
      remember({
        name: 'sweep-settings',
        schema: storedSchema,
        store,
        pick: (form) => ({ ...form, guests: form.guests.map(toDesignFile) }),
        apply: (form) =>
          store.setState({ ...form, guests: form.guests.map((guest) => designIn(guest).design) }),
      }),
  };
}

export const sweepFormStore = createSweepFormStore({ workspace, pins: pinStore, savedWork });
