import { counted, fixed, withCommas } from '../../design/wording.ts';
import { LEAST_SHOWN_DB } from '../workspace/titles.ts';
import type { UserMap } from './map-figure.ts';

/** Fewer users than this show no pattern. */
const FEWEST_IN_TENTH = 3;

/**
 * Says where the tenth of the users with the highest gain are, ignoring outliers. Null if they are few, or do not all
 * gain.
 */
export function whoGains({ dots, isFromAbove }: UserMap): string | null {
  const served = dots.filter(({ gain }) => Number.isFinite(gain)).sort((a, b) => b.gain - a.gain);
  const tenth = served.slice(0, Math.round(served.length / 10));
  if (tenth.length < FEWEST_IN_TENTH || tenth[tenth.length - 1].gain < LEAST_SHOWN_DB) return null;
  const places = tenth.map(({ x, y }) => (isFromAbove ? Math.hypot(x, y) : y)).sort((a, b) => a - b);
  const trimmed = Math.floor(places.length / 10);
  const low = places[trimmed];
  const high = places[places.length - 1 - trimmed];
  const where = isFromAbove
    ? `stand mainly ${withCommas(Math.round(low))} to ${withCommas(Math.round(high))}\u00a0m from the mast`
    : `lie mainly at elevations of ${fixed(low, 0)}° to ${fixed(high, 0)}°`;
  return `The ${counted(tenth.length, 'user')} with the highest gain ${where}.`;
}
