import { trialSeed } from '../numerics/random.ts';
import { createCombiner } from '../design/combiner.ts';
import { antennaCount, type Design } from '../design/design.ts';
import type { Draw } from '../channels/imported.ts';
import { createEstimator, type Estimator } from '../estimation/estimator.ts';
import type { EstimatorOptions } from '../estimation/options.ts';
import { isQuick } from '../estimation/registry.ts';
import { boundOf, nmse, type Scenario, simulateWith } from './trial.ts';

/** All that a trial depends on, but its index. */
export interface TrialSetup {
  design: Design;
  scenario: Scenario & Required<Pick<Scenario, 'seed' | 'beam'>>;
  /** The digest of the imported channels, if they stand in for the scenario's source. */
  imported?: string;
  options: Required<EstimatorOptions>;
  /** Whether to compute the bound, which takes a fifth of a trial's time. */
  withBound: boolean;
}

/** The trials first, first + stride, …: `count` of them. */
export interface Batch {
  setup: TrialSetup;
  first: number;
  stride: number;
  count: number;
  /** Each trial's imported channel, so that a worker is never sent a whole file. */
  draws?: Draw[];
}

/** An entry for each trial. Single precision hides the last bits, in which JavaScript engines differ. */
export interface Samples {
  /** The NMSE as a ratio, or NaN where the trial failed. */
  errors: Float32Array;
  /** The channel CRB as a ratio, or NaN where there is none. */
  bounds: Float32Array;
  /** The estimator's own time. */
  ms: Float32Array;
}
export const SAMPLE_KINDS = ['errors', 'bounds', 'ms'] as const;

export const emptySamples = (count: number): Samples => ({
  errors: new Float32Array(count),
  bounds: new Float32Array(count),
  ms: new Float32Array(count),
});

export interface BatchResult {
  samples: Samples;
  /** Why a trial failed, if one did. */
  failure: string | null;
  /** The whole batch's time. */
  elapsedMs: number;
}

const MOST_KEPT_ESTIMATORS = 12;
const MOST_KEPT_ANTENNAS = 20_000;
/** Least recently used first. A new one costs more than its set-up: V8 drops its compiled code with the old one. */
const keptEstimators = new Map<string, Estimator>();

function estimatorFor({ design, options }: TrialSetup): Estimator {
  const key = JSON.stringify([design, options]);
  const estimator = keptEstimators.get(key) ?? createEstimator(design, options);
  keptEstimators.delete(key);
  const isSmall = isQuick(options.estimator) && antennaCount(design.array) <= MOST_KEPT_ANTENNAS;
  if (isSmall) keptEstimators.set(key, estimator);
  for (const oldest of [...keptEstimators.keys()].slice(0, -MOST_KEPT_ESTIMATORS))
    keptEstimators.delete(oldest);
  return estimator;
}

/** A trial's result depends on the setup and its index alone, never on the batch that it ran in. */
export function runBatch({ setup, first, stride, count, draws }: Batch, now: () => number): BatchResult {
  const start = now();
  const { design, scenario, withBound } = setup;
  const combiner = createCombiner(design, scenario.beam);
  const estimate = estimatorFor(setup);
  const samples = emptySamples(count);
  let failure: string | null = null;
  for (let i = 0; i < count; i++) {
    const seed = trialSeed(scenario.seed, first + i * stride);
    samples.bounds[i] = samples.ms[i] = NaN;
    try {
      const simulation = simulateWith(design, combiner, { ...scenario, ...draws?.[i], seed });
      if (withBound) samples.bounds[i] = boundOf(combiner, simulation) ?? NaN;
      const from = now();
      const { channel } = estimate(simulation.observation);
      samples.ms[i] = now() - from;
      samples.errors[i] = nmse(channel, simulation.channel);
      if (!Number.isFinite(samples.errors[i])) throw new Error('The estimate is not finite.');
    } catch (error) {
      samples.errors[i] = NaN;
      failure ??= error instanceof Error ? error.message : String(error);
    }
  }
  return { samples, failure, elapsedMs: now() - start };
}
