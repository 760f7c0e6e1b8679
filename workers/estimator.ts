import type { ComplexVector } from '../src/numerics/complex.ts';
import { toDb } from '../src/numerics/scalars.ts';
import { finish } from '../src/numerics/steps.ts';
import { bandOf } from '../src/design/band.ts';
import { createCombiner } from '../src/design/combiner.ts';
import type { Design } from '../src/design/design.ts';
import { attempt, type Outcome } from '../src/design/input-error.ts';
import { release } from '../src/estimation/memory.ts';
import type { EstimatorOptions } from '../src/estimation/options.ts';
import { limitsOf, type WhyNoBound } from '../src/experiments/limits.ts';
import { type Score, scoreEstimator } from '../src/experiments/score.ts';
import { simulate, type SimulationOptions } from '../src/experiments/trial.ts';
import { serve } from './serve.ts';
import { throttled } from './throttle.ts';

/** A channel to simulate, or a measured y. */
export type Input = SimulationOptions | { observation: ComplexVector };

/** What the estimates are held against. */
export interface Truth {
  boundDb: number | WhyNoBound;
  oracleDb: number | null;
  /** 0 if the channel is only a vector. */
  pathCount: number;
  noiseVariance: number;
}

const REPORT_EVERY_MS = 50;
const now = (): number => performance.now();

/** Null for a measured y. */
function truth(design: Design, input: Input): Outcome<Truth | null> {
  return attempt(() => {
    if ('observation' in input) return null;
    const simulation = simulate(design, input);
    const { paths, noiseVariance } = simulation;
    const limits = limitsOf(createCombiner(design, input.beam), simulation, bandOf(input));
    release(simulation.channel);
    const [bound, oracle] = [limits.bound(), limits.oracle()];
    return {
      boundDb: typeof bound === 'number' ? toDb(bound) : bound,
      oracleDb: oracle === null ? null : toDb(oracle),
      pathCount: paths.length,
      noiseVariance,
    };
  });
}

function score(
  design: Design,
  input: Input,
  options: EstimatorOptions,
  repeatForMs: number,
  report?: (share: number) => void,
): Outcome<Score> {
  return attempt(() => {
    const given = 'observation' in input ? { ...input, channel: undefined } : simulate(design, input);
    const scored = finish(
      scoreEstimator(design, options, given, { now, repeatForMs }),
      report && throttled(REPORT_EVERY_MS, report),
    );
    if (given.channel) release(given.channel);
    return scored;
  });
}

const api = { truth, score };
export type EstimatorApi = typeof api;
serve(api);
