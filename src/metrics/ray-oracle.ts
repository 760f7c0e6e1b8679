// The ray oracle, our addition: the best linear estimator that knows each path's direction and power. For K paths with
// steering vectors A (antennas × K) and powers P (K × K, diagonal), the gains have the posterior covariance
//   Σ = (AᴴF_aᴴF_aA / σ² + P⁻¹)⁻¹,  and  NMSE = tr(Σ AᴴA) / (N tr P),
// as a mean over the paths' phases and the noise. It is computed from S = P^½ Σ⁻¹ P^½, whose eigenvalues are 1 or more.

import { innerProduct, power } from '../numerics/complex.ts';
import { HermitianInverter } from '../numerics/hermitian-inverse.ts';
import { type PackedMatrix, rowStart } from '../numerics/hermitian.ts';
import { sum } from '../numerics/scalars.ts';
import { finish } from '../numerics/steps.ts';
import type { Combiner } from '../design/combiner.ts';
import { antennaCount } from '../design/design.ts';
import type { PlaneWave } from '../design/steering.ts';
import {
  bankFactors,
  emptyFactors,
  received,
  type Separable,
  steeringFactors,
  sumOverBanks,
} from './separable.ts';

/** P^½ AᴴA P^½ for the columns A, as its lower triangle. */
function weightedGram(
  columns: readonly Separable[],
  bankSizes: readonly number[],
  amplitudes: readonly number[],
): PackedMatrix {
  const gram = new Float64Array(rowStart(columns.length));
  const scratch = emptyFactors(bankSizes.length);
  for (let k = 0, at = 0; k < columns.length; k++) {
    for (let l = 0; l <= k; l++, at += 2) {
      const { horizontal, vertical } = bankFactors(columns[k], columns[l], bankSizes, scratch);
      const { re, im } = sumOverBanks(horizontal, vertical);
      gram[at] = amplitudes[k] * amplitudes[l] * re;
      gram[at + 1] = amplitudes[k] * amplitudes[l] * im;
    }
  }
  return gram;
}

/** From the noise variance to the NMSE, as a ratio. */
export type RayOracle = (noiseVariance: number) => number;

export function rayOracle(combiner: Combiner, waves: readonly PlaneWave[]): RayOracle {
  const { array, banks } = combiner;
  const powers = waves.map(({ gain }) => power(gain));
  const amplitudes = powers.map(Math.sqrt);
  const factors = waves.map((wave) => steeringFactors(array, wave));
  const sent = weightedGram(factors, [array.columns], amplitudes);
  const seen = weightedGram(
    factors.map((each) => received(combiner, each)),
    banks.map(({ columns }) => columns.length),
    amplitudes,
  );
  const diagonal = waves.map((_, k) => rowStart(k) + 2 * k);
  const inverter = new HermitianInverter(waves.length);

  return (noiseVariance) => {
    const matrix = seen.map((entry) => entry / noiseVariance);
    for (const at of diagonal) matrix[at] += 1;
    finish(inverter.invert(matrix));
    // An entry below the diagonal stands for its mirror image too.
    const error = 2 * innerProduct(matrix, sent).re - sum(diagonal.map((at) => matrix[at] * sent[at]));
    return error / (antennaCount(array) * sum(powers));
  };
}
