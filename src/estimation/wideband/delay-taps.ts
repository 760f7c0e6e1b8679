// A delay τ, in units of 1 / B, as four neighbouring taps of a transform with N ≈ 2P or 4P points:
//   exp(−j2π (p − c) τ / P) ≈ Σ_i φ(τN/P − i) · exp(−j2π (p − c) i / N) / Φ((p − c) / N), for c = ⌊P / 2⌋.
// φ is the cubic O-MOMS of Blu, Thévenaz and Unser (2001), and Φ its Fourier transform. The error is about −53 or
// −88 dB. So a path costs the same however many pilots there are. This is our addition.

import { complexZeros, fillPhasors } from '../../numerics/complex.ts';
import { range } from '../../numerics/scalars.ts';

/** φ is the cubic B-spline plus this much of its second derivative. */
const CURVE = 1 / 42;

/** The least size from `least` up that the FFT takes. */
export function transformSize(least: number): number {
  for (let size = least; ; size++) {
    let rest = size;
    for (const radix of [2, 3, 5]) while (rest % radix === 0) rest /= radix;
    if (rest === 1) return size;
  }
}

const inner = (x: number): number => x * x * (x / 2 - 1) + 2 / 3 + CURVE * (3 * x - 2);
const outer = (x: number): number => x * ((x * x) / 6 + CURVE);
const innerSlope = (x: number): number => x * (1.5 * x - 2) + 3 * CURVE;
const outerSlope = (x: number): number => (x * x) / 2 + CURVE;

export class DelayTaps {
  /** N */
  readonly size: number;
  /** Each pilot's place in the transform. */
  readonly bins: Int32Array;
  /** 1 / Φ for each pilot. */
  readonly corrections: Float32Array;
  readonly turns: Float32Array;
  /** The true middle of the pilots is (P − 1) / 2, so their tones lag those above by this phase per unit of delay. */
  readonly lag: number;
  private readonly perDelay: number;

  constructor(pilots: number, oversampling: number) {
    const size = oversampling * transformSize(pilots);
    this.size = size;
    const offsets = range(pilots).map((pilot) => pilot - (pilots >> 1));
    this.bins = Int32Array.from(offsets, (offset) => (offset + size) % size);
    this.corrections = Float32Array.from(offsets, (offset) => {
      const half = (Math.PI * offset) / size;
      return offset === 0 ? 1 : (half / Math.sin(half)) ** 4 / (1 - CURVE * (2 * half) ** 2);
    });
    this.turns = new Float32Array(fillPhasors(complexZeros(size), (-2 * Math.PI) / size));
    this.lag = pilots % 2 === 0 ? Math.PI / pilots : 0;
    this.perDelay = size / pilots;
  }

  /** Writes the four taps' weights and then their derivatives by the delay, from `at` on. Returns the first tap. */
  weigh(delay: number, out: Float32Array, at: number): number {
    const { size, perDelay } = this;
    const below = Math.floor(delay * perDelay);
    const past = delay * perDelay - below;
    out[at] = outer(1 - past);
    out[at + 1] = inner(past);
    out[at + 2] = inner(1 - past);
    out[at + 3] = outer(past);
    out[at + 4] = -perDelay * outerSlope(1 - past);
    out[at + 5] = perDelay * innerSlope(past);
    out[at + 6] = -perDelay * innerSlope(1 - past);
    out[at + 7] = perDelay * outerSlope(past);
    return (((below - 1) % size) + size) % size;
  }
}
