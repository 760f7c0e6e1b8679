// The search for the design with the lowest error or the lowest beamforming loss, from start to end.
//   1. The training users' paths are counted in a histogram (training.ts).
//   2. The surrogate, which predicts that figure from that histogram, is minimized (candidates.ts).
//   3. The candidates and the given design race in paired trials on the validation users (racing.ts).
//   4. The winner is tested against the given design on the test users, who played no part in choosing it
//      (final-test.ts).
// All of it is our addition.

import { trialSeed } from '../numerics/random.ts';
import { range, toDb } from '../numerics/scalars.ts';
import type { MeasuredObjective } from '../design/design.ts';
import { SWEEP_DEFAULTS } from '../experiments/plan.ts';
import { firstCandidates, rankedRelaxations, reserveCandidates } from './candidates.ts';
import { testWinner } from './final-test.ts';
import { PairedTrials } from './paired-trials.ts';
import { race } from './racing.ts';
import type { SearchRequest } from './request.ts';
import { type DesignSearchResult, idleResult, improvedResult, keptResult, stoppedResult } from './result.ts';
import type { SurrogatePenalties } from './surrogate/nmse.ts';
import type { Survey } from './surrogate/survey.ts';
import type { JobRounds } from './rounds.ts';
import { type SurrogateProblem, withPrediction } from './surrogate-search.ts';
import { prepareTraining, whyNoUsers } from './training.ts';
import { freeVariablesOf, whyNothingVaries } from './variables.ts';

/** `ends` is the share of the work that is done when the stage ends, on the paper's array. */
export const SEARCH_STAGES = {
  training: { ends: 0.03, text: 'Surveying the paths' },
  relaxation: { ends: 0.22, text: 'Searching G, the edges and the groups’ sizes' },
  placement: { ends: 0.3, text: 'Placing the columns' },
  race: { ends: 0.65, text: 'Measuring the best candidates' },
  test: { ends: 1, text: 'Checking the winner on fresh draws' },
};
export type SearchStage = keyof typeof SEARCH_STAGES;

interface SearchObserver {
  /** The next round belongs to this stage, and takes about this part of what is left of the stage. */
  enter: (stage: SearchStage, part?: number) => void;
  /** Receives what stopping now would give. */
  offer: (result: DesignSearchResult) => void;
}

/**
 * The penalties for the NMSE were set from trials on six sites. Half of either value does nearly as well, and a far
 * larger crosstalk penalty makes the search give up on users.
 */
const PENALTIES: Record<MeasuredObjective, SurrogatePenalties> = {
  nmse: { crosstalk: 2.5, falseAlarms: 2 },
  // The loss goes by the strong paths, into which others leak less, and a false path seldom lies in the serving beam.
  loss: { crosstalk: 1.2, falseAlarms: 0 },
};

const NO_PATH_DETECTED =
  'No path stands out from the noise, so there is nothing to design for. Raise the SNR.';

const NO_USER_SERVED =
  'Every user is too weak to be served, even with perfect knowledge, so there is no loss to lower. Raise the user power.';

function surrogateProblemOf(request: SearchRequest, survey: Survey, seed: number): SurrogateProblem {
  const { design, scenario, objective, vary, effort } = request;
  const { snrDb, phaseErrorDeg, gainErrorDb, marginDeg, pilots } = scenario;
  // The surrogate models one pilot, so that pilot gets the energy of all.
  const conditions = {
    snrDb: snrDb + toDb(pilots),
    phaseErrorDeg,
    gainErrorDb,
    marginDeg,
    ...PENALTIES[objective],
  };
  return { design, free: freeVariablesOf(design, vary), ...survey, conditions, effort, seed };
}

export function* searchStages(
  request: SearchRequest,
  observer: SearchObserver,
): JobRounds<DesignSearchResult> {
  const { design, scenario, objective, vary } = request;
  const whyIdle = whyNothingVaries(design, vary) ?? whyNoUsers(scenario.channel);
  if (whyIdle) return idleResult(request, whyIdle);
  // Each stage derives a seed of its own, so that a sweep with a small seed never repeats its draws.
  const [trainingSeed, searchSeed, validationSeed, testSeed] = range(4).map((nth) =>
    trialSeed(request.seed, nth),
  );

  observer.enter('training');
  const { survey, split, budget } = yield* prepareTraining(request, trainingSeed);
  if (survey.histogram.length === 0)
    return idleResult(
      request,
      survey.served && scenario.userPowerDbm !== null ? NO_USER_SERVED : NO_PATH_DETECTED,
    );
  const trialsOn = (links: readonly number[], seed: number): PairedTrials =>
    new PairedTrials({
      scenario,
      objective,
      seed,
      links,
      isSample: split.isHeldOut,
      perBatch: budget.perBatch,
    });

  const problem = surrogateProblemOf(request, survey, searchSeed);
  const given = withPrediction(problem, design);
  observer.enter('relaxation');
  const relaxations = yield* rankedRelaxations(problem);
  observer.enter('placement');
  const candidates = yield* firstCandidates(problem, relaxations, given);

  const winner = yield* race({
    given,
    candidates,
    reserves: (surrogateErrorDb, known) => reserveCandidates(problem, relaxations, surrogateErrorDb, known),
    trials: trialsOn(split.validation, validationSeed),
    budget,
    onRound: (part) => observer.enter('race', part),
    onLeader: (leader) => observer.offer(stoppedResult(request, leader)),
  });

  // The mean loss of a few hundred users is uncertain. Its test therefore takes the same trials as the scorecard and a
  // plain sweep, so that all three show the same figures.
  const { isBetter, figures } = yield* testWinner({
    given: design,
    winner,
    trials: trialsOn(split.test, objective === 'loss' ? SWEEP_DEFAULTS.seed : testSeed),
    budget,
    onRound: (part) => observer.enter('test', part),
    onLook: (isAhead) => observer.offer(stoppedResult(request, isAhead ? winner : null)),
  });
  return isBetter ? improvedResult(request, winner, figures) : keptResult(request, winner, figures);
}
