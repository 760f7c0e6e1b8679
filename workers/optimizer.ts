import type { Design } from '../src/design/design.ts';
import { attempt, type Outcome } from '../src/design/input-error.ts';
import { type OptimizationProgress, optimizeGrouping } from '../src/grouping/optimize.ts';
import type { OptimizeOptions } from '../src/grouping/settings.ts';
import { serve } from './serve.ts';

function optimize(
  design: Design,
  options: OptimizeOptions,
  report: (progress: OptimizationProgress) => Promise<void>,
): Promise<Outcome<void>> {
  // Reports travel on a channel of their own, so the result waits until all have arrived.
  const reports: Promise<void>[] = [];
  const outcome = attempt(() => {
    for (const progress of optimizeGrouping(design, options)) reports.push(report(progress));
  });
  return Promise.all(reports).then(() => outcome);
}

const api = { optimize };
export type OptimizerApi = typeof api;
serve(api);
