// The bins ω_b = 2πb / size of the phase from column to column, at which all groups sample the ambiguity χ:
//   |χ(ω_b)| = |Σ_n s_n exp(−jω_b n)| / Σ_n s_n, and one real FFT gives the sum for every bin.
// The group's indicator s has N_y entries, padded with zeros to `size`, a power of two of at least 6 N_y.
// The ambiguity is from the paper, section IV-A, eq. (10), with ω = k_g Δ. The grid is our addition.

import FFT from 'fft.js';
import { type ComplexVector, complexZeros } from '../numerics/complex.ts';
import { range } from '../numerics/scalars.ts';

/** With at least this many samples in a lobe, a peak between two samples is read at most 0.3 dB low. */
const SAMPLES_PER_LOBE = 6;
const LEAST_SIZE = 256;

export class PhaseGrid {
  /** A power of two. */
  readonly size: number;
  private readonly fft: FFT;
  private readonly indicator: Float64Array;
  private readonly spectrum: ComplexVector;

  constructor(columns: number) {
    this.size = 2 ** Math.ceil(Math.log2(Math.max(LEAST_SIZE, SAMPLES_PER_LOBE * columns)));
    this.fft = new FFT(this.size);
    this.indicator = new Float64Array(this.size);
    this.spectrum = complexZeros(this.size);
  }

  /** The bins between two values of ω, folded into 0 ≤ ω ≤ π, as |χ| is even and has period 2π. */
  binsBetween(from: number, to: number): number[] {
    const { size } = this;
    const first = Math.ceil((from * size) / (2 * Math.PI));
    const last = Math.floor((to * size) / (2 * Math.PI));
    const bins = range(Math.min(last - first + 1, size)).map((offset) => (first + offset) % size);
    return [...new Set(bins.map((bin) => Math.min(bin, size - bin)))];
  }

  /** Σ exp(−jωn) over the columns, for ω up to π. It holds until the next call. */
  transform(columns: readonly number[]): ComplexVector {
    this.indicator.fill(0);
    for (const column of columns) this.indicator[column] = 1;
    this.fft.realTransform(this.spectrum, this.indicator);
    return this.spectrum;
  }
}
