import { bandOf } from '../design/band.ts';
import { type EstimatorOptions, optionsOf, withDefaults } from '../estimation/options.ts';
import { estimatorOf, type SavedDesign, type Scenario } from './scenario.ts';
import { settleScenario } from './settle.ts';

/** Which estimator runs, and how. The parts of a scenario replace those of the design's own. */
export interface EstimatorRequest extends Partial<Scenario>, Pick<EstimatorOptions, 'beam' | 'jointStage'> {}

/** The estimator that a sweep of the same scenario would use. */
export function settleEstimator(design: SavedDesign, request: EstimatorRequest): Required<EstimatorOptions> {
  const { beam, jointStage } = request;
  const scenario = settleScenario([design], request);
  // Only GW-SC-VBI has a joint stage, so asking for the published one chooses that estimator.
  const implied = jointStage === 'published' && !request.estimator ? 'gw-sc-vbi' : estimatorOf(scenario);
  return withDefaults({
    ...optionsOf(implied),
    ...(jointStage && { jointStage }),
    beam,
    marginDeg: scenario.marginDeg,
    ...bandOf(scenario),
  });
}
