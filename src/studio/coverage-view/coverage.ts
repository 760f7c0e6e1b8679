// The design and today's three ways to sound users, on the very same users.

import { recordOf } from '../../numerics/collections.ts';
import type { Measurement } from '../measuring/live-sweep.ts';
import { onFirst } from '../measuring/same-users.ts';

export const SCHEMES = ['fixed', 'swept', 'tracked', 'design'] as const;
export type SchemeKey = (typeof SCHEMES)[number];

export type Schemes = Record<SchemeKey, Measurement>;

export const SCHEME_NAMES: Record<SchemeKey | 'perfect', string> = {
  fixed: 'Best fixed tilt',
  swept: 'Sweep',
  tracked: 'Tracking',
  design: 'This design',
  perfect: 'Perfect knowledge',
};

/** With fewer users, the intervals are too wide for a verdict. */
const FEWEST_JUDGED = 20;

export const isMeasuring = (schemes: Schemes): boolean => SCHEMES.some((key) => schemes[key].isRunning);

export const failureOf = (schemes: Schemes): string | null =>
  schemes.design.failure ?? SCHEMES.map((key) => schemes[key].failure).find(Boolean) ?? null;

/**
 * Cuts each scheme to the users that all have finished. Null while those are too few, or if a scheme cannot be
 * measured.
 */
export function onCommonUsers(schemes: Schemes): Schemes | null {
  const users = Math.min(...SCHEMES.map((key) => schemes[key].values.length));
  if (failureOf(schemes) || (users < FEWEST_JUDGED && isMeasuring(schemes))) return null;
  return recordOf(SCHEMES, (key) => onFirst(schemes[key], users));
}
