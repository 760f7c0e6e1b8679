// The search's second stage: which columns each group gets, and then where the edges lie for just those columns.
// Both descend on the predicted NMSE, which sees each group's spread, its side lobes and its failures.
// This is our addition.

import type { Random } from '../numerics/random.ts';
import { range, sinDeg } from '../numerics/scalars.ts';
import { type Design, groupCount, type Grouping } from '../design/design.ts';
import type { Predictor } from './surrogate/nmse.ts';
import { descend } from './descent.ts';
import { edgeDirections, edgesInDegrees, narrowestFrom } from './edge-search.ts';
import { freeColumnsOf } from './variables.ts';
import { leastSizes, type Outline } from './surrogate-search.ts';

/** The other steps swap two columns. */
const SHARE_OF_MOVES = 0.2;

/** A group of n columns gets one at random in each nth of the panel, so that it spans it without repeating. */
function dealt(design: Design, sizes: readonly number[], random: Random): number[] {
  const deck = sizes
    .flatMap((size, index) =>
      range(size).map((nth) => ({ group: index + 1, place: (nth + random.uniform()) / size })),
    )
    .sort((a, b) => a.place - b.place);
  const grouping = [...design.grouping];
  freeColumnsOf(design).forEach((column, index) => (grouping[column] = deck[index].group));
  return grouping;
}

/** Swaps and moves free columns at random, and keeps each step that lowers the prediction. */
export function placeColumns(
  design: Design,
  predictor: Predictor,
  { edgesDeg, sizes }: Outline,
  steps: number,
  random: Random,
): Grouping {
  const [free, groups] = [freeColumnsOf(design), sizes.length];
  const grouping = dealt(design, sizes, random);
  const spare = leastSizes(design, groups).map((least, index) => sizes[index] - least);
  const [beams, apertures] = [predictor.beamsOf(edgesDeg), predictor.aperturesOf(grouping, groups)];
  const move = (column: number, to: number): void => {
    apertures[grouping[column] - 1].add(column, -1);
    spare[grouping[column] - 1]--;
    grouping[column] = to;
    apertures[to - 1].add(column, 1);
    spare[to - 1]++;
  };
  let best = predictor.nmse(beams, apertures);
  for (let step = 0; step < steps && groups > 1; step++) {
    // Groups take turns, as a small one depends most on each of its columns.
    const from = 1 + (step % groups);
    const [own, others] = [true, false].map((isOwn) => free.filter((n) => (grouping[n] === from) === isOwn));
    if (own.length === 0 || others.length === 0) continue;
    const [column, other] = [own[random.index(own.length)], others[random.index(others.length)]];
    const to = grouping[other];
    const isMove = random.uniform() < SHARE_OF_MOVES && spare[from - 1] > 0;
    move(column, to);
    if (!isMove) move(other, from);
    const cost = predictor.nmse(beams, apertures);
    if (cost < best) best = cost;
    else {
      move(column, from);
      if (!isMove) move(other, to);
    }
  }
  return grouping;
}

/** The best edges near the design's own, for its grouping. */
export function bestEdges(design: Design, predictor: Predictor, passes: number): readonly number[] {
  const [groups, startDeg] = [groupCount(design), design.beams.elevationEdgesDeg];
  const narrowest = narrowestFrom(design, startDeg.map(sinDeg));
  const apertures = predictor.aperturesOf(design.grouping, groups);
  const costOf = (sines: readonly number[]): number => {
    const edgesDeg = edgesInDegrees(sines, narrowest);
    return edgesDeg ? predictor.nmse(predictor.beamsOf(edgesDeg), apertures) : Infinity;
  };
  const { at } = descend(startDeg.map(sinDeg), edgeDirections(design, groups), costOf, passes);
  return edgesInDegrees(at, narrowest) ?? startDeg;
}
