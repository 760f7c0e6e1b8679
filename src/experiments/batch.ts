import QuickLRU from 'quick-lru';
import { cached, recordOf } from '../numerics/collections.ts';
import { trialSeed } from '../numerics/random.ts';
import { bandOf } from '../design/band.ts';
import type { BeamKind } from '../design/beams.ts';
import { createCombiner } from '../design/combiner.ts';
import { antennaCount, type Design } from '../design/design.ts';
import { designFingerprint } from '../design/fingerprint.ts';
import type { Draw } from '../channels/imported.ts';
import { createEstimator, type Estimator } from '../estimation/estimator.ts';
import { release } from '../estimation/memory.ts';
import { optionsOf } from '../estimation/options.ts';
import { isQuick } from '../estimation/registry.ts';
import { estimatorOf, type Scenario } from '../scenario/scenario.ts';
import { limitsOf } from './limits.ts';
import { nmse, sgcs } from './score.ts';
import { drawOf, simulateWith } from './trial.ts';

/** All that a trial depends on, but its index. */
export interface TrialSetup {
  design: Design;
  /** A file's channels are named by their label alone. */
  scenario: Scenario;
  beam: BeamKind;
  seed: number;
  withEstimate: boolean;
  /** The bound takes a fifth of a trial's time. */
  withBound: boolean;
  /** The trials from this index on have no ray oracle. */
  oracleTrials: number;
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
  /** The ray oracle's NMSE as a ratio, or NaN where it is not computed. */
  oracles: Float32Array;
  /** 0 where the trial failed. */
  sgcs: Float32Array;
}
export const SAMPLE_KINDS = ['errors', 'bounds', 'ms', 'oracles', 'sgcs'] as const;

export const emptySamples = (count: number): Samples =>
  recordOf(SAMPLE_KINDS, () => new Float32Array(count).fill(NaN));

export interface BatchResult {
  samples: Samples;
  /** Why a trial failed, if one did. */
  failure: string | null;
  /** The whole batch's time. */
  elapsedMs: number;
}

const MOST_KEPT_ANTENNAS = 20_000;
/** A new one costs more than its set-up: V8 drops its compiled code with the old one. */
const keptEstimators = new QuickLRU<string, Estimator>({ maxSize: 8 });

function estimatorFor({ design, scenario, beam }: TrialSetup): Estimator {
  const id = estimatorOf(scenario);
  const options = { ...optionsOf(id), beam, marginDeg: scenario.marginDeg, ...bandOf(scenario) };
  const create = (): Estimator => createEstimator(design, options);
  const isSmall = isQuick(id) && antennaCount(design.array) <= MOST_KEPT_ANTENNAS;
  return isSmall
    ? cached(keptEstimators, designFingerprint(design) + JSON.stringify(options), create)
    : create();
}

/** A trial's result depends on the setup and its index alone, never on the batch that it ran in. */
export function runBatch({ setup, first, stride, count, draws }: Batch, now: () => number): BatchResult {
  const start = now();
  const { design, scenario } = setup;
  const combiner = createCombiner(design, setup.beam);
  const estimate = setup.withEstimate ? estimatorFor(setup) : null;
  const samples = emptySamples(count);
  let failure: string | null = null;
  for (let i = 0, trial = first; i < count; i++, trial += stride) {
    try {
      const simulation = simulateWith(
        design,
        combiner,
        drawOf(scenario, trialSeed(setup.seed, trial), draws?.[i]),
      );
      const limits = limitsOf(combiner, simulation, scenario);
      const bound = setup.withBound && limits.bound();
      if (typeof bound === 'number') samples.bounds[i] = bound;
      if (trial < setup.oracleTrials) samples.oracles[i] = limits.oracle() ?? NaN;
      if (estimate) {
        const from = now();
        const { channel } = estimate(simulation.observation);
        samples.ms[i] = now() - from;
        samples.errors[i] = nmse(channel, simulation.channel);
        if (!Number.isFinite(samples.errors[i])) throw new Error('The estimate is not finite.');
        samples.sgcs[i] = sgcs(channel, simulation.channel, scenario.pilots);
        release(channel);
      }
      release(simulation.channel);
    } catch (error) {
      samples.errors[i] = NaN;
      samples.sgcs[i] = 0;
      failure ??= error instanceof Error ? error.message : String(error);
    }
  }
  return { samples, failure, elapsedMs: now() - start };
}
