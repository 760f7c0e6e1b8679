// The edges as the search moves them: in v = sin(elevation), and stated to a hundredth of a degree.

import { asinDeg, range } from '../numerics/scalars.ts';
import type { Design } from '../design/design.ts';
import { aliasPeriod } from '../metrics/aliases.ts';

const STEPS_PER_DEGREE = 100;
/** Of a beam's width. */
const FIRST_STEP = 1 / 16;

/** About one beam's width in v, and no more than the sky leaves room for. */
export const beamWidth = (design: Design): number => Math.min(aliasPeriod(design), 1);

/** A sub-interval narrower than a third of a beam gains nothing, unless the start has such already. */
export function narrowestFrom(design: Design, start: readonly number[]): number {
  const widths = start.slice(1).map((v, i) => v - start[i]);
  return Math.min(beamWidth(design) / 3, Math.min(...widths) / 1.5);
}

/** Null if they leave the sky, or lie closer than `narrowest`. */
export function edgesInDegrees(sines: readonly number[], narrowest: number): number[] | null {
  // Adding 0 turns −0 into 0.
  const edges = sines.map((v) => Math.round(STEPS_PER_DEGREE * asinDeg(v)) / STEPS_PER_DEGREE + 0);
  const isApart = (i: number): boolean => sines[i] - sines[i - 1] >= narrowest && edges[i] > edges[i - 1];
  return sines.every((v, i) => Math.abs(v) <= 1 && (i === 0 || isApart(i))) ? edges : null;
}

/**
 * Each edge alone, and all together. A beam points midway between its edges, so edges that move to alternate sides
 * leave the beams between them where they are: those from an edge outwards move one beam, and all move none.
 */
export function edgeDirections(design: Design, groups: number): number[][] {
  const step = FIRST_STEP * beamWidth(design);
  const edges = range(groups + 1);
  const alternating = (isMoved: (edge: number) => boolean): number[] =>
    edges.map((edge) => (isMoved(edge) ? (edge % 2 === 0 ? step : -step) : 0));
  const inner = edges.slice(1, -1);
  return [
    ...edges.map((moved) => alternating((edge) => edge === moved)),
    ...inner.slice(0, -1).map((first) => alternating((edge) => edge === first || edge === first + 1)),
    ...inner.map((from) => alternating((edge) => (2 * from < groups ? edge <= from : edge >= from))),
    alternating(() => true),
    edges.map(() => step),
  ];
}
