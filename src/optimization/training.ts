// The first stage of the search. A file's users are split at random into training, validation and test users, so that
// no stage is measured on users whom an earlier one saw. The training users' paths then make the surrogate's
// survey. A channel model needs no split, because each stage draws its own users from it.

import { randomStream, shuffled, trialSeed } from '../numerics/random.ts';
import { range, toDb } from '../numerics/scalars.ts';
import type { Design } from '../design/design.ts';
import { withArray } from '../design/edits.ts';
import { counted } from '../design/wording.ts';
import { eachPath, listCount, pathCount } from '../channels/path-lists.ts';
import { isBehind } from '../channels/paths.ts';
import { type Channel, modelOf } from '../scenario/channel-models.ts';
import { withoutContent } from '../scenario/channel.ts';
import { SETTINGS } from '../scenario/settings.ts';
import { type SearchRequest, type TrialBudget, trialBudgetOf } from './request.ts';
import type { Survey } from './surrogate/survey.ts';
import { type JobRounds, mapJobs } from './rounds.ts';
import { packPaths } from './training-paths.ts';

/** Each list holds indices into a file's channels. */
interface UserSplit {
  /** The surrogate's survey is made of these. */
  training: readonly number[];
  /** The candidates race on these. */
  validation: readonly number[];
  /** These give the figures before and after. */
  test: readonly number[];
  /** It is false if the users are too few to split. Every stage then takes them all, each time with fresh noise. */
  isHeldOut: boolean;
}

interface Training {
  survey: Survey;
  split: UserSplit;
  budget: TrialBudget;
}

/** With fewer users, a quarter of them says nothing about other users. */
const FEWEST_TO_SPLIT = 32;
/** The histogram takes about this many of a file's paths at most. */
const MOST_PATHS = 300_000;
/** The most matrices whose paths are estimated, at effort 1. Each takes as long as about ten trials. */
const MOST_MATRICES = 200;
const MATRICES_PER_JOB = 4;

/** The cause and the cure, if there is nothing to design for. */
export function whyNoUsers(channel: Channel): string | null {
  const { stock, file } = modelOf(channel);
  const lists = stock?.().lists;
  if (!lists) return null;
  for (const path of eachPath(lists)) if (!isBehind(path)) return null;
  const cure = file ? 'Check the bearing, and which end of the link is the base station' : 'Move some there';
  return `No path arrives from in front of the panel, so there is nothing to design for. ${cure}.`;
}

export function fewUsersWarning(channel: Channel): string | null {
  const { stock, ownPaths } = modelOf(channel);
  const count = stock?.().users.length ?? Infinity;
  if (count >= FEWEST_TO_SPLIT) return null;
  if (ownPaths) return 'The design fits only these paths, and may fail any other user.';
  const users = count === 1 ? 'one user' : counted(count, 'user');
  const them = count === 1 ? 'that one' : 'them';
  return `There ${count === 1 ? 'is' : 'are'} only ${users}, so the design fits only ${them}. With ${FEWEST_TO_SPLIT} or more, it is checked on users that the search did not see.`;
}

/**
 * Validation and test each get a quarter of the users, but no more than `mostHeldOut`. Each user is a list of
 * channels, one for each time step, and a user's steps are never divided between two stages.
 */
export function splitUsers(
  users: readonly (readonly number[])[],
  mostHeldOut: number,
  seed: number,
): UserSplit {
  const random = randomStream(seed, 'optimizer');
  if (users.length < FEWEST_TO_SPLIT) {
    const all = shuffled(users.flat(), random);
    return { training: all, validation: all, test: all, isHeldOut: false };
  }
  const mixed = shuffled(users, random);
  const size = Math.min(Math.floor(users.length / 4), mostHeldOut);
  // A held-out user gives one step only, because a user's steps are not independent samples.
  const heldOut = mixed.slice(0, 2 * size).map((steps) => steps[random.index(steps.length)]);
  return {
    training: mixed.slice(2 * size).flat(),
    validation: heldOut.slice(0, size),
    test: heldOut.slice(size),
    isHeldOut: true,
  };
}

/**
 * The paths are estimated from the middle pilot, with the energy of all. They have passed through the element's
 * pattern already, so the design that goes with them has isotropic elements.
 */
function* pathsOfMatrices(
  { design, scenario, effort }: SearchRequest,
  training: readonly number[],
  seed: number,
): JobRounds<{ design: Design; lists: Float64Array[] }> {
  const { draw } = modelOf(scenario.channel);
  const taken = training.slice(0, Math.max(FEWEST_TO_SPLIT, Math.ceil(effort * MOST_MATRICES)));
  const found = yield* mapJobs('estimatePaths', range(Math.ceil(taken.length / MATRICES_PER_JOB)), (job) => ({
    design,
    snrDb: Math.min(scenario.snrDb + toDb(scenario.pilots), SETTINGS.snrDb.bounds.max),
    seed: trialSeed(seed, job),
    users: taken
      .slice(job * MATRICES_PER_JOB, (job + 1) * MATRICES_PER_JOB)
      .map((link) => draw({ ...scenario, pilots: 1 }, seed, link)),
  }));
  return { design: withArray(design, { element: 'isotropic' }), lists: found.flat() };
}

export function* prepareTraining(request: SearchRequest, seed: number): JobRounds<Training> {
  const { design, scenario, objective, effort } = request;
  const model = modelOf(scenario.channel);
  const budget = trialBudgetOf(request);
  if (!model.stock) {
    const [survey] = yield* mapJobs('modelSurvey', [seed], () => ({
      design,
      scenario,
      objective,
      effort,
      seed,
    }));
    return { survey, split: splitUsers([], 0, seed), budget };
  }
  const { users, lists } = model.stock();
  const split = splitUsers(users, budget.test, seed);
  const trainingPaths = lists
    ? {
        design: lists.holdPattern ? withArray(design, { element: 'isotropic' }) : design,
        lists: split.training
          .slice(0, Math.ceil((MOST_PATHS * listCount(lists)) / pathCount(lists)))
          .map((link) => packPaths(model.draw(scenario, seed, link).paths)),
      }
    : yield* pathsOfMatrices(request, split.training, seed);
  const [survey] = yield* mapJobs('listSurvey', [trainingPaths], (each) => ({
    ...each,
    objective,
    budget: { ...scenario, channel: withoutContent(scenario.channel) },
    isSample: split.isHeldOut,
  }));
  return { survey, split, budget };
}
