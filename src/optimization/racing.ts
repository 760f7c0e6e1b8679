// Racing: all candidates get the same trials, those that fall clearly behind drop out, and the others get twice as
// many. A candidate's score is its mean cost in dB relative to the first candidate, and the lowest score leads:
//   score = w · measured + (1 − w) · predicted + the penalty for its G, with w = σ_p² / (σ_p² + σ_m²).
// σ_m is the standard error of the measured difference. σ_p is that of the predicted one, and grows with the
// surrogate's observed error, so the trials decide wherever the surrogate is seen to be wrong.
// The trials that chose the winner flatter it, so it is then tested against the given design on fresh ones.
// This is our addition.

import { toDb } from '../numerics/scalars.ts';
import { type Design, groupCount, type MeasuredObjective } from '../design/design.ts';
import { DECIBELS, meanOf, type PairedDifference, pairedDifference } from '../experiments/statistics.ts';
import { groupPenaltyDb } from './candidates.ts';
import { OBJECTIVE_ROWS, measureScaleOf } from './objectives.ts';
import type { PairedTrials } from './paired-trials.ts';
import type { TrialBudget } from './request.ts';
import type { JobRounds } from './rounds.ts';
import type { CandidateDesign } from './surrogate-search.ts';

/** σ_p is this least value, plus this share of the surrogate's observed error. */
const PREDICTED_SIGMA = { leastDb: 0.15, ofError: 0.3 };
/** With fewer than two trials there is no standard error, and a huge one leaves the score to the surrogate. */
const UNMEASURED_SIGMA_DB = 1e3;
/** The most candidates that survive into each round after the first. */
const MOST_SURVIVORS = [3, 2];

/** More trials are futile once the 95% interval rules out that the cost falls by this much. */
const FUTILITY_DB = { afterGain: 0.1, afterLoss: 0.25 };
/** This lies beyond the 97.5% point of Student's distribution for all but the shortest series. */
const CRITICAL_T = 2.5;
/** Before its budget is spent, a test of the NMSE ends only if the winner's 95% interval is no wider than this each way. */
const PRECISE_DB = 0.3;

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

/**
 * Whether the values `after` are lower than those `before`. Their mean must fall, and not by chance: the 95% interval
 * of the change in the mean cost must lie below 0 dB. A few lost users can keep that interval wide however many trials
 * there are, so it is also enough if the mean falls and a t-test on the trials' own changes in dB finds a gain.
 */
export function verdictOn(
  objective: MeasuredObjective,
  before: Float32Array,
  after: Float32Array,
): 'better' | 'no better' | 'open' {
  const { costOf, leastGainDb } = OBJECTIVE_ROWS[objective];
  const costsBefore = before.map(costOf);
  const costsAfter = after.map(costOf);
  const paired = pairedDifference(costsBefore, costsAfter, DECIBELS);
  const change = pairedDifference(before, after, measureScaleOf(objective));
  if (!paired || !change) return 'open';
  const { trials, difference: differenceDb } = paired;
  const [lowDb, highDb] = paired.ci95;
  const changesDb = costsAfter.subarray(0, trials).map((cost, trial) => toDb(cost / costsBefore[trial]));
  const typicalDb = meanOf(changesDb);
  const sigmaDb = Math.sqrt(meanOf(changesDb.map((changeDb) => (changeDb - typicalDb) ** 2)) / (trials - 1));
  const isSignificant = highDb < 0 || change.ci95[1] < 0 || typicalDb + CRITICAL_T * sigmaDb < 0;
  if (change.difference <= -leastGainDb && isSignificant) return 'better';
  const futilityDb = differenceDb >= 0 ? FUTILITY_DB.afterLoss : FUTILITY_DB.afterGain;
  return lowDb > -futilityDb ? 'no better' : 'open';
}

/** From the first design to the second, in the objective's figure. */
const changeBetween = (first: Design, second: Design, trials: PairedTrials): PairedDifference | null =>
  pairedDifference(trials.samplesOf(first), trials.samplesOf(second), measureScaleOf(trials.objective));

const verdictBetween = (first: Design, second: Design, trials: PairedTrials): ReturnType<typeof verdictOn> =>
  verdictOn(trials.objective, trials.samplesOf(first), trials.samplesOf(second));

interface Measuring {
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

interface Test extends Measuring {
  given: Design;
  winner: Design;
  /** Called after each look, with whether the winner measures better so far. */
  onLook: (isAhead: boolean) => void;
}

interface TestPlan {
  /** The test looks at its trials after each of these multiples of its budget, and ends once it has a verdict. */
  looks: number[];
  /** The looks before this one are early. They can end the test only if its figures are clear enough to show. */
  full: number;
  isClear: (given: Design, winner: Design, trials: PairedTrials) => boolean;
}

const TEST_PLANS: Record<MeasuredObjective, TestPlan> = {
  nmse: {
    looks: [1 / 4, 1 / 2, 1, 2, 4],
    full: 1,
    isClear(_, winner, trials) {
      const [lowDb, highDb] = DECIBELS.interval(trials.valuesOf(winner).toSorted());
      return !(highDb - lowDb > 2 * PRECISE_DB);
    },
  },
  // Fewer users would miss the rare ones who are lost.
  loss: {
    looks: [1, 2, 4],
    full: 2,
    isClear: (given, winner, trials) => (changeBetween(given, winner, trials)?.ci95[1] ?? 0) <= 0,
  },
};

/** What the test trials gave. */
export interface TestFigures {
  /** With the given design and with the winner. They are NaN if no trial counts. */
  beforeDb: number;
  afterDb: number;
  /** Half the 95% interval of their difference. */
  marginDb: number;
  trials: number;
}

/** A sequential test. If the given design won the race, it is measured alone, for its figure. */
export function* testWinner({
  given,
  winner,
  trials,
  budget,
  onRound,
  onLook,
}: Test): JobRounds<{ isBetter: boolean; figures: TestFigures }> {
  const designs = winner === given ? [given] : [given, winner];
  const levelDb = (design: Design): number =>
    measureScaleOf(trials.objective).express(meanOf(trials.valuesOf(design)));
  let isBetter = false;
  const { looks, full, isClear } = TEST_PLANS[trials.objective];
  for (const multiple of looks) {
    onRound(multiple === 1 ? 0.8 : 0.3);
    yield* trials.extend(designs, Math.max(budget.firstRound, Math.ceil(multiple * budget.test)));
    const isAhead = levelDb(winner) < levelDb(given);
    onLook(isAhead);
    const isEarly = multiple < full;
    if (isEarly && !isClear(given, winner, trials)) continue;
    const verdict = verdictBetween(given, winner, trials);
    isBetter = isAhead && verdict === 'better';
    if (isBetter || (verdict === 'no better' && (!isEarly || winner === given))) break;
  }
  const beforeDb = levelDb(given);
  const afterDb = levelDb(winner);
  // Where a site's users are repeated, the margin comes from each one's mean, and the figures from all trials.
  const paired = changeBetween(given, winner, trials);
  const marginDb = paired ? paired.ci95[1] - paired.difference : NaN;
  return { isBetter, figures: { beforeDb, afterDb, marginDb, trials: trials.trialsOf(given) } };
}
