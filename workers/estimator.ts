import { expose } from 'comlink';
import { finish } from '../src/numerics/steps.ts';
import type { Design } from '../src/design/design.ts';
import { attempt, type Outcome } from '../src/design/input-error.ts';
import type { EstimatorOptions } from '../src/estimation/options.ts';
import { compareGroupings, type Comparison } from '../src/experiments/comparison.ts';
import { boundDb, type Scenario, type Score, scoreEstimator, simulate } from '../src/experiments/trial.ts';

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
    return { boundDb: boundDb(design, scenario, simulation), pathCount: paths.length, noiseVariance };
  });
}

function throttled(report?: (share: number) => void): (share: number) => void {
  let reportedAt = now();
  return (share) => {
    if (now() - reportedAt < REPORT_EVERY_MS) return;
    reportedAt = now();
    report?.(share);
  };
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
      throttled(report),
    ),
  );
}

function compare(before: Design, after: Design, report: (share: number) => void): Outcome<Comparison> {
  return attempt(() => finish(compareGroupings(before, after), throttled(report)));
}

const api = { truth, score, compare };
export type EstimatorApi = typeof api;
expose(api);
