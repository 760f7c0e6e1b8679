// What paired trials say of the candidates. This is our addition.

import { toDb } from '../numerics/scalars.ts';
import { groupCount } from '../design/design.ts';
import { meanOf, pairedDifference } from '../experiments/statistics.ts';
import type { Candidate } from './candidates.ts';
import type { Draws } from './draws.ts';

/** Fewer groups are simpler to build, so they win unless each further one gains this much. */
export const GROUP_COST_DB = 0.015;
/** How far a predicted difference may be from the truth: this much, and this share of the level's own misfit. */
const DOUBT = { leastDb: 0.15, ofMisfit: 0.3 };
/** A smaller gain is not worth another design. */
const LEAST_GAIN_DB = 0.05;
/** Beyond the 97.5% point of Student’s law for all but the shortest series. */
const TYPICAL_SPREADS = 2.5;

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
  const doubtDb = DOUBT.leastDb + DOUBT.ofMisfit * misfitDb(first, draws);
  const scored = candidates.map((candidate) => {
    const paired = pairedDifference(draws.samplesOf(first.design), draws.samplesOf(candidate.design));
    const [measuredDb, noiseDb] = paired
      ? [paired.differenceDb, (paired.ci95Db[1] - paired.differenceDb) / 2]
      : [0, 1e3];
    const trust = doubtDb ** 2 / (doubtDb ** 2 + noiseDb ** 2);
    const differenceDb = trust * measuredDb + (1 - trust) * (candidate.predictedDb - first.predictedDb);
    const scoreDb = differenceDb + GROUP_COST_DB * groupCount(candidate.design);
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
  return differenceDb >= 0 || ci95Db[0] > -2 * LEAST_GAIN_DB ? 'no better' : 'open';
}
