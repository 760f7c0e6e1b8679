// The jobs that turn the training users' channels into the surrogate's survey. A model's paths are drawn, a file's are
// read, and a matrix's are estimated. This is our addition.

import { trialSeed } from '../numerics/random.ts';
import { asinDeg, clamp, range } from '../numerics/scalars.ts';
import { type Design, type MeasuredObjective, polarizationsOf } from '../design/design.ts';
import { createSounding } from '../design/sounding.ts';
import { atPorts } from '../channels/polarization.ts';
import type { User } from '../channels/user.ts';
import { createEstimator } from '../estimation/estimator.ts';
import { modelOf } from '../scenario/channel-models.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { settleScenario } from '../scenario/settle.ts';
import { sound } from '../experiments/trial.ts';
import type { SurveyedPath } from './surrogate/served-paths.ts';
import { type Survey, surveyOf, type SurveyRequest } from './surrogate/survey.ts';

/** A model's channels are drawn until they hold about this many paths. */
const MODEL_PATHS = 30_000;
/**
 * In a cell, the few users who are weak or far off the beams set the loss. The usual number of users includes some
 * hundreds of them.
 */
const CELL_USERS_FOR_LOSS = { usual: 4000, least: 250, most: 16_000 };
const PATH_FIELDS = 4;

export function modelSurvey({
  design,
  scenario,
  objective,
  effort,
  seed,
}: {
  design: Design;
  scenario: Scenario;
  objective: MeasuredObjective;
  effort: number;
  seed: number;
}): Survey {
  const { draw, mostPaths, isCell } = modelOf(scenario.channel);
  const { usual, least, most } = CELL_USERS_FOR_LOSS;
  const users = Math.ceil(
    isCell && objective === 'loss' ? clamp(effort * usual, least, most) : MODEL_PATHS / mostPaths(scenario),
  );
  const pathsOf = (index: number): readonly SurveyedPath[] => {
    const userSeed = trialSeed(seed, index);
    return atPorts(draw(scenario, userSeed), polarizationsOf(design.array), userSeed);
  };
  return surveyOf({ design, budget: scenario, objective, isSample: false }, users, pathsOf);
}

/** Each path's azimuth, elevation, power and delay in turn. A typed array reaches a worker far sooner than objects do. */
export function packPaths(paths: readonly SurveyedPath[]): Float64Array {
  const values = new Float64Array(PATH_FIELDS * paths.length);
  paths.forEach(({ azimuthDeg, elevationDeg, powerDb, delayNs = 0 }, path) =>
    values.set([azimuthDeg, elevationDeg, powerDb, delayNs], PATH_FIELDS * path),
  );
  return values;
}

export function listSurvey({
  lists,
  ...request
}: SurveyRequest & { lists: readonly Float64Array[] }): Survey {
  const unpackPaths = (values: Float64Array): SurveyedPath[] =>
    range(values.length / PATH_FIELDS).map((path) => ({
      azimuthDeg: values[PATH_FIELDS * path],
      elevationDeg: values[PATH_FIELDS * path + 1],
      powerDb: values[PATH_FIELDS * path + 2],
      delayNs: values[PATH_FIELDS * path + 3],
    }));
  return surveyOf(request, lists.length, (index) => unpackPaths(lists[index]));
}

interface PathRequest {
  design: Design;
  snrDb: number;
  seed: number;
  users: readonly User[];
}

/**
 * The paths of channels that are given as matrices, as the panel would find them with an RF chain for every
 * element. At the scenario's SNR, those are all the paths that any of its beams could detect.
 */
export function estimatePaths({ design, snrDb, seed, users }: PathRequest): Float64Array[] {
  // Beyond this elevation, the rows see only aliases of directions nearer the horizon.
  const reachDeg = asinDeg(0.5 / design.array.spacing.vertical);
  const digital: Design = {
    ...design,
    array: { ...design.array, subarraySize: 1, phaseBits: null, failedElements: [] },
    beams: { ...design.beams, elevationEdgesDeg: [-reachDeg, reachDeg] },
    grouping: design.grouping.map(() => 1),
  };
  const scenario = settleScenario([digital], { snrDb });
  const sounding = createSounding(digital, 'group-wise', scenario);
  const estimate = createEstimator(digital, sounding, { ...scenario, estimator: 'sc-vbi' });
  return users.map((user, index) =>
    packPaths(estimate(sound(user, sounding, scenario, trialSeed(seed, index)).observation).paths),
  );
}
