import { checkBand } from '../design/band.ts';
import { InputError } from '../design/input-error.ts';
import { checkPilots } from '../estimation/capacity.ts';
import type { EstimatorId, EstimatorName } from '../estimation/registry.ts';
import { modelOf } from './channel-models.ts';
import { estimatorOf, type SavedDesign, type Scenario, type ScenarioParts } from './scenario.ts';
import { checkSettings } from './setting-checks.ts';
import { settleScenario } from './settle.ts';

export const JOINT_STAGES = ['residual', 'published'] as const;

/** Which estimator runs, and how. The parts of a scenario replace those of the design's own. */
export interface EstimatorRequest extends ScenarioParts {
  /**
   * For `gw-sc-vbi`. `published` admits paths from the groups' candidates alone, as the paper does.
   * With the default, `residual`, each group works on what the others leave, and the whole grid is searched too.
   */
  jointStage?: (typeof JOINT_STAGES)[number];
}

/** The estimator's name in `estimate` and `createEstimator`, where the joint stage is a separate option. */
export const withoutJointStage = (id: EstimatorId): EstimatorName =>
  id === 'gw-sc-vbi-published' ? 'gw-sc-vbi' : id;

function chosenEstimator({ estimator, jointStage }: EstimatorRequest, scenario: Scenario): EstimatorId {
  if (!jointStage) return estimatorOf(scenario);
  if (jointStage === 'residual') return withoutJointStage(estimatorOf(scenario));
  // Only GW-SC-VBI has a joint stage, so asking for the published one chooses that estimator.
  if (!estimator || withoutJointStage(estimator) === 'gw-sc-vbi') return 'gw-sc-vbi-published';
  throw new InputError(`${estimator} has no joint stage. Use gw-sc-vbi, or leave the joint stage out.`);
}

/** The scenario, with the estimator that a sweep of it would use. Throws an InputError if that cannot work. */
export function settleEstimator(
  design: SavedDesign,
  request: EstimatorRequest,
): Scenario & { estimator: EstimatorId } {
  const scenario = settleScenario([design], request);
  const estimator = chosenEstimator(request, scenario);
  checkSettings(scenario, modelOf(scenario.channel));
  checkBand(scenario);
  checkPilots(estimator, scenario.pilots);
  return { ...scenario, estimator };
}
