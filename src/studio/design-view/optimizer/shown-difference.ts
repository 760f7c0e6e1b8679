import { shownChange } from '../../../design/wording.ts';
import { FIGURES } from '../../../experiments/measures.ts';
import type { PairedDifference } from '../../../experiments/statistics.ts';
import { differenceOf, type Measurement } from '../../measuring/live-sweep.ts';

/** After minus before, as the two figures are shown, with the interval of their paired trials. */
export function shownDifferenceOf(before: Measurement, after: Measurement): PairedDifference | null {
  const { headline } = after;
  const paired = differenceOf(before, after);
  const [fromDb, toDb] = [before, after].map(({ figures }) => figures?.[headline] ?? null);
  if (!paired || fromDb === null || toDb === null) return null;
  const difference = shownChange(fromDb, toDb, FIGURES[headline].decimals);
  // Rounding must not put the change outside a narrow interval.
  const [low, high] = paired.ci95;
  return { ...paired, difference, ci95: [Math.min(low, difference), Math.max(high, difference)] };
}
