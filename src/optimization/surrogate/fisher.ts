// The energy and the channel bound of one path, from its Fisher matrix over u, v and the gain's two parts. The bound
// is that of docs/model.md, for this path alone. A chain's output is z = B_g(v) exp(j(k_y u + k_z v)), with the pattern
//   B(v) = Σ_m w_m exp(j2π d_z m v), whose slope about the subarray's centre is B′ = ∂B/∂v.
// Each entry of the matrix is therefore a sum over the groups of a product of B and B′ times a moment of the aperture,
// and none depends on u. The products are tabulated at the histogram's nodes, v_k = (k + ½) / (16 M d_z). They repeat
// after 16 M nodes, so a table of that length serves every elevation. This is our addition.

import { type ComplexVector, complexZeros, fillPhasors } from '../../numerics/complex.ts';
import type { AntennaArray } from '../../design/design.ts';
import { columnWavenumber, rowWavenumber } from '../../design/steering.ts';
import type { Aperture } from './aperture.ts';
import { NODES_PER_PERIOD } from './histogram.ts';

/** Keeps the figures of a direction that no beam hears finite. */
export const TINY = 1e-9;

/** For each node: Re B, Im B, |B|², Re B̄B′, Im B̄B′ and |B′|². */
export type PatternTable = Float64Array;
export const TABLE_FIELDS = 6;

export const tableLength = (array: AntennaArray): number => NODES_PER_PERIOD * array.subarraySize;

/** The table of a subarray with the first M of these weights. */
export function patternTable(array: AntennaArray, weights: ComplexVector): PatternTable {
  const size = array.subarraySize;
  const nodes = tableLength(array);
  const wavenumber = rowWavenumber(array);
  const table = new Float64Array(TABLE_FIELDS * nodes);
  const turns = fillPhasors(complexZeros(nodes), (2 * Math.PI) / nodes, Math.PI / nodes);
  const lowest = (-wavenumber * (size - 1)) / 2;
  for (let node = 0, at = 0; node < nodes; node++, at += TABLE_FIELDS) {
    const turnRe = turns[2 * node];
    const turnIm = turns[2 * node + 1];
    let re = 0;
    let im = 0;
    let ratedRe = 0;
    let ratedIm = 0;
    // Horner's rule, for Σ w_m z^m and for Σ rate_m w_m z^m, of which B′ is j times.
    for (let m = size - 1; m >= 0; m--) {
      const rate = lowest + m * wavenumber;
      const next = re * turnRe - im * turnIm + weights[2 * m];
      im = re * turnIm + im * turnRe + weights[2 * m + 1];
      re = next;
      const nextRated = ratedRe * turnRe - ratedIm * turnIm + rate * weights[2 * m];
      ratedIm = ratedRe * turnIm + ratedIm * turnRe + rate * weights[2 * m + 1];
      ratedRe = nextRated;
    }
    table[at] = re;
    table[at + 1] = im;
    table[at + 2] = re * re + im * im;
    table[at + 3] = im * ratedRe - re * ratedIm;
    table[at + 4] = re * ratedRe + im * ratedIm;
    table[at + 5] = ratedRe * ratedRe + ratedIm * ratedIm;
  }
  return table;
}

/** The mean table of M elements with unrelated phases, which is what failures add to a beam. */
export function floorTable(array: AntennaArray): PatternTable {
  const size = array.subarraySize;
  const slopes = (rowWavenumber(array) ** 2 * size * (size * size - 1)) / 12;
  const entry = [0, 0, size, 0, 0, slopes];
  return new Float64Array(TABLE_FIELDS * tableLength(array)).map((_, i) => entry[i % TABLE_FIELDS]);
}

/** What the RF chains learn of one path. It is filled in place, once for each bin of each prediction. */
export class PathInformation {
  /** E = ‖F_a a‖² */
  energy = 0;
  /** The channel bound for each antenna, in noise variances. */
  bound = 0;
  /** How many RF chains hear the path: (Σ |z|²)² / Σ |z|⁴. */
  chains = 0;
  /** The mean of k_y² and of k_z² over the antennas, which turn errors in u and v into errors in h. */
  private readonly across: number;
  private readonly up: number;

  constructor(array: AntennaArray) {
    this.across = (columnWavenumber(array) ** 2 * (array.columns ** 2 - 1)) / 12;
    this.up = (rowWavenumber(array) ** 2 * (array.rows ** 2 - 1)) / 12;
  }

  /** `at` is the offset of the path's node in the tables. */
  fill(tables: readonly PatternTable[], apertures: readonly Aperture[], at: number): void {
    // Half the Fisher matrix, in which a is the gain's real part and b its imaginary part.
    let energy = TINY;
    let squares = TINY * TINY;
    let uu = TINY;
    let vv = TINY;
    let uv = 0;
    let ub = 0;
    let va = 0;
    let vb = 0;
    for (let group = 0; group < apertures.length; group++) {
      const table = tables[group];
      const moments = apertures[group].moments;
      const gain = table[at + 2];
      const turn = table[at + 4];
      energy += gain * moments[0];
      squares += gain * gain * moments[0];
      uu += gain * moments[2];
      vv += table[at + 5] * moments[0] + 2 * turn * moments[3] + gain * moments[5];
      uv += turn * moments[1] + gain * moments[4];
      ub += gain * moments[1];
      va += table[at + 3] * moments[0];
      vb += turn * moments[0] + gain * moments[3];
    }
    // The gain is eliminated, which leaves a 2 × 2 matrix to invert.
    const forU = Math.max(TINY, uu - (ub * ub) / energy);
    const forV = Math.max(TINY, vv - (va * va + vb * vb) / energy);
    const forBoth = uv - (ub * vb) / energy;
    const determinant = Math.max(TINY * forU * forV, forU * forV - forBoth * forBoth);
    const throughGain = ub * ub * forV - 2 * ub * vb * forBoth + (va * va + vb * vb) * forU;
    const ofDirection = this.across * forV + this.up * forU + throughGain / (energy * energy);
    this.energy = energy;
    this.bound = 1 / energy + ofDirection / (2 * determinant);
    this.chains = (energy * energy) / squares;
  }
}
