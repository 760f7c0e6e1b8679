// What a sounding is worth. The base station serves the user through one analogue tilt for all chains, the one that
// collects the most power of ĥ, and combines the chains by maximum ratio. For that tilt's combiner F, each pilot has
//   gain = |(Fĥ)ᴴ Fh|² / (M ‖Fĥ‖²),  and the perfect gain is the same with ĥ = h.
// The beamforming loss is the ratio of their means over the pilots. The rate is the mean of log₂(1 + SNR · gain).
// All of this is our addition.

import { type ComplexVector, energy, innerProduct } from '../numerics/complex.ts';
import { clamp, fromDb, indexOfMost, mean, range, toDb } from '../numerics/scalars.ts';
import { servingTilts } from '../design/beams.ts';
import { type Combiner, combine, tiltedCombiner } from '../design/combiner.ts';
import type { AntennaArray } from '../design/design.ts';
import type { Sounding } from '../design/sounding.ts';
import { tiltPowersOfChannel } from '../metrics/tilt-powers.ts';
import { budgetUnder, dataSnrDb, isCovered, type LinkBudget } from '../channels/link-budget.ts';
import { meanGain } from '../channels/observation.ts';

export const MOST_LOSS_DB = 30;
/** In bit/s/Hz, for NR's highest code rate with 256-QAM. */
export const MOST_RATE = 7.4;

export interface Service {
  /** The mean of |h|². */
  gainDb: number;
  /** Null for a user whom even perfect knowledge could not serve. */
  lossDb: number | null;
  rate: number;
  perfectRate: number;
}

/** What the base station knows when it serves. */
export interface Knowledge {
  /** ĥ */
  estimated: ComplexVector;
  /** Whether the sounding's tilt is kept, in place of one that is steered on ĥ. The fixed tilt always is. */
  isHeld?: boolean;
}

const steeredOn = (array: AntennaArray, channel: ComplexVector): Combiner =>
  tiltedCombiner(array, servingTilts(array)[indexOfMost(tiltPowersOfChannel(array, channel))]);

/** The beamforming gain on each pilot. It is 0 where ĥ is 0. */
function gainsThrough(
  combiner: Combiner,
  pilots: number,
  actual: ComplexVector,
  estimated: ComplexVector,
): number[] {
  const received = combine(combiner, actual);
  const believed = estimated === actual ? received : combine(combiner, estimated);
  const span = received.length / pilots;
  return range(pilots).map((pilot) => {
    const from = pilot * span;
    const size = Math.sqrt(combiner.array.subarraySize * energy(believed.subarray(from, from + span)));
    const { re, im } = innerProduct(believed, received, from, from + span);
    return size > 0 ? (Math.hypot(re, im) / size) ** 2 : 0;
  });
}

export function servedGains(
  { beam, combiner, pilots }: Sounding,
  actual: ComplexVector,
  { estimated, isHeld = beam === 'fixed' }: Knowledge,
): number[] {
  return gainsThrough(isHeld ? combiner : steeredOn(combiner.array, estimated), pilots, actual, estimated);
}

/** Without knowledge, as after a failed estimate, nothing is gained. */
export function serviceOf(
  sounding: Sounding,
  link: LinkBudget,
  actual: ComplexVector,
  knowledge: Knowledge | null,
): Service {
  const budget = budgetUnder(sounding.beam, link);
  const perfect = servedGains(sounding, actual, { estimated: actual, isHeld: false });
  const achieved = knowledge ? servedGains(sounding, actual, knowledge) : [0];
  const gainDb = toDb(meanGain(actual));
  const snrPerGain = fromDb(dataSnrDb(budget, gainDb) - gainDb);
  const rateOf = (gains: number[]): number =>
    mean(gains.map((gain) => Math.min(MOST_RATE, Math.log2(1 + snrPerGain * gain))));
  const lossDb =
    mean(achieved) > 0 ? clamp(toDb(mean(perfect) / mean(achieved)), 0, MOST_LOSS_DB) : MOST_LOSS_DB;
  return {
    gainDb,
    lossDb: isCovered(budget, toDb(mean(perfect))) ? lossDb : null,
    rate: rateOf(achieved),
    perfectRate: rateOf(perfect),
  };
}
