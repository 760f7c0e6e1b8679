// The design for which the paper's results are shown, and the EDA's run on it.

import { proxy } from 'comlink';
import { create } from 'zustand';
import type { Design } from '../../../design/design.ts';
import { attempt, type Outcome } from '../../../design/input-error.ts';
import { createDesign } from '../../../design/create-design.ts';
import type { OptimizationProgress } from '../../../grouping/optimize.ts';
import { createSweep } from '../../../experiments/sweep.ts';
import { currentDesign } from '../../stores/design-store.ts';
import { notify } from '../../stores/notice-store.ts';
import { startRun, useRuns } from '../../stores/run-store.ts';
import { fillForm } from '../../stores/sweep-form-store.ts';
import { optimizerBridge } from '../../workers/bridges.ts';
import type { PaperResult } from './results.ts';

export type Search = Outcome<readonly OptimizationProgress[]>;

export const useSubject = create<{ isOwn: boolean }>(() => ({ isOwn: false }));

export const PAPER_START: Design = { ...createDesign(), name: 'Contiguous' };

/** Runs the EDA with its default settings, in a worker of its own. Null if the signal stops it. */
export async function search(design: Design, signal: AbortSignal): Promise<Search | null> {
  const history: OptimizationProgress[] = [];
  const report = (progress: OptimizationProgress): Promise<void> =>
    Promise.resolve(void history.push(progress));
  const bridge = optimizerBridge();
  const outcome = await bridge.run((worker) => worker.optimize(design, {}, proxy(report)), signal);
  bridge.close();
  return outcome?.ok ? { ok: true, value: history } : outcome;
}

let paperSearch: Promise<Search | null> | undefined;

/** It runs once, unless it fails. */
export async function searchPaperArray(): Promise<Search | null> {
  const outcome = await (paperSearch ??= search(PAPER_START, new AbortController().signal));
  if (!outcome?.ok) paperSearch = undefined;
  return outcome;
}

export const optimisedIn = (history: readonly OptimizationProgress[]): Design => ({
  ...history[history.length - 1].design,
  name: 'Optimised',
});

async function subjectDesign(isOwn: boolean): Promise<Outcome<Design> | null> {
  if (isOwn) return { ok: true, value: currentDesign() };
  const outcome = await searchPaperArray();
  return outcome?.ok ? { ok: true, value: optimisedIn(outcome.value) } : outcome;
}

/** A figure is drawn by its panel. A sweep fills the form, so that it can be varied, and starts. */
export async function showPaperResult(result: PaperResult): Promise<void> {
  const { title, claim } = result;
  useRuns.setState({ shown: title });
  if (!('sweep' in result)) return;
  const { isOwn } = useSubject.getState();
  const design = await subjectDesign(isOwn);
  if (!design || useRuns.getState().shown !== title || useSubject.getState().isOwn !== isOwn) return;
  const draft = design.ok ? attempt(() => createSweep(result.sweep(design.value))) : design;
  if (!draft.ok) {
    useRuns.setState({ shown: null });
    return notify('error', draft.message);
  }
  const request = {
    title,
    claim,
    axis: result.axis,
    quantity: result.quantity,
    own: isOwn ? currentDesign() : null,
  };
  fillForm(draft.value.plan, result.axis);
  await startRun(request, draft.value.plan);
}
