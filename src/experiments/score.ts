// One trial looked at closely, as the Estimate view does: in steps, and with what the estimator found.

import type { ComplexVector } from '../numerics/complex.ts';
import { toDb } from '../numerics/scalars.ts';
import { finish, type Steps } from '../numerics/steps.ts';
import type { Design } from '../design/design.ts';
import type { Sounding } from '../design/sounding.ts';
import type { LinkBudget } from '../channels/link-budget.ts';
import type { Estimate } from '../estimation/estimate.ts';
import { createStepwiseEstimator, type EstimatorChoice } from '../estimation/estimator.ts';
import { createFitCheck } from '../estimation/fit-check/fit-check.ts';
import type { PowerMap } from '../estimation/inference/diffuse-part.ts';
import { release } from '../estimation/memory.ts';
import { errorsByPilot } from './accuracy.ts';
import { type Figures, figuresOfEstimate } from './measures.ts';
import { serviceOf } from './serving.ts';

export interface Score {
  estimate: Omit<Estimate, 'channel'>;
  clusters: PowerMap | null;
  /** This and the next are null for an observation whose channel is not known. */
  figures: Figures | null;
  /** The error at each pilot, over the channel's mean power. */
  errorsDb: number[] | null;
  /** The estimator's own time. */
  ms: number;
}

export interface Stopwatch {
  /** A clock, in milliseconds. */
  now: () => number;
  /** The estimate is repeated for this long and its quickest run counts, because the first ones compile it. */
  repeatForMs: number;
}

/** The clocks of Firefox and Safari tick once a millisecond, so quick runs are timed together for this long. */
const LAP_MS = 5;

function quickestMs(firstMs: number, run: () => void, { now, repeatForMs }: Stopwatch): number {
  const laps = firstMs < LAP_MS && repeatForMs > 0 ? [] : [firstMs];
  for (let from = now(), end = from + repeatForMs; from < end; from = now()) {
    let runs = 0;
    do {
      run();
      runs++;
    } while (now() - from < LAP_MS);
    laps.push((now() - from) / runs);
  }
  return Math.min(...laps);
}

/** Runs one estimator on an observation, and measures the result against the channel if that is known. */
export function* scoreEstimator(
  design: Design,
  sounding: Sounding,
  choice: EstimatorChoice & LinkBudget,
  { observation, channel: actual }: { observation: ComplexVector; channel?: ComplexVector },
  stopwatch: Stopwatch,
): Steps<Score> {
  const { now } = stopwatch;
  const estimator = createStepwiseEstimator(design, sounding, choice);
  const start = now();
  const findings = yield* estimator(observation);
  const ms = quickestMs(now() - start, () => finish(estimator(observation)), stopwatch);
  const { channel, ...estimate } = findings.estimate;
  // The check looks for faults of a real measurement, so a simulated y does not need it.
  const warning = actual ? undefined : createFitCheck(design, sounding, choice)(observation);
  const score = {
    estimate: warning ? { ...estimate, warning } : estimate,
    clusters: findings.clusters,
    figures: actual
      ? figuresOfEstimate({
          judged: { estimated: channel, actual, sounding, ms },
          service: serviceOf(sounding, choice, actual, { estimated: channel }),
        })
      : null,
    errorsDb: actual ? errorsByPilot(channel, actual, sounding.pilots).map(toDb) : null,
    ms,
  };
  release(channel);
  return score;
}
