// The surrogate's error for one path of power p and post-combining SNR s = p E / σ², where E = ‖F_a a‖²:
//   error = P_d · min(1.15 σ² bound + p · confusion, 2p) + (1 − P_d) · p.
// P_d = 1 / (1 + (9 / s)⁴) is the probability that the path is detected. A missed path costs its whole power.
// The bound is the channel bound of the path alone, in noise variances for each antenna.
// confusion = Σ ½ erfc(√(s (1 − ρ) / 2)) · cost sums over the path's ambiguities, which are side lobes and aliases of
// correlation ρ. Each term is the probability of taking the ambiguity for the path, times the cost of that mistake.
// This is our addition.

import { CLASS_FIELDS } from './histogram.ts';

/** At this post-combining SNR, a path is detected half the time. */
const DETECTION_SNR = 9;
/** Below this share of that SNR, fewer than 1 path in 600 is detected. */
const NEVER_DETECTED = 0.2;
/** Neighbouring paths raise one path's bound by this factor. */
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

/** The error of the paths at one elevation. It is filled in place, once for each bin of each prediction. */
export class PathError {
  /** E / σ², the post-combining SNR of a path of unit power. */
  private unitSnr = 0;
  /** σ² · bound */
  bound = 0;
  /** The amplitude above which crosstalk from other paths, and not the noise, causes the confusion. */
  private saturation = 0;
  private ambiguities = 0;
  /** For each ambiguity, √((1 − ρ) E / 2σ²) in steps of the tail's table, and its cost in path powers. */
  private readonly distances: number[] = [];
  private readonly costs: number[] = [];

  /** In the confusion, no path counts as having a higher SNR than `ceiling`. */
  reset(unitSnr: number, bound: number, ceiling: number): void {
    this.saturation = Math.sqrt(ceiling / unitSnr);
    this.unitSnr = unitSnr;
    this.bound = bound;
    this.ambiguities = 0;
  }

  addAmbiguity(correlation: number, cost: number): void {
    const distance = Math.sqrt((this.unitSnr * Math.max(0, 1 - correlation)) / 2);
    this.distances[this.ambiguities] = TAIL_STEPS_PER_UNIT * distance;
    this.costs[this.ambiguities++] = cost;
  }

  /** P_d */
  detectionOf(power: number): number {
    const ratio = DETECTION_SNR / (this.unitSnr * power);
    return ratio * NEVER_DETECTED > 1 ? 0 : 1 / (1 + ratio * ratio * ratio * ratio);
  }

  /** For a path whose power has this root. */
  confusionOf(amplitude: number): number {
    const { distances, costs, ambiguities } = this;
    const counted = Math.min(amplitude, this.saturation);
    let confusion = 0;
    for (let ambiguity = 0; ambiguity < ambiguities; ambiguity++) {
      const place = distances[ambiguity] * counted;
      if (place >= TAIL.length - 1) continue;
      const below = place | 0;
      confusion += costs[ambiguity] * (TAIL[below] + (place - below) * (TAIL[below + 1] - TAIL[below]));
    }
    return confusion;
  }

  /** Σ count · error, over a bin's classes of power. */
  errorOf(classes: Float64Array): number {
    const leastError = CROWDING * this.bound;
    let error = 0;
    for (let at = 0; at < classes.length; at += CLASS_FIELDS) {
      const power = classes[at];
      const detection = this.detectionOf(power);
      const confusion = detection > 0 ? this.confusionOf(classes[at + 1]) : 0;
      const ifDetected = Math.min(leastError + power * confusion, 2 * power);
      error += classes[at + 2] * (power + detection * (ifDetected - power));
    }
    return error;
  }
}
