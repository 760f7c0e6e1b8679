// What paired trials say of the candidates. This is our addition.

import { toDb } from '../numerics/scalars.ts';
import { groupCount } from '../design/design.ts';
import { meanOf, pairedDifference } from '../experiments/statistics.ts';
import type { Candidate } from './candidates.ts';
import type { Draws } from './paired-trials.ts';

/** Fewer groups are simpler to build, so they win unless grouping at all, and each further group, gains this much. */
const COST_DB = { ofGrouping: 0.05, ofGroup: 0.015 };
/** How far a predicted difference may be from the truth: this much, and this share of the level's own misfit. */
const DOUBT = { leastDb: 0.15, ofMisfit: 0.3 };
/** A smaller gain is not worth another design. */
const LEAST_GAIN_DB = 0.05;
/** More trials are worth while as long as the interval leaves room for such a gain. */
const HOPE_DB = { afterGain: 0.1, afterLoss: 0.25 };
/** Beyond the 97.5% point of Student’s law for all but the shortest series. */
const TYPICAL_SPREADS = 2.5;

export const groupsCostDb = (groups: number): number =>
  groups > 1 ? COST_DB.ofGrouping + COST_DB.ofGroup * groups : 0;

/** How far the trials lie from the prediction. On clusters it is decibels. */
export const misfitDb = ({ design, predictedDb }: Candidate, draws: Draws): number =>
  Math.abs(toDb(meanOf(draws.errorsOf(design))) - predictedDb);

export interface Standing {
  candidate: Candidate;
  /** Against the first candidate. */
  scoreDb: number;
  /** Its standard deviation. */
  spreadDb: number;
}

/**
 * The best first. Each score joins the measured and the predicted difference from the first candidate, weighted by
 * their precisions, so the trials decide wherever the prediction is seen to be wrong.
 */
export function standings(candidates: readonly Candidate[], draws: Draws): Standing[] {
  const [first] = candidates;
  const scored = candidates.map((candidate) => {
    const paired = pairedDifference(draws.samplesOf(first.design), draws.samplesOf(candidate.design));
    const [measuredDb, noiseDb] = paired
      ? [paired.differenceDb, (paired.ci95Db[1] - paired.differenceDb) / 2]
      : [0, 1e3];
    // A candidate's own misfit counts only beyond its noise, or luck would earn it trust.
    const wrongDb = Math.max(misfitDb(first, draws), misfitDb(candidate, draws) - 2 * noiseDb);
    const doubtDb = DOUBT.leastDb + DOUBT.ofMisfit * wrongDb;
    const trust = doubtDb ** 2 / (doubtDb ** 2 + noiseDb ** 2);
    const differenceDb = trust * measuredDb + (1 - trust) * (candidate.predictedDb - first.predictedDb);
    const scoreDb = differenceDb + groupsCostDb(groupCount(candidate.design));
    return { candidate, scoreDb, spreadDb: Math.sqrt(trust) * noiseDb };
  });
  return scored.toSorted((a, b) => a.scoreDb - b.scoreDb);
}

/** Those that may yet prove the best, and at most `most`. */
export function contenders(ranked: readonly Standing[], most: number): Candidate[] {
  const [leader] = ranked;
  return ranked
    .filter(({ scoreDb, spreadDb }) => scoreDb - leader.scoreDb <= 2 * Math.hypot(spreadDb, leader.spreadDb))
    .slice(0, most)
    .map(({ candidate }) => candidate);
}

export type Verdict = 'better' | 'no better' | 'open';

/**
 * The mean must fall, and not by chance: its 95% interval lies below 0 dB. A few lost users widen that interval
 * without end, so it is enough, too, if the mean falls and the interval of the typical trial's gain lies below 0 dB.
 */
export function verdictOn(before: Float32Array, after: Float32Array): Verdict {
  const paired = pairedDifference(before, after);
  if (!paired) return 'open';
  const { trials, differenceDb, ci95Db } = paired;
  const changesDb = after.subarray(0, trials).map((error, trial) => toDb(error / before[trial]));
  const typicalDb = meanOf(changesDb);
  const spreadDb = Math.sqrt(meanOf(changesDb.map((changeDb) => (changeDb - typicalDb) ** 2)) / (trials - 1));
  if (differenceDb <= -LEAST_GAIN_DB && (ci95Db[1] < 0 || typicalDb + TYPICAL_SPREADS * spreadDb < 0))
    return 'better';
  return ci95Db[0] > -(differenceDb >= 0 ? HOPE_DB.afterLoss : HOPE_DB.afterGain) ? 'no better' : 'open';
}
