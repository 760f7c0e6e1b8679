// The entry point of a worker thread.

import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import type { Design } from '../design/design.ts';
import { attempt, type Outcome } from '../design/input-error.ts';
import { type OptimizationProgress, optimizeGrouping } from '../grouping/optimize.ts';
import type { OptimizeOptions } from '../grouping/settings.ts';
import { type SearchWork, searchWork } from '../optimization/jobs.ts';

export interface ThreadWork extends SearchWork {
  /** Runs one stage of the thread's search for low side lobes. The first call starts the search, and null marks its end. */
  nextStage: (design: Design, options: OptimizeOptions) => Promise<Outcome<OptimizationProgress | null>>;
}

let stages: Generator<OptimizationProgress, void> | undefined;

const work: ThreadWork = {
  ...searchWork(() => performance.now()),
  nextStage: (design, options) =>
    Promise.resolve(attempt(() => (stages ??= optimizeGrouping(design, options)).next().value ?? null)),
};

if (parentPort) expose(work, nodeEndpoint(parentPort));
