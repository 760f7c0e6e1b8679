// The ray oracle, our addition: the best linear estimator that knows each path's direction and power. For K paths with
// steering vectors A (antennas × K) and powers P (K × K, diagonal), the gains have the posterior covariance
//   Σ = (AᴴF_aᴴF_aA / σ² + P⁻¹)⁻¹,  and  NMSE = tr(Σ AᴴA) / (N tr P),
// as a mean over the paths' phases and the noise. It is computed from S = P^½ Σ⁻¹ P^½, whose eigenvalues are 1 or more.

import { power } from '../numerics/complex.ts';
import { HermitianInverter } from '../numerics/hermitian-inverse.ts';
import { rowStart } from '../numerics/hermitian.ts';
import { sum } from '../numerics/scalars.ts';
import { finish } from '../numerics/steps.ts';
import type { Combiner } from '../design/combiner.ts';
import { antennaCount } from '../design/design.ts';
import type { PlaneWave } from '../design/steering.ts';
import { bankedProduct, received, steeringFactors } from './separable.ts';

/** The NMSE as a ratio. */
export function rayOracle(combiner: Combiner, waves: readonly PlaneWave[], noiseVariance: number): number {
  const { array, banks } = combiner;
  const bankSizes = banks.map(({ columns }) => columns.length);
  const amplitudes = waves.map(({ gain }) => Math.sqrt(power(gain)));
  const sent = waves.map((wave) => steeringFactors(array, wave));
  const seen = sent.map((factors) => received(combiner, factors));

  const matrix = new Float64Array(rowStart(waves.length));
  for (let k = 0, at = 0; k < waves.length; k++) {
    for (let l = 0; l <= k; l++, at += 2) {
      const { re, im } = bankedProduct(seen[k], seen[l], bankSizes);
      const scale = (amplitudes[k] * amplitudes[l]) / noiseVariance;
      matrix[at] = scale * re + (l === k ? 1 : 0);
      matrix[at + 1] = scale * im;
    }
  }
  finish(new HermitianInverter(waves.length).invert(matrix));

  const oneBank = [array.columns];
  let error = 0;
  for (let k = 0, at = 0; k < waves.length; k++) {
    for (let l = 0; l <= k; l++, at += 2) {
      const { re, im } = bankedProduct(sent[k], sent[l], oneBank);
      // An entry below the diagonal stands for its mirror image too.
      error += (l === k ? 1 : 2) * amplitudes[k] * amplitudes[l] * (matrix[at] * re + matrix[at + 1] * im);
    }
  }
  return error / (antennaCount(array) * sum(waves.map(({ gain }) => power(gain))));
}
