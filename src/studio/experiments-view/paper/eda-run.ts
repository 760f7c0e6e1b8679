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
  const report = (progress: OptimizationProgress): Promise<void> => {
    history.push(progress);
    return Promise.resolve();
  };
  const bridge = optimizerBridge();
  const outcome = await bridge.run((worker) => worker.optimize(design, {}, proxy(report)), signal);
  bridge.close();
  return outcome?.ok ? { ok: true, value: history } : outcome;
}

let paperSearch: Promise<Search | null> | undefined;

/** The search runs once, and again only after a failure. */
export async function searchPaperArray(): Promise<Search | null> {
  paperSearch ??= search(PAPER_START);
  const outcome = await paperSearch;
  if (!outcome?.ok) paperSearch = undefined;
  return outcome;
}

export const optimizedIn = (history: readonly OptimizationProgress[]): Design => ({
  ...history[history.length - 1].design,
  name: 'Optimized',
});
