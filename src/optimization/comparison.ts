// Whether one design measures better than another in paired trials. The race and the final test both ask this.

import { toDb } from '../numerics/scalars.ts';
import type { Design, MeasuredObjective } from '../design/design.ts';
import { DECIBELS, meanOf, type PairedDifference, pairedDifference } from '../experiments/statistics.ts';
import { measureScaleOf, OBJECTIVE_ROWS } from './objectives.ts';
import type { PairedTrials } from './paired-trials.ts';

/** More trials are futile once the 95% interval rules out that the cost falls by this much. */
const FUTILITY_DB = { afterGain: 0.1, afterLoss: 0.25 };
/** This lies beyond the 97.5% point of Student's distribution for all but the shortest series. */
const CRITICAL_T = 2.5;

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
export const changeBetween = (first: Design, second: Design, trials: PairedTrials): PairedDifference | null =>
  pairedDifference(trials.samplesOf(first), trials.samplesOf(second), measureScaleOf(trials.objective));

export const verdictBetween = (
  first: Design,
  second: Design,
  trials: PairedTrials,
): ReturnType<typeof verdictOn> =>
  verdictOn(trials.objective, trials.samplesOf(first), trials.samplesOf(second));
