// A pattern search, and the directions in which it moves the edges. It uses no derivatives, because quantised phases
// have none. It tries a step along each direction in turn. If the cost falls, that direction's step doubles. If not,
// it tries the opposite step, and if that fails too, the step halves.
// The edges move in v = sin(elevation), and are stated to a hundredth of a degree. This is our addition.

import { asinDeg, clamp, range, sinDeg } from '../numerics/scalars.ts';
import { type Design, groupCount } from '../design/design.ts';
import { aliasPeriod } from '../metrics/aliases.ts';
import type { Surrogate } from './surrogate/nmse.ts';

/** In units of a direction's first step. A direction is given up once its step is below the finest. */
const FINEST_STEP = 1 / 64;
const LONGEST_STEP = 4;
/** The first step of an edge, in beam widths. */
const FIRST_EDGE_STEP = 1 / 16;
const STEPS_PER_DEGREE = 100;

/** Each direction is as long as its first step. `costOf` gives Infinity for a point that is not allowed. */
export function patternSearch(
  start: readonly number[],
  directions: readonly (readonly number[])[],
  costOf: (point: readonly number[]) => number,
  passes: number,
): { point: readonly number[]; cost: number } {
  let best = { point: start, cost: costOf(start) };
  const steps = directions.map(() => 1);
  const stepAlong = (direction: readonly number[], step: number): typeof best => {
    const point = best.point.map((value, i) => value + step * direction[i]);
    return { point, cost: costOf(point) };
  };
  for (let pass = 0; pass < passes; pass++) {
    for (const [index, direction] of directions.entries()) {
      const step = steps[index];
      if (Math.abs(step) < FINEST_STEP) continue;
      const forward = stepAlong(direction, step);
      if (forward.cost < best.cost) {
        best = forward;
        steps[index] = clamp(2 * step, -LONGEST_STEP, LONGEST_STEP);
        continue;
      }
      const backward = stepAlong(direction, -step);
      if (backward.cost < best.cost) {
        best = backward;
        steps[index] = -step;
      } else {
        steps[index] = step / 2;
      }
    }
  }
  return best;
}

/** About one beam's width, and at most half the range of v. */
export const beamWidthInV = (design: Design): number => Math.min(aliasPeriod(design), 1);

/** A sub-interval narrower than a third of a beam gains nothing. It is allowed only if the start has such a one. */
export function narrowestSubInterval(design: Design, startSines: readonly number[]): number {
  const widths = startSines.slice(1).map((v, i) => v - startSines[i]);
  return Math.min(beamWidthInV(design) / 3, Math.min(...widths) / 1.5);
}

/** The result is null if an edge lies beyond ±90°, or if two lie closer in v than `narrowest`. */
export function edgesInDegrees(sines: readonly number[], narrowest: number): number[] | null {
  // Adding 0 turns −0 into 0.
  const edges = sines.map((v) => Math.round(STEPS_PER_DEGREE * asinDeg(v)) / STEPS_PER_DEGREE + 0);
  const isApart = (i: number): boolean => sines[i] - sines[i - 1] >= narrowest && edges[i] > edges[i - 1];
  return sines.every((v, i) => Math.abs(v) <= 1 && (i === 0 || isApart(i))) ? edges : null;
}

/** A beam points midway between its edges, so it stays where it is if they move in opposite directions. */
export function edgeDirections(design: Design, groups: number): number[][] {
  const step = FIRST_EDGE_STEP * beamWidthInV(design);
  const edges = range(groups + 1);
  const inner = edges.slice(1, -1);
  const alternating = (isMoved: (edge: number) => boolean): number[] =>
    edges.map((edge) => (isMoved(edge) ? (edge % 2 === 0 ? step : -step) : 0));
  return [
    // One edge moves alone.
    ...edges.map((moved) => alternating((edge) => edge === moved)),
    // An inner sub-interval widens about its beam.
    ...inner.slice(0, -1).map((first) => alternating((edge) => edge === first || edge === first + 1)),
    // The edges from an inner one outwards alternate, which moves just one beam.
    ...inner.map((from) => alternating((edge) => (2 * from < groups ? edge <= from : edge >= from))),
    // All edges alternate, which moves no beam.
    alternating(() => true),
    // All edges and beams shift together.
    edges.map(() => step),
  ];
}

/** The edges near the design's own that have the lowest predicted cost with its grouping. */
export function refineEdges(design: Design, surrogate: Surrogate, passes: number): readonly number[] {
  const groups = groupCount(design);
  const startDeg = design.beams.elevationEdgesDeg;
  const startSines = startDeg.map(sinDeg);
  const narrowest = narrowestSubInterval(design, startSines);
  const apertures = surrogate.aperturesOf(design.grouping, groups);
  const costOf = (sines: readonly number[]): number => {
    const edgesDeg = edgesInDegrees(sines, narrowest);
    return edgesDeg ? surrogate.cost(surrogate.beamsOf(edgesDeg), apertures) : Infinity;
  };
  const { point } = patternSearch(startSines, edgeDirections(design, groups), costOf, passes);
  return edgesInDegrees(point, narrowest) ?? startDeg;
}
