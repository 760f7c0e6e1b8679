// What a file's levels say: whether they can be true gains, and which of its users are in outage.

import { energy } from '../numerics/complex.ts';
import { fromDb, range, sum } from '../numerics/scalars.ts';
import { vectorAt, type Vectors } from '../numerics/vectors.ts';
import { entriesOf, partOf, type Shape } from '../design/shape.ts';
import { counted } from '../design/wording.ts';
import { MOST_TRUE_GAIN_DB } from '../channels/link-budget.ts';
import { listCount, PATH_WIDTH, type PathLists, POWER } from '../channels/path-lists.ts';
import { stridesOf } from '../encoding/arrays/stored-array.ts';
import { wordsOf } from './headings.ts';

/** How far a squared norm of "about 1" may be from 1. */
const NORM_TOLERANCE = 0.05;

const isMedianTooHigh = (gains: readonly number[]): boolean =>
  2 * gains.filter((gain) => gain > fromDb(MOST_TRUE_GAIN_DB)).length > gains.length;

/** For a heading of received powers, the transmit power in dBm at which they equal the gains: 1 mW, or 1 W. */
export function unitPowerDbm(heading: string): number | undefined {
  const name = wordsOf(heading.replace(/dB([mW])/g, ' db$1')).join(' ');
  if (/\b(dbw|w|watts?)\b/.test(name)) return 30;
  return /\b(dbm|mw|rx|p ?rx|rssi|rsrp)\b|received|rcvd/.test(name) ? 0 : undefined;
}

/** A sentence on the powers. If the file holds received powers, `sentDbm` is the transmit power behind them. */
export function describeLevel(isNormalized: boolean, sentDbm?: number): string {
  if (isNormalized) return 'The powers look normalized, so they are not taken as true gains.';
  return `The powers are taken as true gains${sentDbm === undefined ? '' : `, as if ${String(sentDbm).replace('-', '−')} dBm were sent`}.`;
}

/** A list without a column of gains has 0 dB in every path, and so is normalized too. */
export function areListsNormalized(lists: PathLists): boolean {
  const { starts, values } = lists;
  const totals = range(listCount(lists)).map((list) => {
    let total = 0;
    for (let path = starts[list]; path < starts[list + 1]; path++)
      total += fromDb(values[PATH_WIDTH * path + POWER]);
    return total;
  });
  return isMedianTooHigh(totals);
}

/** On a large panel a norm of 1 gives a low mean |h|², so the norms are looked at too. */
export function areVectorsNormalized(vectors: Vectors, shape: Shape): boolean {
  const pilots = range(shape.pilots);
  const ports = range(shape.polarizations);
  /** The squared norms of each channel, by pilot and polarization. */
  const channels = range(vectors.count).map((index) => {
    const channel = vectorAt(vectors, index);
    return pilots.map((pilot) => ports.map((port) => energy(partOf(channel, shape, pilot, port))));
  });
  const ofChannels = channels.map((parts) => sum(parts.flat()));
  const ofPilots = channels.flatMap((parts) => parts.map(sum));
  const ofPorts = channels.flatMap((parts) => ports.map((port) => sum(parts.map((part) => part[port]))));
  // Guard subcarriers are empty.
  const areUnit = (norms: readonly number[]): boolean =>
    norms.every((norm) => norm === 0 || Math.abs(norm - 1) <= NORM_TOLERANCE);
  return (
    isMedianTooHigh(ofChannels.map((norm) => norm / entriesOf(shape))) ||
    [ofChannels, ofPilots, ofPorts, channels.flat(2)].some(areUnit)
  );
}

/**
 * Which entries of an array of users are only padding. Lists of unequal length were filled up at their ends, so these
 * are the empty entries that nothing follows along a padded axis. The last axis runs fastest.
 */
export function paddingAmong(
  isEmpty: readonly boolean[],
  sides: readonly number[],
  padded: readonly number[],
): boolean[] {
  const strides = stridesOf(sides, false);
  const byAxis = padded
    .filter((axis) => sides[axis] > 1)
    .map((axis) => {
      const isTrailing = [...isEmpty];
      for (let index = isEmpty.length - 1; index >= 0; index--) {
        const isLast = Math.floor(index / strides[axis]) % sides[axis] === sides[axis] - 1;
        isTrailing[index] &&= isLast || isTrailing[index + strides[axis]];
      }
      return isTrailing;
    });
  return isEmpty.map((_, index) => byAxis.some((isTrailing) => isTrailing[index]));
}

/** Counts the channels without power: those of users in outage, and those that belong to no user. */
export interface EmptyChannels {
  outages: number;
  unused: number;
}

/** Sentences on the empty channels, if there are any. `what` says how they are empty, as in "with no paths". */
export function describeEmpty({ outages, unused }: EmptyChannels, what: string): string {
  return [
    outages > 0 &&
      `In outage: ${counted(outages, 'channel')} ${what}. Such a user counts in the rates with 0, and in no other figure.`,
    unused > 0 &&
      `Left out: ${counted(unused, 'channel')} ${what} that ${unused === 1 ? 'belongs' : 'belong'} to no user, such as padding.`,
  ]
    .filter(Boolean)
    .join(' ');
}
