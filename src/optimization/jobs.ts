// The search as rounds of jobs. Any worker can do any job, and each round's results come back in the order of its
// jobs, so the design never depends on how many workers there are.

import { type Batch, runBatch } from '../experiments/batch.ts';
import { candidateFrom, outlineFrom } from './candidates.ts';
import { estimatedPaths, listHistogram, modelHistogram } from './training-paths.ts';

/** A failed trial counts as 0 dB, as in a sweep. */
const errorsOf = (batch: Batch): Float32Array =>
  runBatch(batch, () => NaN).samples.errors.map((error) => (Number.isNaN(error) ? 1 : error));

const JOBS = { estimatedPaths, listHistogram, modelHistogram, outlineFrom, candidateFrom, errorsOf };
export type Jobs = typeof JOBS;

export interface Job {
  name: keyof Jobs;
  input: unknown;
}

export const perform = ({ name, input }: Job): unknown => JOBS[name](input as never);
