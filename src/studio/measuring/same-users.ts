// The design against its rivals. Users differ by far more than the beams do, so all must count the same ones.

import { indexOfMost } from '../../numerics/scalars.ts';
import type { MeasureKey } from '../../experiments/measures.ts';
import { differenceOfPoints } from '../../experiments/pairing.ts';
import type { PairedDifference } from '../../experiments/statistics.ts';
import { LEAST_SHOWN_DB } from '../workspace/titles.ts';
import { differenceOf, type Measurement, measurementOf, type Probe } from './live-sweep.ts';

/** What the scorecard shows. */
export type Scores = Record<Exclude<Probe, 'tracked'>, Measurement>;

/** The other ways to sound all users in one symbol. A random grouping is not among them, as it is still group-wise. */
export const ONE_SYMBOL_RIVALS = ['fixed', 'random', 'wide'] as const;
export type OneSymbolRival = (typeof ONE_SYMBOL_RIVALS)[number];

/** The rivals' names, for use within a sentence. */
export const RIVAL_WORDS = { fixed: 'the best fixed tilt', random: 'random phases', wide: 'one wide beam' };

/** The measurement as it stood after this many users. */
export function onFirst(measurement: Measurement, users: number): Measurement {
  const { sweep, headline, values, failure } = measurement;
  if (!sweep || values.length <= users) return measurement;
  const shortened = { ...sweep, plan: { ...sweep.plan, trials: users } };
  return {
    ...measurementOf({ ok: true, value: shortened }, headline, failure),
    share: users / sweep.plan.trials,
    isRunning: !failure,
  };
}

/** Cuts every loss to the users that both the design and the fixed tilt have finished. */
export function onSameUsers(measured: Scores): Scores {
  const { design, fixed } = measured;
  if (design.headline !== 'lossDb' || fixed.failure || design.failure) return measured;
  const users = Math.min(design.values.length, fixed.values.length);
  const isRunning = design.isRunning || fixed.isRunning;
  if (users === 0)
    return { ...measured, design: { ...design, isRunning }, fixed: { ...fixed, figures: null, isRunning } };
  const paired = Object.fromEntries(
    Object.entries(measured).map(([probe, each]) => [probe, onFirst(each, users)]),
  ) as typeof measured;
  return {
    ...paired,
    design: { ...paired.design, isRunning },
    fixed: { ...paired.fixed, isRunning },
  };
}

/** The rival that does best against the design, each on the users that it has finished. Null until all have figures. */
export function bestRivalOf(measured: Pick<Scores, OneSymbolRival | 'design'>): OneSymbolRival | null {
  if (ONE_SYMBOL_RIVALS.some((rival) => measured[rival].isRunning && !measured[rival].figures)) return null;
  const leads = ONE_SYMBOL_RIVALS.map(
    (rival) => differenceOf(measured[rival], measured.design)?.difference ?? -Infinity,
  );
  const best = indexOfMost(leads);
  return leads[best] > -Infinity ? ONE_SYMBOL_RIVALS[best] : null;
}

/** The second minus the first, in any measure. */
export function pairedIn(
  measure: MeasureKey,
  first: Measurement,
  second: Measurement,
): PairedDifference | null {
  if (!first.sweep || !second.sweep || !first.figures || !second.figures) return null;
  const [from, to] = [first.sweep, second.sweep].map((sweep) => ({ sweep, point: sweep.points[0] }));
  return differenceOfPoints(from, to, measure);
}

/** 1 or −1 if the 95% interval lies on that side of 0 and the difference is not too small to show. Otherwise 0. */
export function sideOf(paired: PairedDifference | null, least: number): number {
  if (!paired || Math.abs(paired.difference) < least) return 0;
  const [low, high] = paired.ci95;
  if (low > 0) return 1;
  return high < 0 ? -1 : 0;
}

/** Anything less would show as 0.0% of the fixed tilt's rate. */
const LEAST_SHOWN_SHARE = 0.0005;

type Pair = Record<'design' | 'fixed', Measurement>;

/** 1 if the design's mean rate is clearly the higher, and −1 if it is the lower. */
export const rateSideOf = ({ design, fixed }: Pair): number =>
  sideOf(pairedIn('rates', fixed, design), LEAST_SHOWN_SHARE * (fixed.figures?.rate ?? 0));

/**
 * Under a link budget the mean rate decides, because only the rate includes the shifter loss. Without a budget, the
 * users' SNR is arbitrary and often puts the rate at its cap, so a lower loss wins unless the rate falls. Null if
 * neither wins.
 */
export function winnerOf({ design, fixed }: Pair): 'design' | 'fixed' | null {
  const rateSide = rateSideOf({ design, fixed });
  const gainSide = sideOf(differenceOf(design, fixed), LEAST_SHOWN_DB);
  const hasBudget = design.figures?.userPowerDbm !== null;
  if (gainSide > 0 && !hasBudget) return rateSide < 0 ? null : 'design';
  if (rateSide > 0) return 'design';
  return rateSide < 0 || gainSide < 0 ? 'fixed' : null;
}
