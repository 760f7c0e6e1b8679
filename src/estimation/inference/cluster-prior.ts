// The variances γ of a clustered channel: Gaussian blobs of three sizes, one of each at every grid point.
//   γ = Σ_s G_s w_s, where G_s is the blur of size s and w_s holds the weights of its blobs.
//   w_s ← decay_s · w_s · (G_s |fᴴC⁻¹y|² / G_s fᴴC⁻¹f)^exponent_s, point by point.
// The growth is capped, and each weight then spreads a little to its neighbours. C is the R × R covariance
// of y, and γ, w_s and both sides of the ratio are real maps of the grid. This prior is our addition.

import { Blur } from '../../numerics/blur.ts';
import type { Interval } from '../../design/design.ts';
import type { SearchGrid } from '../operator/search-grid.ts';

interface Scale {
  /** Standard deviations in u and v, in beamwidths of the whole panel. */
  widths: [number, number];
  /** Its share of the power at the start. */
  share: number;
  /** A wide blob averages more of y, so its evidence can be trusted further in one step. */
  exponent: number;
  /** What a blob keeps if y shows just the power that was expected: those that only fit noise fade. */
  decay: number;
}

const SCALES: Scale[] = [
  { widths: [0.6, 0.35], share: 0.1, exponent: 1, decay: 0.75 },
  { widths: [0.6, 1.5], share: 0.3, exponent: 1.6, decay: 0.78 },
  { widths: [3, 4.5], share: 0.6, exponent: 2, decay: 0.8 },
];
const MOST_GROWTH = 8;
/** Each step passes this share of a blob's weight to its neighbours, so that none shrinks to a point. */
const DIFFUSION = 0.4;
const DIFFUSION_WIDTHS: [number, number] = [0.75, 0.75];
/** At the start, power halves this far outside the likely interval of v. */
const FALL_OFF = 0.03;

export class ClusterPrior {
  private readonly layers: (Scale & { blur: Blur; weights: Float64Array })[];
  private readonly diffusion: Blur;
  /** Variances that put a power of 1 into each measurement. */
  private readonly initial: Float64Array;
  private readonly scratch: [Float64Array, Float64Array];

  constructor(grid: SearchGrid, likely: Interval) {
    const { lines, sines, lineSpacing, operator } = grid;
    const { columns, rows, spacing } = operator.array;
    const blurOf = ([across, up]: Scale['widths']): Blur =>
      new Blur(
        sines.length,
        lines.length,
        (across * sines.length) / columns,
        up / (rows * spacing.vertical * lineSpacing),
      );
    this.layers = SCALES.map((scale) => ({
      ...scale,
      blur: blurOf(scale.widths),
      weights: grid.createMap(),
    }));
    this.diffusion = blurOf(DIFFUSION_WIDTHS);
    this.scratch = [grid.createMap(), grid.createMap()];
    const lineAt = (l: number): (typeof lines)[number] => lines[Math.floor(l / sines.length)];
    const shape = grid.createMap().map((_, l) => {
      const outside = Math.max(0, likely.low - lineAt(l).v, lineAt(l).v - likely.high);
      return Math.abs(sines[l % sines.length]) > 1 ? 0 : 1 / (1 + (outside / FALL_OFF) ** 2);
    });
    const total = shape.reduce((sum, variance, l) => sum + variance * lineAt(l).energy, 0);
    this.initial = shape.map((variance) => (total > 0 ? (variance * operator.measurements) / total : 0));
  }

  /** Writes variances that put the given power into each measurement. */
  start(power: number, variances: Float64Array): void {
    this.initial.forEach((variance, l) => (variances[l] = power * variance));
    for (const { weights, share } of this.layers)
      variances.forEach((variance, l) => (weights[l] = share * variance));
  }

  /**
   * Multiplies each blob's weight by a power of Σ|fᴴC⁻¹y|² / Σ fᴴC⁻¹f, summed under the blob. That ratio is
   * 1 where the evidence is at its maximum. Then writes the new variances.
   */
  learn(seen: Float64Array, expected: Float64Array, variances: Float64Array): void {
    const [first, second] = this.scratch;
    variances.fill(0);
    for (const { blur, weights, exponent, decay } of this.layers) {
      blur.apply(seen, first);
      blur.apply(expected, second);
      for (let l = 0; l < weights.length; l++) {
        weights[l] *= second[l] > 0 ? decay * Math.min((first[l] / second[l]) ** exponent, MOST_GROWTH) : 0;
      }
      this.diffusion.apply(weights, first);
      for (let l = 0; l < weights.length; l++) weights[l] += DIFFUSION * (first[l] - weights[l]);
      blur.apply(weights, first);
      for (let l = 0; l < weights.length; l++) variances[l] += first[l];
    }
  }
}
