// What a worker does for the search. The search itself imports only the types, so that the page does not load the
// estimators' code.

import { attempt, type Outcome } from '../design/input-error.ts';
import type { Batch, BatchResult } from '../experiments/batch.ts';
import { runBatch, trialWork } from '../experiments/run-batch.ts';
import type { TrialWork } from '../experiments/tasks.ts';
import { buildCandidate, solveRelaxation } from './surrogate-search.ts';
import { estimatePaths, listSurvey, modelSurvey } from './training-paths.ts';

const trials = (batch: Batch): BatchResult => runBatch(batch, () => NaN);

const JOBS = { estimatePaths, listSurvey, modelSurvey, solveRelaxation, buildCandidate, trials };
export type Jobs = typeof JOBS;

export interface SearchJob {
  name: keyof Jobs;
  input: unknown;
}

export const performJob = ({ name, input }: SearchJob): unknown => JOBS[name](input as never);

/** A worker that runs trials also takes the search's jobs. */
export interface SearchWork extends TrialWork {
  search: (job: SearchJob) => Promise<Outcome<unknown>>;
}

export const searchWork = (now: () => number): SearchWork => ({
  ...trialWork(now),
  search: (job) => Promise.resolve(attempt(() => performJob(job))),
});
