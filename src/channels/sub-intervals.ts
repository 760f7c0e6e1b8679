// Sub-intervals that suit where the channels' power lies.

import { asinDeg, clamp, linspace, range } from '../numerics/scalars.ts';
import type { Design, Interval } from '../design/design.ts';
import { aliasPeriod } from '../metrics/aliases.ts';
import type { ElevationProfile } from './elevation-profile.ts';

/** The narrowest interval that holds a share of the power, with half a beamwidth of the whole panel to spare. */
export function intervalHolding({ array }: Design, profile: ElevationProfile, share: number): Interval {
  const rising = profile.toSorted((a, b) => a.v - b.v);
  let best = { low: rising[0].v, high: rising[rising.length - 1].v };
  for (let first = 0, last = 0, held = 0; last < rising.length; last++) {
    held += rising[last].share;
    while (held - rising[first].share >= share) held -= rising[first++].share;
    const [low, high] = [rising[first].v, rising[last].v];
    if (held >= share && high - low < best.high - best.low) best = { low, high };
  }
  const spare = Math.min(0.1, 0.5 / (array.rows * array.spacing.vertical));
  return { low: Math.max(-1, best.low - spare), high: Math.min(1, best.high + spare) };
}

/** Inner edges are chosen among this many places for each group. */
const PLACES_PER_GROUP = 24;
/** Of an even sub-interval's width. */
const NARROWEST = 0.5;

/**
 * The edges that bring the power nearest to the beams' centres, as Σ share · (v − v_g)², by dynamic programming.
 * No sub-interval is wider than the aliasing period, if even ones are not.
 */
export function edgesFor(
  design: Design,
  profile: ElevationProfile,
  { low, high }: Interval,
  groups: number,
): number[] {
  const cells = PLACES_PER_GROUP * groups;
  const cell = (high - low) / cells;
  const shares = new Float64Array(cells);
  for (const { v, share } of profile)
    if (v >= low && v <= high) shares[Math.min(cells - 1, Math.floor((v - low) / cell))] += share;
  const widest = clamp(Math.floor(aliasPeriod(design) / cell), PLACES_PER_GROUP, cells);
  // The tiny even share keeps the widths alike where there is no power.
  const costOf = (from: number, to: number): number =>
    shares
      .subarray(from, to)
      .reduce((cost, share, i) => cost + (share + 1e-9) * (i + 0.5 - (to - from) / 2) ** 2, 0);

  let best = new Map([[0, { cost: 0, places: [0] }]]);
  for (let group = 0; group < groups; group++) {
    const next: typeof best = new Map();
    for (const [from, { cost, places }] of best) {
      for (const to of range(Math.min(cells, from + widest) + 1).slice(from + NARROWEST * PLACES_PER_GROUP)) {
        const total = cost + costOf(from, to);
        if (total < (next.get(to)?.cost ?? Infinity)) next.set(to, { cost: total, places: [...places, to] });
      }
    }
    best = next;
  }
  const places = linspace(low, high, cells + 1);
  return (best.get(cells)?.places ?? []).map((place) => asinDeg(places[place]));
}
