// The design and the scenario that every view shares, with their one undo history.

import { deepEqual } from 'fast-equals';
import * as z from 'zod';
import { temporal, type TemporalState } from 'zundo';
import { createStore } from 'zustand';
import { type Design, nameOf } from '../../design/design.ts';
import { attempt } from '../../design/input-error.ts';
import { checkLocksHold } from '../../design/locks.ts';
import { checked } from '../../design/validation.ts';
import { ownChannel } from '../../scenario/channel.ts';
import type { SavedDesign, Scenario } from '../../scenario/scenario.ts';
import { settleScenario, toSavedParts } from '../../scenario/settle.ts';
import { settingsOfMast, storedMastSchema } from '../../documents/migrations.ts';
import { pathsSchema } from '../../documents/scenario-schema.ts';
import { type Readable, readable } from '../browser/readable.ts';
import { type NoticeStore, noticeStore } from '../notices/notice-store.ts';
import { keyOf, type SavedWork, savedWork } from '../storage/saved-work.ts';
import { budgetMessage, locksMessage, scenarioMessage } from './opening-message.ts';
import { EXAMPLES } from '../../scenario/presets.ts';
import { type RecentDesigns, recentDesigns, designText } from './recent-designs.ts';
import { type ViewStore, viewStore } from './view-store.ts';
import {
  type HistoryStep,
  stepBetween,
  withFormerMast,
  withSaved,
  withScenarioChanged,
  withScenarioReplaced,
  type Work,
} from './work.ts';

/** Returns the new design, or throws an InputError. */
export type Edit = (design: Design) => Design;
export type HistoryDirection = 'undo' | 'redo';

/** One entry of the history. */
interface NamedWork extends Work {
  /** The name of the step that led here, as in "Undo …". Without one, a step is named by the part that it changed. */
  stepName?: string;
}

interface StepOptions {
  stepName?: string;
  /** The change joins the last undo step, as the later moves of a drag do. */
  continuesStep?: boolean;
}

export interface WorkspaceState extends NamedWork {
  /** What a gesture under way would give. It is shown, but is not in the history. */
  preview: Design | null;
}

/** An action that returns text was refused for that reason, and has changed nothing. */
export interface Workspace extends Readable<WorkspaceState> {
  history: Readable<Pick<TemporalState<NamedWork>, 'pastStates' | 'futureStates'>>;
  currentDesign: () => Design;
  /** With the scenario, as a file or a link holds it. */
  savedDesign: () => SavedDesign;
  /** What Undo would go back to, the latest first. */
  earlierDesigns: () => Design[];
  previewEdit: (edit: Edit) => string | null;
  cancelPreview: () => void;
  /** As one undo step. An edit that would move a locked column is refused. */
  commitEdit: (edit: Edit) => string | null;
  /** For controls with no place of their own to show a refusal. */
  commitOrNotify: (edit: Edit, stepName?: string) => void;
  /** A new sector stretches the sub-intervals to it. */
  changeScenario: (changes: Partial<Scenario>, options?: StepOptions) => string | null;
  /** As one undo step, which leaves the design as it is. */
  replaceScenario: (scenario: Scenario, stepName: string) => void;
  /** One undo step, which leaves the design from before among the recent ones. False if it changes nothing. */
  openDesign: (design: SavedDesign, stepName?: string) => boolean;
  /** Opens a design without a notice about its scenario, which the presets' menu has already described. */
  openPreset: (preset: SavedDesign) => void;
  /** As `commitOrNotify`, for an edit that leaves little of the design, which stays among the recent ones. */
  supersede: (edit: Edit, stepName: string) => void;
  /** Returns a function that puts the work and its history back as they are now, for a drag that is given up. */
  checkpoint: () => () => void;
  /** What Undo or Redo would change, or null. */
  nextStep: (direction: HistoryDirection) => HistoryStep | null;
  /** It turns to the view that shows the change. */
  stepHistory: (direction: HistoryDirection) => void;
  restore: () => void;
}

interface Parts {
  notices: NoticeStore;
  view: ViewStore;
  recent: RecentDesigns;
  savedWork: SavedWork;
}

const SCENARIO_TOPIC = 'scenario';
const WORK_KEYS = ['design', 'scenario', 'ownPaths'] as const;

export const shownDesign = ({ design, preview }: WorkspaceState): Design => preview ?? design;
const workOf = ({ design, scenario, ownPaths }: Work): Work => ({ design, scenario, ownPaths });
const entryOf = (state: NamedWork): NamedWork => ({ ...workOf(state), stepName: state.stepName });
const isSameWork = (first: Work, second: Work): boolean =>
  WORK_KEYS.every((key) => first[key] === second[key]);

export function createWorkspace({
  notices,
  view,
  recent,
  savedWork: { remember, saveForTab, takeOver },
}: Parts): Workspace {
  const design = EXAMPLES.paper;
  const first: WorkspaceState = {
    design,
    scenario: settleScenario([design]),
    ownPaths: [],
    preview: null,
  };
  const store = createStore<WorkspaceState>()(
    temporal(() => first, {
      partialize: entryOf,
      equality: isSameWork,
      limit: 500,
    }),
  );
  const { getState, setState } = store;
  const history = store.temporal.getState;
  const cancelPreview = (): void => setState({ preview: null });
  /** The designs that took another's place. Each begins an entry among the recent designs. */
  const successors = new WeakSet<Design>();
  const savedOf = (work: Work): SavedDesign => ({ ...work.design, scenario: toSavedParts(work.scenario) });

  function commit(change: (work: Work) => Work, stepName?: string): string | null {
    const before = getState();
    const outcome = attempt(() => {
      const work = change(workOf(before));
      return { ...work, design: checked(work.design) };
    });
    if (!outcome.ok) {
      cancelPreview();
      return outcome.message;
    }
    notices.dismiss();
    notices.dismiss(SCENARIO_TOPIC);
    // What is already on screen stays the same object, so that nothing is drawn or measured again.
    const kept = <T>(onScreen: T, next: T): T => (deepEqual(onScreen, next) ? onScreen : next);
    // An edit leaves `optimization` undefined, which means the same as having no such key.
    const isShown = deepEqual(
      { optimization: undefined, ...shownDesign(before) },
      { optimization: undefined, ...outcome.value.design },
    );
    const after = {
      design: isShown ? shownDesign(before) : outcome.value.design,
      scenario: kept(before.scenario, outcome.value.scenario),
      ownPaths: kept(before.ownPaths, outcome.value.ownPaths),
    };
    setState({ ...after, stepName: isSameWork(before, after) ? before.stepName : stepName, preview: null });
    return null;
  }

  const commitEdit = (edit: Edit, stepName?: string): string | null =>
    commit((work) => {
      const design = edit(work.design);
      checkLocksHold(work.design, design.grouping);
      return { ...work, design };
    }, stepName);

  function commitOrNotify(edit: Edit, stepName?: string): void {
    const refusal = commitEdit(edit, stepName);
    if (refusal) notices.notify('error', refusal);
  }

  function replaceScenario(scenario: Scenario, stepName: string): void {
    const refusal = commit((work) => withScenarioReplaced(work, scenario), stepName);
    if (refusal) notices.notify('error', refusal);
  }

  function openDesign(saved: SavedDesign, stepName = `the opening of “${nameOf(saved)}”`): boolean {
    const before = getState();
    const after = withSaved(before, saved);
    const isNew = designText(savedOf(after)) !== designText(savedOf(before));
    if (isNew) recent.beginEntry();
    commit((work) => (isNew ? after : work), stepName);
    if (isNew) successors.add(getState().design);
    const ofLocks = locksMessage(before, after);
    const ofScenario = scenarioMessage(before, after, saved);
    if (ofLocks) notices.notify('info', ofLocks);
    if (ofScenario) {
      const label = 'Keep the earlier scenario';
      notices.notify('info', ofScenario, {
        topic: SCENARIO_TOPIC,
        isPassing: true,
        action: { label, run: () => replaceScenario(before.scenario, `“${label}”`) },
      });
    }
    return isNew;
  }

  const neighbour = (direction: HistoryDirection): NamedWork | undefined =>
    history()[direction === 'undo' ? 'pastStates' : 'futureStates'].at(-1) as NamedWork | undefined;

  function nextStep(direction: HistoryDirection): HistoryStep | null {
    const other = neighbour(direction);
    if (!other) return null;
    const step = stepBetween(getState(), other);
    const later = direction === 'undo' ? getState() : other;
    return { ...step, what: later.stepName ?? step.what };
  }

  function takeOverMast(): void {
    takeOver('mast', storedMastSchema, (stored) => {
      const { work, message } = withFormerMast(workOf(getState()), settingsOfMast(stored));
      if (!deepEqual(work.scenario, getState().scenario)) setState(work);
      if (message) notices.notify('info', message, { topic: 'mast' });
    });
  }

  function restore(): void {
    history().pause();
    remember({
      name: 'own-paths',
      schema: z.object({ ownPaths: pathsSchema }),
      store,
      pick: ({ ownPaths }) => ({ ownPaths }),
      apply: ({ ownPaths }) =>
        void (ownPaths.length > 0 && setState({ ownPaths: ownChannel(ownPaths).paths })),
    });
    const saved = recent.restore();
    if (saved) setState(withSaved(getState(), saved));
    // From now on, a reload brings back this tab's own, whatever other tabs do.
    if (saved) saveForTab(keyOf('design'), designText(savedOf(getState())));
    store.subscribe((now, before) => {
      if (now.design !== before.design || now.scenario !== before.scenario) recent.save(savedOf(now));
    });
    takeOverMast();
    history().resume();
  }

  return {
    ...readable(store),
    history: readable(store.temporal),
    currentDesign: () => shownDesign(getState()),
    savedDesign: () => savedOf({ ...getState(), design: shownDesign(getState()) }),
    earlierDesigns: () =>
      history()
        .pastStates.flatMap((work) => work.design ?? [])
        .reverse(),
    cancelPreview,
    commitEdit,
    commitOrNotify,
    replaceScenario,
    openDesign,
    nextStep,
    restore,
    openPreset(preset) {
      openDesign(preset, `the preset “${nameOf(preset)}”`);
      notices.dismiss(SCENARIO_TOPIC);
    },
    previewEdit(edit) {
      const outcome = attempt(() => edit(getState().design));
      setState({ preview: outcome.ok && outcome.value !== getState().design ? outcome.value : null });
      return outcome.ok ? null : outcome.message;
    },
    supersede(edit, stepName) {
      recent.beginEntry();
      commitOrNotify(edit, stepName);
      successors.add(getState().design);
    },
    checkpoint() {
      const entry = entryOf(getState());
      const pastStates = [...history().pastStates];
      const futureStates = [...history().futureStates];
      return () => {
        setState(entry);
        store.temporal.setState({ pastStates, futureStates });
      };
    },
    changeScenario(changes, { stepName, continuesStep } = {}) {
      const before = getState().scenario;
      if (continuesStep) history().pause();
      const refusal = commit(
        (work) => withScenarioChanged(work, changes),
        continuesStep ? getState().stepName : stepName,
      );
      history().resume();
      const ofBudget = changes.channel && budgetMessage(before, getState().scenario);
      if (ofBudget) notices.notify('info', ofBudget, { topic: SCENARIO_TOPIC });
      return refusal;
    },
    stepHistory(direction) {
      cancelPreview();
      notices.dismiss(SCENARIO_TOPIC);
      const shownIn = nextStep(direction)?.view;
      if (shownIn) view.show(shownIn);
      const own = getState().design;
      const other = neighbour(direction)?.design ?? getState().design;
      if (own !== other && successors.has(direction === 'undo' ? own : other)) recent.beginEntry();
      history()[direction]();
    },
  };
}

export const workspace = createWorkspace({
  notices: noticeStore,
  view: viewStore,
  recent: recentDesigns,
  savedWork,
});
export const {
  currentDesign,
  previewEdit,
  cancelPreview,
  commitEdit,
  commitOrNotify,
  changeScenario,
  openDesign,
  stepHistory,
} = workspace;
