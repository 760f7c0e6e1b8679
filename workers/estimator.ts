import { expose } from 'comlink';
import type { Design } from '../src/design/design.ts';
import { attempt, type Outcome } from '../src/design/input-error.ts';
import { runTrial, type Scenario, type Trial } from '../src/experiments/trial.ts';

function estimate(design: Design, scenario: Scenario): Outcome<Trial> {
  return attempt(() => runTrial(design, scenario, () => performance.now()));
}

export type EstimatorApi = typeof estimate;
expose(estimate);
