import { clamp, mean, sum, toDb } from '../numerics/scalars.ts';
import type { Steps } from '../numerics/steps.ts';
import { antennaCount, type Design } from '../design/design.ts';
import { createEstimator } from '../estimation/estimator.ts';
import { nmse, simulate } from './trial.ts';

/** Two designs' mean NMSE, on the same channels and noise. */
export interface Comparison {
  trials: number;
  beforeDb: number;
  afterDb: number;
  /** After minus before, so below 0 is a gain. */
  differenceDb: number;
  ci95Db: [number, number];
}

export const COMPARISON_SNR_DB = 5;

const NORMAL_975 = 1.96;
/** 1,000 trials on the paper's array. A larger one gets fewer, as each takes longer. */
const ANTENNA_TRIALS = 1000 * 64 * 72;

/**
 * The ratio of the means, with its interval by the delta method: its logarithm varies as the mean of
 * a_i / ā − b_i / b̄ does, in which what the two designs share in a trial cancels.
 */
export function pairedDifference(before: readonly number[], after: readonly number[]): Comparison {
  const trials = before.length;
  const [meanBefore, meanAfter] = [mean(before), mean(after)];
  const squares = sum(before.map((value, i) => (after[i] / meanAfter - value / meanBefore) ** 2));
  const marginDb = NORMAL_975 * toDb(Math.E) * Math.sqrt(squares / (trials * (trials - 1)));
  const differenceDb = toDb(meanAfter / meanBefore);
  return {
    trials,
    beforeDb: toDb(meanBefore),
    afterDb: toDb(meanAfter),
    differenceDb,
    ci95Db: [differenceDb - marginDb, differenceDb + marginDb],
  };
}

/** Runs GW-SC-VBI on the sparse channel, with seeds from 1, for two groupings of one array. */
export function* compareGroupings(before: Design, after: Design): Steps<Comparison> {
  const trials = clamp(Math.round(ANTENNA_TRIALS / antennaCount(before.array)), 200, 1000);
  const sides = [before, after].map((design) => ({
    design,
    estimate: createEstimator(design),
    errors: new Array<number>(),
  }));
  for (let seed = 1; seed <= trials; seed++) {
    for (const { design, estimate, errors } of sides) {
      const { observation, channel } = simulate(design, { snrDb: COMPARISON_SNR_DB, seed });
      errors.push(nmse(estimate(observation).channel, channel));
    }
    yield seed / trials;
  }
  return pairedDifference(sides[0].errors, sides[1].errors);
}
