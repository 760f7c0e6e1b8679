// The EDA's run behind the paper's results.

import { proxy } from 'comlink';
import { createDesign } from '../../../design/create-design.ts';
import type { Design } from '../../../design/design.ts';
import type { Outcome } from '../../../design/input-error.ts';
import type { OptimizationProgress } from '../../../grouping/optimize.ts';
import { optimizerBridge } from '../../workers/bridges.ts';

export type Search = Outcome<readonly OptimizationProgress[]>;

export const PAPER_START: Design = { ...createDesign(), name: 'Contiguous' };

/** Runs the EDA with its default settings, in a worker of its own. Null if the signal stops it. */
export async function search(design: Design, signal?: AbortSignal): Promise<Search | null> {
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
  const outcome = await (paperSearch ??= search(PAPER_START));
  if (!outcome?.ok) paperSearch = undefined;
  return outcome;
}

export const optimisedIn = (history: readonly OptimizationProgress[]): Design => ({
  ...history[history.length - 1].design,
  name: 'Optimized',
});
