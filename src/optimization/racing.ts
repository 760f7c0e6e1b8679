// Racing: all candidates get the same trials, those that fall clearly behind drop out, and the others get twice as
// many. A candidate's score is its mean cost in dB relative to the first candidate, and the lowest score leads:
//   score = w · measured + (1 − w) · predicted + the penalty for its G, with w = σ_p² / (σ_p² + σ_m²).
// σ_m is the standard error of the measured difference. σ_p is that of the predicted one, and grows with the
// surrogate's observed error, so the trials decide wherever the surrogate is seen to be wrong.
// This is our addition.

import { toDb } from '../numerics/scalars.ts';
import { type Design, groupCount } from '../design/design.ts';
import { DECIBELS, meanOf, pairedDifference } from '../experiments/statistics.ts';
import { groupPenaltyDb } from './candidates.ts';
import { changeBetween, verdictBetween } from './comparison.ts';
import { OBJECTIVE_ROWS } from './objectives.ts';
import type { PairedTrials } from './paired-trials.ts';
import type { TrialBudget } from './request.ts';
import type { JobRounds } from './rounds.ts';
import type { CandidateDesign } from './surrogate-search.ts';

/** σ_p = `leastDb` + `ofError` × the surrogate's observed error. */
const PREDICTED_SIGMA = { leastDb: 0.15, ofError: 0.3 };
/** With fewer than two trials there is no standard error, and a huge one leaves the score to the surrogate. */
const UNMEASURED_SIGMA_DB = 1e3;
/** The most candidates that survive into each round after the first. */
const MOST_SURVIVORS = [3, 2];

const costsOf = (design: Design, trials: PairedTrials): Float32Array =>
  trials.samplesOf(design).map(OBJECTIVE_ROWS[trials.objective].costOf);

/** How far the measured cost lies from the predicted one. For the NMSE of clustered channels, it is several decibels. */
function surrogateErrorDb({ design, predictedDb }: CandidateDesign, trials: PairedTrials): number {
  const { costOf, unseenDb } = OBJECTIVE_ROWS[trials.objective];
  const errorDb = Math.abs(toDb(meanOf(trials.valuesOf(design).map(costOf))) - predictedDb);
  return errorDb > unseenDb ? errorDb - unseenDb : 0;
}

interface Standing {
  candidate: CandidateDesign;
  scoreDb: number;
  /** The standard deviation of the score. */
  sigmaDb: number;
}

/** The candidates with their scores, the best first. */
export function rankCandidates(candidates: readonly CandidateDesign[], trials: PairedTrials): Standing[] {
  const [reference] = candidates;
  const standings = candidates.map((candidate) => {
    const paired = pairedDifference(
      costsOf(reference.design, trials),
      costsOf(candidate.design, trials),
      DECIBELS,
    );
    const measuredDb = paired ? paired.difference : 0;
    const measuredSigmaDb = paired ? (paired.ci95[1] - paired.difference) / 2 : UNMEASURED_SIGMA_DB;
    const predictedDb = candidate.predictedDb - reference.predictedDb;
    // The surrogate's error on this candidate counts only beyond the noise, or lucky trials would gain weight.
    const errorDb = Math.max(
      surrogateErrorDb(reference, trials),
      surrogateErrorDb(candidate, trials) - 2 * measuredSigmaDb,
    );
    const predictedSigmaDb = PREDICTED_SIGMA.leastDb + PREDICTED_SIGMA.ofError * errorDb;
    const weight = predictedSigmaDb ** 2 / (predictedSigmaDb ** 2 + measuredSigmaDb ** 2);
    const differenceDb = weight * measuredDb + (1 - weight) * predictedDb;
    const scoreDb = differenceDb + groupPenaltyDb(groupCount(candidate.design));
    return { candidate, scoreDb, sigmaDb: Math.sqrt(weight) * measuredSigmaDb };
  });
  return standings.toSorted((a, b) => a.scoreDb - b.scoreDb);
}

/** The best `most` of the candidates that lie within two standard deviations of the leader. */
export function survivorsOf(ranked: readonly Standing[], most: number): CandidateDesign[] {
  const [leader] = ranked;
  return ranked
    .filter(({ scoreDb, sigmaDb }) => scoreDb - leader.scoreDb <= 2 * Math.hypot(sigmaDb, leader.sigmaDb))
    .slice(0, most)
    .map(({ candidate }) => candidate);
}

/** What both the race and the final test need to run their rounds of trials. */
export interface Measuring {
  trials: PairedTrials;
  budget: TrialBudget;
  /** Called before each round, with the part of the remaining work that the round is expected to take. */
  onRound: (part: number) => void;
}

interface Race extends Measuring {
  given: CandidateDesign;
  /** The surrogate's best comes first. */
  candidates: readonly CandidateDesign[];
  /** Makes the candidates that join after the first round, once the surrogate's error is known. */
  reserves: (surrogateErrorDb: number, known: readonly CandidateDesign[]) => JobRounds<CandidateDesign[]>;
  /** Called after each round with the leader, or with null unless the leader measures better than the given design. */
  onLeader: (leader: Design | null) => void;
}

/** Returns the design that leads after the last round, which may be the given one. */
export function* race({
  given,
  candidates,
  reserves,
  trials,
  budget,
  onRound,
  onLeader,
}: Race): JobRounds<Design> {
  let running = [...candidates, given];
  let trialCount = budget.firstRound;
  function* runRound(part: number): JobRounds<void> {
    onRound(part);
    const designs = running.map(({ design }) => design);
    yield* trials.extend(designs, trialCount);
    const ranked = rankCandidates(running, trials);
    const leader = ranked[0].candidate.design;
    // Early on, the trials alone seldom prove a gain, but together with the prediction they may rule out the given design.
    const isRuledOut = !survivorsOf(ranked, Infinity).includes(given);
    const isAhead = (changeBetween(given.design, leader, trials)?.difference ?? 0) < 0;
    const isBetter = (isRuledOut && isAhead) || verdictBetween(given.design, leader, trials) === 'better';
    onLeader(isBetter ? leader : null);
  }

  yield* runRound(0.35);
  onRound(0.05);
  const joining = yield* reserves(surrogateErrorDb(running[0], trials), running);
  running = [...running, ...joining];
  if (joining.length > 0) yield* runRound(0.35);

  for (const [index, most] of MOST_SURVIVORS.entries()) {
    running = survivorsOf(rankCandidates(running, trials), most);
    if (running.length === 1) break;
    trialCount *= 2;
    yield* runRound(1 / (MOST_SURVIVORS.length - index));
  }
  return rankCandidates(running, trials)[0].candidate.design;
}
