// The library's estimators, alone and in a sweep.

import * as z from 'zod';
import { once, recordOf } from '../numerics/collections.ts';
import type { ComplexVector } from '../numerics/complex.ts';
import { type BeamKind, type BeamName, chooseBeam, type Rival } from '../design/beams.ts';
import { createSounding } from '../design/sounding.ts';
import type { Estimator } from '../estimation/estimate.ts';
import { createEstimator as create } from '../estimation/estimator.ts';
import { createFitCheck } from '../estimation/fit-check/fit-check.ts';
import type { Contender, EstimatorId } from '../estimation/registry.ts';
import { type EstimatorRequest, JOINT_STAGES, settleEstimator } from '../scenario/estimator-options.ts';
import type { SavedDesign } from '../scenario/scenario.ts';
import { SWEPT_KEYS } from '../scenario/settings.ts';
import { singleBeam } from '../experiments/rival-tilts.ts';
import { runSweep as run } from '../experiments/run-sweep.ts';
import type { SweepPoint } from '../experiments/summary.ts';
import type { SweepRequest } from '../experiments/sweep-request.ts';
import { oneOf } from '../documents/scenario-schema.ts';
import { number } from '../documents/schema-parts.ts';
import { argument, keyedArgument, namingOptions } from './argument.ts';
import { type OwnEstimator, ownEstimator } from './own-estimator.ts';
import {
  beam,
  type BeamOptions,
  designArgument,
  designsArgument,
  either,
  estimator,
  oneOrMany,
  options,
  phaseBits,
  SCENARIO,
  vector,
  weights,
} from './schemas.ts';

/** Which estimator runs, and the beam that y was measured with. */
export type EstimatorOptions = EstimatorRequest & BeamOptions;

const estimatorOptions = options({ ...SCENARIO, beam, weights, jointStage: oneOf(JOINT_STAGES) });

/** Does the design's set-up once, and returns the function that estimates each channel. */
export function createEstimator(design: SavedDesign, options: EstimatorOptions = {}): Estimator {
  const saved = designArgument(design);
  const { beam, weights, ...request } = keyedArgument('options', estimatorOptions, options);
  const scenario = namingOptions(() => settleEstimator(saved, request));
  const sounding = createSounding(
    saved,
    singleBeam(saved.array, scenario, chooseBeam(beam, weights)),
    scenario,
  );
  const estimate = create(saved, sounding, scenario);
  const check = once(() => createFitCheck(saved, sounding, scenario));
  return (observation) => {
    const y = argument('observation', vector, observation).slice();
    // The check takes about as long as a quick estimate, so it waits until the warning is read.
    const warning = once(() => check()(y));
    return {
      ...estimate(y),
      get warning() {
        return warning();
      },
    };
  };
}

/** A sweep's lists and settings. They replace those of the designs' own scenarios. */
export interface SweepOptions<Beams extends BeamKind | Rival = BeamKind> extends Omit<
  SweepRequest,
  'beams' | 'estimator' | 'estimators' | 'ownBeam'
> {
  /** Default `group-wise`. */
  beams?: Beams | readonly Beams[];
  /** Null, the default, gives each point the estimator that suits its channel and its pilots. */
  estimators?: EstimatorId | readonly EstimatorId[] | null;
  /** Used if `estimators` is left out. */
  estimator?: EstimatorId | null;
  /** A clock in milliseconds, such as `() => performance.now()`. Without one, `medianMs` is null. */
  now?: () => number;
}

/** As `SweepOptions`, with estimators or a combiner of your own. */
export interface OwnSweepOptions extends Omit<SweepOptions, 'beams' | 'estimator' | 'estimators'> {
  beams?: BeamName | readonly BeamName[];
  estimators?: EstimatorId | OwnEstimator | readonly (EstimatorId | OwnEstimator)[] | null;
  estimator?: EstimatorId | OwnEstimator | null;
  /** One for each element. They join the beams as `own`. */
  weights?: ComplexVector;
}

/** One point's figures, where its beam and its estimator are ours. */
export interface BuiltInPoint<Beams extends BeamKind | Rival = BeamKind> extends SweepPoint {
  beam: Beams;
  estimator: EstimatorId;
}

/** `performance.now` itself throws when it is called without its object. */
function isClock(now: unknown): boolean {
  try {
    return typeof (now as () => unknown)() === 'number';
  } catch {
    return false;
  }
}

const contender = either<Contender>((value) => (typeof value === 'string' ? estimator : ownEstimator));

const sweepOptions = options({
  ...SCENARIO,
  ...recordOf(SWEPT_KEYS, (key) => oneOrMany(SCENARIO[key])),
  estimator: contender.nullable(),
  estimators: oneOrMany(contender).nullable(),
  weights,
  beams: oneOrMany(beam),
  symbols: number,
  userPowerDbm: either<number | number[] | null>((value) =>
    Array.isArray(value) ? z.array(number) : SCENARIO.userPowerDbm,
  ),
  groups: oneOrMany(number),
  subarraySize: oneOrMany(number),
  phaseBits: oneOrMany(phaseBits),
  trials: number,
  seed: number,
  now: z.custom<() => number>(isClock, 'a function that gives milliseconds, such as () => performance.now()'),
});

/** Runs a Monte Carlo sweep in this thread. Its figures are those of the `sweep` command. */
export function runSweep(
  designs: readonly SavedDesign[],
  options?: SweepOptions & { weights?: undefined },
): BuiltInPoint[];
export function runSweep(
  designs: readonly SavedDesign[],
  options: SweepOptions<BeamKind | Rival> & { weights?: undefined },
): BuiltInPoint<BeamKind | Rival>[];
export function runSweep(designs: readonly SavedDesign[], options: OwnSweepOptions): SweepPoint[];
export function runSweep(designs: readonly SavedDesign[], options: OwnSweepOptions = {}): SweepPoint[] {
  const saved = designsArgument(designs);
  const { now = () => NaN, weights, ...request } = keyedArgument('options', sweepOptions, options);
  return namingOptions(() => run(saved, { ...request, ownBeam: weights } as SweepRequest, now));
}
