// The error that the paths of one bin leave, each of power p and strength s = p E / σ², where E = ‖F_a a‖².
//   found = 1 / (1 + (9 / s)⁴) is the chance that the path is detected.
//   confused = Σ ½ erfc(√(s (1 − ρ) / 2)) · cost, over its rivals: side lobes and aliases of correlation ρ.
//   error = found · min(1.15 σ² bound + p · confused, 2p) + (1 − found) · p
// The bound is that of the path alone, in noise variances for each antenna. This is our addition.

import { CLASS_FIELDS } from './histogram.ts';

/** In noise variances. */
const DETECTION = 9;
/** Of that strength. Below it, fewer than 1 path in 600 is found. */
const NEVER_FOUND = 0.2;
/** What neighbouring paths add to one path's bound. */
const CROWDING = 1.15;
const TAIL_STEPS_PER_UNIT = 64;
/** Beyond it, erfc is below 1e-6. */
const TAIL_END = 3.5;

/** ½ erfc(x) at even steps, by the midpoint rule from the far end. */
const TAIL = new Float64Array(TAIL_END * TAIL_STEPS_PER_UNIT + 1);
for (let i = TAIL.length - 2; i >= 0; i--) {
  const density = Math.exp(-(((i + 0.5) / TAIL_STEPS_PER_UNIT) ** 2)) / Math.sqrt(Math.PI);
  TAIL[i] = TAIL[i + 1] + density / TAIL_STEPS_PER_UNIT;
}

/** What a design makes of a path at one elevation. It is filled in place, once for each bin of each prediction. */
export class Reception {
  /** E / σ² */
  private strength = 0;
  /** σ² · bound */
  private bound = 0;
  /** The root of the power above which other paths, and not the noise, limit the choice among rivals. */
  private saturation = 0;
  private rivals = 0;
  /** For each rival, √((1 − ρ) E / 2σ²) in steps of the tail's table, and its cost in path powers. */
  private readonly distances: number[] = [];
  private readonly costs: number[] = [];

  /** Against its rivals, no path is stronger than `ceiling`. */
  reset(strength: number, bound: number, ceiling: number): void {
    this.saturation = Math.sqrt(ceiling / strength);
    this.strength = strength;
    this.bound = bound;
    this.rivals = 0;
  }

  addRival(correlation: number, cost: number): void {
    const distance = Math.sqrt((this.strength * Math.max(0, 1 - correlation)) / 2);
    this.distances[this.rivals] = TAIL_STEPS_PER_UNIT * distance;
    this.costs[this.rivals++] = cost;
  }

  /** Σ count · error, over a bin's classes of power. */
  errorOf(classes: Float64Array): number {
    const { distances, costs, rivals } = this;
    const [least, detected] = [CROWDING * this.bound, DETECTION / this.strength];
    let error = 0;
    for (let at = 0; at < classes.length; at += CLASS_FIELDS) {
      const power = classes[at];
      if (power < NEVER_FOUND * detected) {
        error += classes[at + 2] * power;
        continue;
      }
      const amplitude = Math.min(classes[at + 1], this.saturation);
      let confused = 0;
      for (let rival = 0; rival < rivals; rival++) {
        const place = distances[rival] * amplitude;
        if (place >= TAIL.length - 1) continue;
        const below = place | 0;
        confused += costs[rival] * (TAIL[below] + (place - below) * (TAIL[below + 1] - TAIL[below]));
      }
      const shortfall = (detected * detected) / (power * power);
      const found = 1 / (1 + shortfall * shortfall);
      error += classes[at + 2] * (power + found * (Math.min(least + power * confused, 2 * power) - power));
    }
    return error;
  }
}
