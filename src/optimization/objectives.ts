// The two figures that the search can lower by measuring them. All else in the search serves both.

import { fromDb } from '../numerics/scalars.ts';
import type { MeasuredObjective, OptimizationRecord } from '../design/design.ts';
import { fixed } from '../design/wording.ts';
import { FIGURES, MEASURES } from '../experiments/measures.ts';
import type { MeasureScale } from '../experiments/statistics.ts';

interface ObjectiveRow {
  /** The objective's key among a point's figures. */
  figure: 'nmseDb' | 'lossDb';
  /** Its name in a sentence. */
  name: string;
  /** The words that follow the size of a gain. */
  gainWords: string;
  /** The decimals of a gain in a sentence. The design's record keeps one more. */
  decimals: number;
  /** A smaller gain is not worth another design. */
  leastGainDb: number;
  /** From a trial's value to the ratio by which designs are raced, which is on the scale of the surrogate's cost. */
  costOf: (value: number) => number;
  /** A round's cost may lie this far from a correct prediction, because a round seldom includes the rare users. */
  unseenDb: number;
  recordKeys: Record<'before' | 'after', keyof OptimizationRecord & `${string}Db`>;
}

/** A loss may be exactly 0, and costs are compared by their ratios. */
const LEAST_COST = 1e-4;

export const OBJECTIVE_ROWS: Record<MeasuredObjective, ObjectiveRow> = {
  nmse: {
    figure: 'nmseDb',
    name: 'NMSE',
    gainWords: 'better',
    decimals: 1,
    leastGainDb: 0.05,
    costOf: (error) => error,
    unseenDb: 0,
    recordKeys: { before: 'nmseBeforeDb', after: 'nmseAfterDb' },
  },
  loss: {
    figure: 'lossDb',
    name: 'beamforming loss',
    gainWords: 'less loss',
    decimals: 2,
    leastGainDb: 0.005,
    // The share of the gain that is lost. One user at 30 dB then weighs as five at 1 dB, and no longer decides a race.
    costOf: (lossDb) => 1 - fromDb(-lossDb) + LEAST_COST,
    unseenDb: 3,
    recordKeys: { before: 'lossBeforeDb', after: 'lossAfterDb' },
  },
};

export const measureScaleOf = (objective: MeasuredObjective): MeasureScale =>
  MEASURES[FIGURES[OBJECTIVE_ROWS[objective].figure].measure].scale;

/** A gain and its interval, as in “0.12 dB less loss” and “0.07 to 0.17 dB”. */
export function describeGain(
  objective: MeasuredObjective,
  gainDb: number,
  [lowDb, highDb]: readonly number[],
): { gain: string; interval: string } {
  const { decimals, gainWords } = OBJECTIVE_ROWS[objective];
  return {
    gain: `${fixed(gainDb, decimals)} dB ${gainWords}`,
    interval: `${fixed(lowDb, decimals)} to ${fixed(highDb, decimals)} dB`,
  };
}
