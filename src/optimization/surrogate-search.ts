// The search's first stage: the edges and the groups' sizes for one G, before any column is placed. Each group is
// taken to spread evenly over the free columns, so its size can be any real number. This is our addition.

import { linspace, range, sinDeg, sum } from '../numerics/scalars.ts';
import type { Design, Interval } from '../design/design.ts';
import { FEWEST_COLUMNS } from '../metrics/resolution.ts';
import { type Aperture, MOMENTS } from './surrogate/aperture.ts';
import type { Predictor } from './surrogate/nmse.ts';
import { descend } from './descent.ts';
import { edgeDirections, edgesInDegrees, narrowestFrom } from './edge-search.ts';
import { freeColumnsOf, lockedGrouping } from './variables.ts';

export interface Outline {
  edgesDeg: readonly number[];
  /** How many of the free columns each group gets. */
  sizes: readonly number[];
  /** The predicted NMSE, as a ratio. */
  predicted: number;
}

/** Of the logarithm of a group's share of the columns. */
const FIRST_SHARE_STEP = 0.4;

/** The free columns that each group needs beside its locked ones. */
export function leastSizes(design: Design, groups: number): number[] {
  const [locked, free] = [lockedGrouping(design), freeColumnsOf(design).length];
  const held = range(groups).map((index) => locked.filter((group) => group === index + 1).length);
  const lacking = (fewest: number): number[] => held.map((count) => Math.max(0, fewest - count));
  return lacking(sum(lacking(FEWEST_COLUMNS)) <= free ? FEWEST_COLUMNS : 1);
}

/** Whole numbers with the same total, by rounding the running sum. */
function wholeSizes(sizes: readonly number[]): number[] {
  const ends = sizes.map((_, index) => Math.round(sum(sizes.slice(0, index + 1)) + 1e-6));
  return ends.map((end, index) => end - (ends[index - 1] ?? 0));
}

/** Starts from even sub-intervals of `start`. Without one, the design's own edges stay. */
export function bestOutline(
  design: Design,
  predictor: Predictor,
  groups: number,
  start: Interval | null,
  passes: number,
): Outline {
  const sines = start
    ? linspace(start.low, start.high, groups + 1)
    : design.beams.elevationEdgesDeg.map(sinDeg);
  const narrowest = narrowestFrom(design, sines);
  const free = freeColumnsOf(design);
  const least = leastSizes(design, groups);
  const spare = free.length - sum(least);
  const held = predictor.aperturesOf(lockedGrouping(design), groups).slice(0, groups);
  const perColumn = range(MOMENTS).map(
    (i) => sum(free.map((column) => predictor.columns[column][i])) / free.length,
  );

  const edgesAt = (at: readonly number[]): readonly number[] | null =>
    start ? edgesInDegrees(at.slice(groups), narrowest) : design.beams.elevationEdgesDeg;
  const sizesAt = (at: readonly number[]): number[] => {
    const shares = at.slice(0, groups).map(Math.exp);
    const total = sum(shares);
    return shares.map((share, index) => least[index] + (spare * share) / total);
  };
  const costOf = (at: readonly number[]): number => {
    const edgesDeg = edgesAt(at);
    if (!edgesDeg) return Infinity;
    const apertures = sizesAt(at).map((size, index): Aperture => ({
      moments: held[index].moments.map((own, i) => own + size * perColumn[i]),
      spectrum: null,
    }));
    return predictor.nmse(predictor.beamsOf(edgesDeg), apertures);
  };

  const noShares = range(groups).map(() => 0);
  const directions = [
    ...range(groups > 1 ? groups : 0).map((index) => [
      ...noShares.with(index, FIRST_SHARE_STEP),
      ...sines.map(() => 0),
    ]),
    ...(start ? edgeDirections(design, groups).map((moves) => [...noShares, ...moves]) : []),
  ];
  const { at, cost } = descend([...noShares, ...sines], directions, costOf, passes);
  return { edgesDeg: edgesAt(at) ?? [], sizes: wholeSizes(sizesAt(at)), predicted: cost };
}
