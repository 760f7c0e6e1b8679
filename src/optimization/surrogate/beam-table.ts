// A subarray's pattern at the histogram's nodes, v_k = (k + ½) / (16 M d_z):
//   B(v) = Σ_m w_m exp(j2π d_z m v), and its slope B′ = ∂B/∂v about the subarray's centre.
// It repeats after 16 M nodes, so a table of that length serves every elevation. This is our addition.

import { type ComplexVector, complexZeros, fillPhasors } from '../../numerics/complex.ts';
import type { AntennaArray } from '../../design/design.ts';
import { rowWavenumber } from '../../design/steering.ts';
import { NODES_PER_PERIOD } from './histogram.ts';

/** For each node: Re B, Im B, |B|², Re B̄B′, Im B̄B′ and |B′|². */
export type BeamTable = Float64Array;
export const TABLE_FIELDS = 6;

export const tableLength = (array: AntennaArray): number => NODES_PER_PERIOD * array.subarraySize;

/** The table of a subarray with the first M of these weights. */
export function beamTable(array: AntennaArray, weights: ComplexVector): BeamTable {
  const [size, nodes, wavenumber] = [array.subarraySize, tableLength(array), rowWavenumber(array)];
  const table = new Float64Array(TABLE_FIELDS * nodes);
  const turns = fillPhasors(complexZeros(nodes), (2 * Math.PI) / nodes, Math.PI / nodes);
  const lowest = (-wavenumber * (size - 1)) / 2;
  for (let node = 0, at = 0; node < nodes; node++, at += TABLE_FIELDS) {
    const [turnRe, turnIm] = [turns[2 * node], turns[2 * node + 1]];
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
export function floorTable(array: AntennaArray): BeamTable {
  const size = array.subarraySize;
  const slopes = (rowWavenumber(array) ** 2 * size * (size * size - 1)) / 12;
  const entry = [0, 0, size, 0, 0, slopes];
  return new Float64Array(TABLE_FIELDS * tableLength(array)).map((_, i) => entry[i % TABLE_FIELDS]);
}
