import { expose } from 'comlink';
import { toDb } from '../src/numerics/scalars.ts';
import { finish } from '../src/numerics/steps.ts';
import { createCombiner } from '../src/design/combiner.ts';
import type { Design } from '../src/design/design.ts';
import { attempt, type Outcome } from '../src/design/input-error.ts';
import type { EstimatorOptions } from '../src/estimation/options.ts';
import { boundOf, type Scenario, type Score, scoreEstimator, simulate } from '../src/experiments/trial.ts';
import { throttled } from './throttle.ts';

/** What the estimates are held against. */
export interface Truth {
  boundDb: number | null;
  pathCount: number;
  noiseVariance: number;
}

const REPORT_EVERY_MS = 50;
const now = (): number => performance.now();

function truth(design: Design, scenario: Scenario): Outcome<Truth> {
  return attempt(() => {
    const simulation = simulate(design, scenario);
    const { paths, noiseVariance } = simulation;
    const bound = boundOf(createCombiner(design, scenario.beam), simulation);
    return { boundDb: bound === null ? null : toDb(bound), pathCount: paths.length, noiseVariance };
  });
}

function score(
  design: Design,
  scenario: Scenario,
  options: EstimatorOptions,
  repeatForMs: number,
  report?: (share: number) => void,
): Outcome<Score> {
  return attempt(() =>
    finish(
      scoreEstimator(design, options, simulate(design, scenario), { now, repeatForMs }),
      report && throttled(REPORT_EVERY_MS, report),
    ),
  );
}

const api = { truth, score };
export type EstimatorApi = typeof api;
expose(api);
