// Where the descents start: which values of G, and for each a few intervals that suit the power.

import { clamp, range, sum } from '../numerics/scalars.ts';
import { activeCount, type Design, groupCount, type Interval } from '../design/design.ts';
import { GROUPS } from '../design/validation.ts';
import { FEWEST_COLUMNS } from '../metrics/resolution.ts';
import type { Histogram } from './surrogate/histogram.ts';
import { beamWidth } from './edge-search.ts';
import { freeColumnsOf, type Freedom, lockedGrouping } from './variables.ts';
import { leastSizes } from './surrogate-search.ts';

export interface Start {
  groups: number;
  /** Null keeps the design's own edges. */
  interval: Interval | null;
}

/** Rare users set the mean, so one start holds nearly all the power. Clusters do better with less. */
const SHARES = [0.99, 0.9997];
/** Beyond those that tile the widest start. */
const EXTRA_GROUPS = 2;
/** One more group changes little where there are many. */
const GROUP_COUNTS = [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 19, 25, 32];
/** Of the largest G, the others that are tried reach down this many places. One beam is always tried. */
const MOST_COUNTS = 7;

/** In v. Narrower sub-intervals would share their edges once those are rounded. */
const NARROWEST_START = 5e-4;

const widthOf = ({ low, high }: Interval): number => high - low;

/** The narrowest run of bins that holds a share of the power, or else the fullest that is at most `widest`. */
function intervalHolding(histogram: Histogram, share: number, widest: number): Interval {
  const wanted = share * sum(histogram.map((bin) => bin.share));
  const runs = histogram.map(({ low }, first) => {
    let [last, held] = [first, histogram[first].share];
    while (held < wanted && histogram[last + 1]?.high - low <= widest) held += histogram[++last].share;
    return { low, high: histogram[last].high, held: Math.min(held, wanted) };
  });
  const { low, high } = runs.reduce((a, b) =>
    b.held > a.held || (b.held === a.held && widthOf(b) < widthOf(a)) ? b : a,
  );
  return { low, high };
}

/** About its middle, and inside the sky. */
function widened(interval: Interval, least: number): Interval {
  const half = Math.min(1, Math.max(widthOf(interval), least) / 2);
  const middle = clamp((interval.low + interval.high) / 2, half - 1, 1 - half);
  return { low: Math.max(-1, middle - half), high: Math.min(1, middle + half) };
}

function groupCounts(design: Design, histogram: Histogram): number[] {
  const [locked, free] = [lockedGrouping(design), freeColumnsOf(design).length];
  const fewest = Math.max(1, ...locked);
  const tiling = Math.ceil(widthOf(intervalHolding(histogram, Math.max(...SHARES), 2)) / beamWidth(design));
  const room = Math.floor((free + activeCount(locked)) / FEWEST_COLUMNS);
  const most = Math.max(fewest, Math.min(tiling + EXTRA_GROUPS, room, GROUPS.max));
  const counts = range(most + 1).filter(
    (groups) => groups > fewest && (groups === most || GROUP_COUNTS.includes(groups)),
  );
  return [fewest, ...counts.slice(-MOST_COUNTS)].filter((groups) => sum(leastSizes(design, groups)) <= free);
}

/** The most groups and the widest interval first: they take longest, so the workers then finish together. */
export function startsFor(design: Design, freedom: Freedom, histogram: Histogram): Start[] {
  if (!freedom.edges) return [{ groups: groupCount(design), interval: null }];
  const beam = beamWidth(design);
  const starts = (freedom.groups ? groupCounts(design, histogram) : [groupCount(design)]).flatMap((groups) =>
    // A fifth beyond what G beams can tile, as the outer ones reach further for rare paths.
    SHARES.map((share, index) => ({
      groups,
      interval: widened(
        intervalHolding(histogram, share, groups * beam * (index === 0 ? 1 : 1.2)),
        Math.max(beam / 2, groups * NARROWEST_START),
      ),
    })),
  );
  const keyOf = ({ groups, interval }: (typeof starts)[number]): string =>
    [groups, ...[interval.low, interval.high].map((v) => Math.round((4 * v) / beam))].join();
  return [...new Map(starts.map((start) => [keyOf(start), start])).values()].reverse();
}
