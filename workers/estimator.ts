import type { ComplexVector } from '../src/numerics/complex.ts';
import { toDb } from '../src/numerics/scalars.ts';
import { finish } from '../src/numerics/steps.ts';
import type { BeamKind } from '../src/design/beams.ts';
import type { Design } from '../src/design/design.ts';
import { attempt, type Outcome } from '../src/design/input-error.ts';
import { createSounding } from '../src/design/sounding.ts';
import { pilotSnrDb } from '../src/channels/link-budget.ts';
import { meanGain } from '../src/channels/observation.ts';
import type { User } from '../src/channels/user.ts';
import { release } from '../src/estimation/memory.ts';
import type { EstimatorId } from '../src/estimation/registry.ts';
import type { Scenario } from '../src/scenario/scenario.ts';
import { limitsOf, type WhyNoBound } from '../src/experiments/limits.ts';
import { type Score, scoreEstimator } from '../src/experiments/score.ts';
import { sound } from '../src/experiments/trial.ts';
import { serve } from './serve.ts';
import { throttled } from './throttle.ts';

/** A user to sound, or a measured y. The scenario names a file of channels by its label alone. */
export type Input = { scenario: Scenario; beam: BeamKind } & (
  { user: User; seed: number } | { observation: ComplexVector }
);

/** What the estimates are held against. */
export interface Truth {
  boundDb: number | WhyNoBound;
  oracleDb: number | null;
  /** 0 if the channel is only a vector. */
  pathCount: number;
  noiseVariance: number;
  /** Per antenna and pilot, after power control. */
  snrDb: number;
}

const REPORT_EVERY_MS = 50;
const now = (): number => performance.now();

/** Null for a measured y. */
function truth(design: Design, input: Input): Outcome<Truth | null> {
  return attempt(() => {
    if ('observation' in input) return null;
    const { scenario, beam, user, seed } = input;
    const sounding = createSounding(design, beam, scenario);
    const simulation = sound(user, sounding, scenario, seed);
    const snrDb = pilotSnrDb(scenario, toDb(meanGain(simulation.channel)));
    release(simulation.channel);
    const limits = limitsOf(sounding, simulation);
    const bound = limits.bound();
    const oracle = limits.oracle();
    return {
      boundDb: typeof bound === 'number' ? toDb(bound) : bound,
      oracleDb: oracle === null ? null : toDb(oracle),
      pathCount: simulation.paths.length,
      noiseVariance: simulation.noiseVariance,
      snrDb,
    };
  });
}

function score(
  design: Design,
  input: Input,
  estimator: EstimatorId,
  repeatForMs: number,
  report?: (share: number) => void,
): Outcome<Score> {
  return attempt(() => {
    const { scenario, beam } = input;
    const sounding = createSounding(design, beam, scenario);
    const given =
      'observation' in input
        ? { ...input, channel: undefined }
        : sound(input.user, sounding, scenario, input.seed);
    const scored = finish(
      scoreEstimator(design, sounding, { ...scenario, estimator }, given, { now, repeatForMs }),
      report && throttled(REPORT_EVERY_MS, report),
    );
    if (given.channel) release(given.channel);
    return scored;
  });
}

const api = { truth, score };
export type EstimatorApi = typeof api;
serve(api);
