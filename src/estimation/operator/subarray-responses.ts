// What chain t of a bank outputs for a wave from v: its subarray's pattern, times the phase at its centre.
//   z_t(v) = B(v) · exp(j2π d_z M (t − (T − 1)/2) v)
//   B(v) = Σ_m w_m exp(j2π d_z (m − (M − 1)/2) v), over the subarray's M weights.
// Both z and ∂z/∂v have T complex entries for each bank. Subarrays with the same weights share one pattern.
// This is W_g a_z(v) in the paper, section III-B, eq. (7), with phases referred to the panel's centre.

import { type ComplexVector, complexZeros, fillCentredPhasors } from '../../numerics/complex.ts';
import { range } from '../../numerics/scalars.ts';
import type { Combiner } from '../../design/combiner.ts';
import { chainsPerColumn } from '../../design/design.ts';
import { rowWavenumber } from '../../design/steering.ts';

export class SubarrayResponses {
  /** The pattern of chain t of bank b, at b · T + t. */
  readonly patternOf: Int32Array;
  private readonly wavenumber: number;
  /** The M weights of each pattern. */
  readonly weights: ComplexVector;
  /** B and ∂B/∂v of each pattern. */
  private readonly patterns: ComplexVector;
  private readonly alongElements: ComplexVector;
  private readonly alongChains: ComplexVector;

  constructor({ array, banks }: Combiner) {
    const span = 2 * array.subarraySize;
    const chains = chainsPerColumn(array);
    const subarrays = banks.flatMap(({ weights }) =>
      range(chains).map((chain) => [...weights.subarray(chain * span, (chain + 1) * span)]),
    );
    const distinct = new Map(subarrays.map((weights) => [weights.join(), weights]));
    const indices = new Map([...distinct.keys()].map((key, index) => [key, index]));
    this.patternOf = Int32Array.from(subarrays, (weights) => indices.get(weights.join()) ?? 0);
    this.wavenumber = rowWavenumber(array);
    this.weights = Float64Array.from([...distinct.values()].flat());
    this.patterns = complexZeros(2 * distinct.size);
    this.alongElements = complexZeros(array.subarraySize);
    this.alongChains = complexZeros(chains);
  }

  private evaluatePatterns(v: number): void {
    const { wavenumber, weights, patterns, alongElements: wave } = this;
    const lowest = (-wavenumber * (wave.length / 2 - 1)) / 2;
    fillCentredPhasors(wave, wavenumber * v);
    for (let at = 0, i = 0; at < patterns.length; at += 4) {
      let re = 0;
      let im = 0;
      let slopeRe = 0;
      let slopeIm = 0;
      for (let m = 0, rate = lowest; m < wave.length; m += 2, i += 2, rate += wavenumber) {
        const termRe = weights[i] * wave[m] - weights[i + 1] * wave[m + 1];
        const termIm = weights[i] * wave[m + 1] + weights[i + 1] * wave[m];
        re += termRe;
        im += termIm;
        slopeRe -= rate * termIm;
        slopeIm += rate * termRe;
      }
      patterns[at] = re;
      patterns[at + 1] = im;
      patterns[at + 2] = slopeRe;
      patterns[at + 3] = slopeIm;
    }
  }

  /** Writes the outputs and their derivatives by v, with phases referred to the panel's centre. */
  respond(v: number, outputs: ComplexVector, slopes: ComplexVector): void {
    const { patternOf, patterns, alongChains: wave } = this;
    const pitch = (this.wavenumber * this.alongElements.length) / 2;
    const lowest = (-pitch * (wave.length / 2 - 1)) / 2;
    this.evaluatePatterns(v);
    fillCentredPhasors(wave, pitch * v);
    for (let i = 0; i < outputs.length;) {
      for (let t = 0, rate = lowest; t < wave.length; t += 2, i += 2, rate += pitch) {
        const at = 4 * patternOf[i >> 1];
        const re = patterns[at] * wave[t] - patterns[at + 1] * wave[t + 1];
        const im = patterns[at] * wave[t + 1] + patterns[at + 1] * wave[t];
        outputs[i] = re;
        outputs[i + 1] = im;
        slopes[i] = patterns[at + 2] * wave[t] - patterns[at + 3] * wave[t + 1] - rate * im;
        slopes[i + 1] = patterns[at + 2] * wave[t + 1] + patterns[at + 3] * wave[t] + rate * re;
      }
    }
  }
}
