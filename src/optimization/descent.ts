// A descent without derivatives, which quantised phases do not have. It tries one step along each direction in
// turn, and doubles that direction's step after a gain, or halves and reverses it after a loss.

export interface Point {
  at: readonly number[];
  /** Infinity where the point is not allowed. */
  cost: number;
}

/** A direction is given up once its step is this small a part of the first. */
const FINEST_STEP = 1 / 64;
const LONGEST_STEP = 4;

/** Each direction is as long as its first step. */
export function descend(
  start: readonly number[],
  directions: readonly (readonly number[])[],
  costOf: (at: readonly number[]) => number,
  passes: number,
): Point {
  let best: Point = { at: start, cost: costOf(start) };
  const steps = directions.map(() => 1);
  const tryStep = (direction: readonly number[], step: number): boolean => {
    const at = best.at.map((value, i) => value + step * direction[i]);
    const cost = costOf(at);
    if (cost < best.cost) best = { at, cost };
    return best.at === at;
  };
  for (let pass = 0; pass < passes; pass++) {
    directions.forEach((direction, index) => {
      const step = steps[index];
      if (Math.abs(step) < FINEST_STEP) return;
      if (tryStep(direction, step))
        steps[index] = Math.sign(step) * Math.min(2 * Math.abs(step), LONGEST_STEP);
      else steps[index] = tryStep(direction, -step) ? -step : step / 2;
    });
  }
  return best;
}
