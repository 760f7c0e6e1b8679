import type { ComplexVector } from '../src/numerics/complex.ts';
import { toDb } from '../src/numerics/scalars.ts';
import { finish } from '../src/numerics/steps.ts';
import { createCombiner } from '../src/design/combiner.ts';
import type { Design } from '../src/design/design.ts';
import { attempt, type Outcome } from '../src/design/input-error.ts';
import type { EstimatorOptions } from '../src/estimation/options.ts';
import { boundOf, type Scenario, type Score, scoreEstimator, simulate } from '../src/experiments/trial.ts';
import { serve } from './serve.ts';
import { throttled } from './throttle.ts';

/** A channel to simulate, or a measured y. */
export type Subject = Scenario | { observation: ComplexVector };

/** What the estimates are held against. */
export interface Truth {
  boundDb: number | null;
  /** 0 if the channel is only a vector. */
  pathCount: number;
  noiseVariance: number;
}

const REPORT_EVERY_MS = 50;
const now = (): number => performance.now();

/** Null for a measured y. */
function truth(design: Design, subject: Subject): Outcome<Truth | null> {
  return attempt(() => {
    if ('observation' in subject) return null;
    const simulation = simulate(design, subject);
    const { paths, noiseVariance } = simulation;
    const bound = boundOf(createCombiner(design, subject.beam), simulation);
    return { boundDb: bound === null ? null : toDb(bound), pathCount: paths.length, noiseVariance };
  });
}

function score(
  design: Design,
  subject: Subject,
  options: EstimatorOptions,
  repeatForMs: number,
  report?: (share: number) => void,
): Outcome<Score> {
  return attempt(() =>
    finish(
      scoreEstimator(design, options, 'observation' in subject ? subject : simulate(design, subject), {
        now,
        repeatForMs,
      }),
      report && throttled(REPORT_EVERY_MS, report),
    ),
  );
}

const api = { truth, score };
export type EstimatorApi = typeof api;
serve(api);
