// The design for which the paper's results are shown.

import * as z from 'zod';
import { createStore } from 'zustand';
import { once } from '../../../numerics/collections.ts';
import { attempt, type Outcome } from '../../../design/input-error.ts';
import { type SavedDesign, sectorOf } from '../../../scenario/scenario.ts';
import { createSweep } from '../../../experiments/sweep.ts';
import { type Readable, readable } from '../../browser/readable.ts';
import { type NoticeStore, noticeStore } from '../../notices/notice-store.ts';
import { type SavedWork, savedWork } from '../../storage/saved-work.ts';
import { type Workspace, workspace } from '../../workspace/workspace-store.ts';
import { type SweepFormStore, sweepFormStore } from '../form/sweep-form-store.ts';
import { type RunStore, runStore } from '../run-store.ts';
import { optimizedIn, type Search, searchPaperArray } from './eda-run.ts';
import type { PaperResult } from './results.ts';

interface PaperStore extends Readable<{ isForOwnDesign: boolean }> {
  chooseDesign: (isForOwnDesign: boolean) => void;
  /** A figure is drawn by its panel. A sweep fills the form, so that it can be varied, and starts. */
  show: (result: PaperResult) => Promise<void>;
  /**
   * The view calls this when it opens, because the first screen does not load this store. Only the first call counts.
   */
  restore: () => void;
}

interface Parts {
  workspace: Workspace;
  runs: RunStore;
  form: SweepFormStore;
  notices: NoticeStore;
  savedWork: SavedWork;
  searchPaperArray: () => Promise<Search | null>;
}

export function createPaperStore({
  workspace: work,
  runs,
  form,
  notices,
  savedWork: { remember },
  searchPaperArray: searchOnce,
}: Parts): PaperStore {
  const store = createStore(() => ({ isForOwnDesign: false }));

  /**
   * The design to judge. The paper's channel is always the sparse one, but the user's design keeps the scenario's
   * sector.
   */
  async function judged(isOwn: boolean): Promise<Outcome<SavedDesign> | null> {
    const design = work.currentDesign();
    if (isOwn)
      return { ok: true, value: { ...design, scenario: sectorOf(design, work.getState().scenario) } };
    const outcome = await searchOnce();
    return outcome?.ok ? { ok: true, value: optimizedIn(outcome.value) } : outcome;
  }

  return {
    ...readable(store),
    chooseDesign: (isForOwnDesign) => store.setState({ isForOwnDesign }),
    restore: once(() =>
      remember({
        name: 'paper-results',
        schema: z.object({ isForOwnDesign: z.boolean('true or false') }),
        store,
        pick: (state) => state,
        apply: store.setState,
      }),
    ),
    async show(result) {
      const { title, claim } = result;
      runs.showPaperResult(title);
      if (!('sweep' in result)) return;
      const { isForOwnDesign: isOwn } = store.getState();
      const design = await judged(isOwn);
      if (!design || runs.getState().shown !== title || store.getState().isForOwnDesign !== isOwn) return;
      const draft = design.ok ? attempt(() => createSweep(result.sweep(design.value))) : design;
      if (!draft.ok) {
        runs.showPaperResult(null);
        return notices.notify('error', draft.message);
      }
      const { axis, quantity } = result;
      form.fill(draft.value.plan, axis);
      await runs.start(
        { title, claim, axis, quantity, own: isOwn ? work.currentDesign() : null },
        draft.value.plan,
      );
    },
  };
}

export const paperStore = createPaperStore({
  workspace,
  runs: runStore,
  form: sweepFormStore,
  notices: noticeStore,
  savedWork,
  searchPaperArray,
});
