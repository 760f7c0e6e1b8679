// How an estimate is held against its channel.

import { type ComplexVector, energy, innerProduct } from '../numerics/complex.ts';
import { mean, range, toDb } from '../numerics/scalars.ts';
import { finish, type Steps } from '../numerics/steps.ts';
import type { Design } from '../design/design.ts';
import { createStepwiseEstimator, type Estimate } from '../estimation/estimator.ts';
import type { PowerMap } from '../estimation/inference/diffuse-part.ts';
import { release } from '../estimation/memory.ts';
import type { EstimatorOptions } from '../estimation/options.ts';
import type { Simulation } from './trial.ts';

/** The measure of each pilot's part of the two channels. */
function byPilot(
  estimated: ComplexVector,
  actual: ComplexVector,
  pilots: number,
  measure: (estimated: ComplexVector, actual: ComplexVector) => number,
): number[] {
  const span = actual.length / pilots;
  return range(pilots).map((pilot) =>
    measure(
      estimated.subarray(pilot * span, (pilot + 1) * span),
      actual.subarray(pilot * span, (pilot + 1) * span),
    ),
  );
}

function squaredError(estimated: ComplexVector, actual: ComplexVector): number {
  let error = 0;
  for (let i = 0; i < actual.length; i++) {
    const gap = estimated[i] - actual[i];
    error += gap * gap;
  }
  return error;
}

/** Their mean is the NMSE. */
function errorsByPilot(estimated: ComplexVector, actual: ComplexVector, pilots: number): number[] {
  const errors = byPilot(estimated, actual, pilots, squaredError);
  const power = energy(actual) / pilots;
  return errors.map((error) => error / power);
}

/** ‖ĥ − h‖² / ‖h‖² as a ratio, over all antennas and pilots. */
export const nmse = (estimated: ComplexVector, actual: ComplexVector): number =>
  errorsByPilot(estimated, actual, 1)[0];

function similarity(estimated: ComplexVector, actual: ComplexVector): number {
  const norms = Math.sqrt(energy(estimated)) * Math.sqrt(energy(actual));
  const { re, im } = innerProduct(estimated, actual);
  return norms > 0 ? (Math.hypot(re, im) / norms) ** 2 : 0;
}

/**
 * |ĥᴴh|² / (‖ĥ‖² ‖h‖²), as a mean over the pilots: the share of the ideal beamforming gain that a beam formed on ĥ
 * keeps. 0 for ĥ = 0.
 */
export const sgcs = (estimated: ComplexVector, actual: ComplexVector, pilots = 1): number =>
  mean(byPilot(estimated, actual, pilots, similarity));

export interface Score {
  estimate: Omit<Estimate, 'channel'>;
  clusters: PowerMap | null;
  /** This and the next two are null for an observation whose channel is not known. */
  nmseDb: number | null;
  sgcs: number | null;
  /** The error at each pilot, over the channel's mean power. */
  errorsDb: number[] | null;
  /** The estimator's own time. */
  ms: number;
}

export interface Stopwatch {
  /** A clock, in milliseconds. */
  now: () => number;
  /** The estimate is repeated for this long and its quickest run counts, because the first ones compile it. */
  repeatForMs?: number;
}

/** Runs one estimator on the simulation's observation, and holds the result against its channel. */
export function* scoreEstimator(
  design: Design,
  options: EstimatorOptions,
  simulation: Pick<Simulation, 'observation'> & Partial<Simulation>,
  { now, repeatForMs = 0 }: Stopwatch,
): Steps<Score> {
  const estimator = createStepwiseEstimator(design, options);
  const start = now();
  const findings = yield* estimator(simulation.observation);
  let ms = now() - start;
  for (let from = now(), end = from + repeatForMs; from < end; from = now()) {
    finish(estimator(simulation.observation));
    ms = Math.min(ms, now() - from);
  }
  const { channel, ...estimate } = findings.estimate;
  const [actual, { pilots = 1 }] = [simulation.channel, options];
  const score = {
    estimate,
    clusters: findings.clusters,
    nmseDb: actual ? toDb(nmse(channel, actual)) : null,
    sgcs: actual ? sgcs(channel, actual, pilots) : null,
    errorsDb: actual ? errorsByPilot(channel, actual, pilots).map(toDb) : null,
    ms,
  };
  release(channel);
  return score;
}
