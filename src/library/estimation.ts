// The library's estimators, alone and in a sweep.

import * as z from 'zod';
import { recordOf } from '../numerics/collections.ts';
import { createEstimator as create, type Estimator } from '../estimation/estimator.ts';
import { JOINT_STAGES } from '../estimation/options.ts';
import { type EstimatorRequest, settleEstimator } from '../scenario/estimator-options.ts';
import type { SavedDesign } from '../scenario/scenario.ts';
import { SWEPT_KEYS } from '../scenario/settings.ts';
import { runSweep as run, type SweepOptions } from '../experiments/run-sweep.ts';
import type { SweepPoint } from '../experiments/summary.ts';
import { oneOf } from '../documents/scenario-schema.ts';
import { argument, keyedArgument } from './argument.ts';
import {
  beam,
  designArgument,
  designsArgument,
  estimator,
  number,
  oneOrMany,
  options,
  phaseBits,
  SCENARIO,
  vector,
} from './schemas.ts';

const estimatorOptions = options({ ...SCENARIO, beam, jointStage: oneOf(JOINT_STAGES) });

/** Does the design's set-up once, and returns the function that estimates each channel. */
export function createEstimator(design: SavedDesign, options: EstimatorRequest = {}): Estimator {
  const saved = designArgument(design);
  const estimate = create(saved, settleEstimator(saved, keyedArgument('options', estimatorOptions, options)));
  return (observation) => estimate(argument('observation', vector, observation));
}

/** `performance.now` itself throws when it is called without its object. */
function isClock(now: unknown): boolean {
  try {
    return typeof (now as () => unknown)() === 'number';
  } catch {
    return false;
  }
}

const sweepOptions = options({
  ...SCENARIO,
  ...recordOf(SWEPT_KEYS, (key) => oneOrMany(SCENARIO[key])),
  estimators: oneOrMany(estimator).nullable(),
  beams: oneOrMany(beam),
  groups: oneOrMany(number),
  subarraySize: oneOrMany(number),
  phaseBits: oneOrMany(phaseBits),
  trials: number,
  seed: number,
  now: z.custom<() => number>(isClock, 'a function that gives milliseconds, such as () => performance.now()'),
});

/** Runs a Monte Carlo sweep in this thread. Its figures are those of the `sweep` command. */
export const runSweep = (designs: readonly SavedDesign[], options: SweepOptions = {}): SweepPoint[] =>
  run(designsArgument(designs), keyedArgument('options', sweepOptions, options));
