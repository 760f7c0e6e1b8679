// The variances γ of a clustered channel: Gaussian blobs of three sizes, each size on a lattice of its own.
//   γ = Σ_s G_s w_s, where w_s holds the weights of the blobs of size s, and G_s blurs them onto the grid.
//   w_s ← decay_s · w_s · (G_sᵀ |fᴴC⁻¹y|² / G_sᵀ fᴴC⁻¹f)^exponent_s, blob by blob.
// The growth is capped, and each weight then spreads a little to its neighbours. C is the R × R covariance
// of y, and γ, |fᴴC⁻¹y|² and fᴴC⁻¹f are real maps of the grid. This prior is our addition.

import type { Blur } from '../../numerics/blur.ts';
import { beginCall } from '../../numerics/simd/machine.ts';
import { sum } from '../../numerics/scalars.ts';
import type { Interval } from '../../design/design.ts';
import { beamwidthsOf, gridBlur } from '../operator/grid-blur.ts';
import type { GridMap } from '../operator/grid-products.ts';
import type { SearchGrid } from '../operator/search-grid.ts';

interface Scale {
  /** Standard deviations in u and v, in beamwidths of the whole panel. */
  widths: [number, number];
  /** Its share of the power at the start. */
  share: number;
  /** A wide blob averages more of y, so its evidence can be trusted further in one step. In quarters: 1, 1.25, … */
  exponent: number;
  /** What a blob keeps if y shows just the power that was expected: those that only fit noise fade. */
  decay: number;
}

const SCALES: Scale[] = [
  { widths: [0.6, 0.35], share: 0.2, exponent: 1, decay: 0.62 },
  { widths: [0.35, 1.9], share: 0.3, exponent: 1.5, decay: 0.72 },
  { widths: [4, 4.5], share: 0.5, exponent: 2, decay: 0.74 },
];
const MOST_GROWTH = 8;
/** Each step passes this share of a blob's weight to its neighbours, so that none shrinks to a point. */
const DIFFUSION = 0.3;
const DIFFUSION_WIDTHS: [number, number] = [0.55, 0.55];
/** At the start, power halves this far outside the likely interval of v. */
const FALL_OFF = 0.03;
/** Blobs of one size lie this many standard deviations apart, unless the grid's points are further apart. */
const BLOB_SPACING = 1.3;

interface Layer extends Scale {
  /** From the grid to the blobs, and back. */
  gather: Blur;
  scatter: Blur;
  diffusion: Blur;
  /** Both hold one value for each blob. */
  weights: Float32Array;
  initial: Float32Array;
}

function createLayer(grid: SearchGrid, scale: Scale, initial: GridMap): Layer {
  const points = [grid.sines.length, grid.lines.length];
  const blobs = beamwidthsOf(grid).map((span, axis) =>
    Math.min(points[axis], Math.ceil(span / (BLOB_SPACING * scale.widths[axis]))),
  );
  const gather = gridBlur(grid, scale.widths, points, blobs);
  // A blur of a third of the blobs' spacing only resamples.
  const narrowest = beamwidthsOf(grid).map((span, axis) => span / (3 * blobs[axis]));
  return {
    ...scale,
    gather,
    scatter: gridBlur(grid, scale.widths, blobs, points),
    diffusion: gridBlur(grid, DIFFUSION_WIDTHS, blobs, blobs),
    weights: new Float32Array(gather.size),
    initial: gridBlur(grid, narrowest, points, blobs).apply(initial),
  };
}

/** Variances that put a power of 1 into each measurement. */
function initialVariances(grid: SearchGrid, likely: Interval): GridMap {
  const { lines, sines, stride, operator } = grid;
  const shape = lines.map(
    ({ v }) => 1 / (1 + (Math.max(0, likely.low - v, v - likely.high) / FALL_OFF) ** 2),
  );
  const total = (grid.size / lines.length) * sum(lines.map(({ energy }, line) => energy * shape[line]));
  const row = shape.map((variance) => (total > 0 ? (variance * operator.measurements) / total : 0));
  const variances = grid.createMap();
  for (const [bin, u] of sines.entries()) if (Math.abs(u) <= 1) variances.set(row, bin * stride);
  return variances;
}

export class ClusterPrior {
  private readonly layers: Layer[];
  private readonly initial: GridMap;

  constructor(grid: SearchGrid, likely: Interval) {
    this.initial = initialVariances(grid, likely);
    this.layers = SCALES.map((scale) => createLayer(grid, scale, this.initial));
  }

  /** Writes variances that put the given power into each measurement. */
  start(power: number, variances: GridMap): void {
    for (let l = 0; l < variances.length; l++) variances[l] = power * this.initial[l];
    for (const { weights, initial, share } of this.layers)
      for (let l = 0; l < weights.length; l++) weights[l] = share * power * initial[l];
  }

  /**
   * Multiplies each blob's weight by a power of Σ|fᴴC⁻¹y|² / Σ fᴴC⁻¹f, summed under the blob. That ratio is
   * 1 where the evidence is at its maximum. Then writes the new variances.
   */
  learn(seen: GridMap, expected: GridMap, variances: GridMap): void {
    variances.fill(0);
    for (const { gather, scatter, diffusion, weights, exponent, decay } of this.layers) {
      const machine = beginCall();
      const { kernels } = machine;
      const above = gather.within(machine, machine.put(seen));
      const below = gather.within(machine, machine.put(expected));
      const blobs = machine.put(weights);
      const total = machine.put(variances);
      kernels.growByRatio(blobs, above, below, 4 * exponent, decay, decay * MOST_GROWTH, weights.length);
      kernels.blend(blobs, 1 - DIFFUSION, diffusion.within(machine, blobs), DIFFUSION, weights.length);
      kernels.blend(total, 1, scatter.within(machine, blobs), 1, variances.length);
      machine.take(blobs, weights);
      machine.take(total, variances);
    }
  }
}

/** Raises the variances to the power 5/4, and keeps their sum. Blobs make a map a little broader than its clusters. */
export function sharpen(variances: GridMap): void {
  let before = 0;
  let after = 0;
  for (let l = 0; l < variances.length; l++) {
    before += variances[l];
    const sharpened = variances[l] * Math.sqrt(Math.sqrt(variances[l]));
    variances[l] = sharpened;
    after += sharpened;
  }
  if (after > 0) for (let l = 0; l < variances.length; l++) variances[l] *= before / after;
}
