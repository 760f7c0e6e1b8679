// From a user's true gain, the mean of |h|², to its SNR per antenna. In a bandwidth W the noise is
//   −174 dBm + 10 lg(W / Hz) + the noise figure + the phase shifters' loss.
// A user spreads its power evenly over its pilots, each one subcarrier wide. It sends what reaches the target SNR, or all
// that it has if that is less. Without a link budget every user has the target SNR. This is our addition.

import { fromDb, toDb } from '../numerics/scalars.ts';
import type { Band } from '../design/band.ts';
import type { BeamName } from '../design/beams.ts';

export interface LinkBudget extends Band {
  /** The SNR per antenna that power control aims for. */
  snrDb: number;
  /** The most that a user can send, or null if there is no link budget. */
  userPowerDbm: number | null;
  noiseFigureDb: number;
  shifterLossDb: number;
  subcarrierKhz: number;
}

/** From a user's gain to how much it counts. */
export type Weighting = (gain: number) => number;

const THERMAL_NOISE_DBM_PER_HZ = -174;
/** Free space loses more than this within one wavelength, so a higher gain is a normalized one. */
export const MOST_TRUE_GAIN_DB = -20;
/** A user is covered from this SNR on, measured with perfect knowledge and at full power over the whole band. */
export const LEAST_COVERED_SNR_DB = -10;

/** A fixed tilt needs no phase shifters that switch, so it does not pay their loss. */
export const budgetUnder = <Budget extends LinkBudget>(beam: BeamName, budget: Budget): Budget =>
  beam === 'fixed' ? { ...budget, shifterLossDb: 0 } : budget;

/** The gain at which a user at full power has an SNR of 0 dB in this bandwidth. */
function gainAtUnitSnrDb(
  { userPowerDbm, noiseFigureDb, shifterLossDb }: LinkBudget,
  widthHz: number,
): number {
  const noiseDbm = THERMAL_NOISE_DBM_PER_HZ + toDb(widthHz) + noiseFigureDb + shifterLossDb;
  return noiseDbm - (userPowerDbm ?? Infinity);
}

/** The least gain with which a user's pilots reach the target. It is −∞ without a link budget. */
export const gainAtTargetDb = (budget: LinkBudget): number =>
  budget.snrDb + gainAtUnitSnrDb(budget, 1e3 * budget.subcarrierKhz * budget.pilots);

const shortfallDb = (budget: LinkBudget, gainDb: number): number =>
  Math.max(0, gainAtTargetDb(budget) - gainDb);

export const pilotSnrDb = (budget: LinkBudget, gainDb: number): number =>
  budget.userPowerDbm === null ? budget.snrDb : budget.snrDb - shortfallDb(budget, gainDb);

/** The SNR of the data that follows the sounding, which is sent at full power over the whole band. */
export const dataSnrDb = (budget: LinkBudget, gainDb: number): number =>
  budget.userPowerDbm === null ? budget.snrDb : gainDb - gainAtUnitSnrDb(budget, 1e6 * budget.bandwidthMhz);

/** Whether a user with this gain after beamforming can be served. The shifters' loss is left out, so that all beams count the same users. */
export const isCovered = (budget: LinkBudget, gainDb: number): boolean =>
  budget.userPowerDbm === null || dataSnrDb({ ...budget, shifterLossDb: 0 }, gainDb) >= LEAST_COVERED_SNR_DB;

/**
 * From a user's gain to what arrives of its pilots, as a share of what power control aims for. Undefined without a
 * link budget, as all users then count alike.
 */
export const arrivingShares = (budget: LinkBudget): Weighting | undefined =>
  budget.userPowerDbm === null ? undefined : (gain) => fromDb(-shortfallDb(budget, toDb(gain)));
