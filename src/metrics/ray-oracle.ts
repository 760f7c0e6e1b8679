// The oracle LMMSE, our addition: the best linear estimator that knows each path's direction, delay and power. For K paths with
// steering vectors A (antennas · pilots × K) and powers P (K × K, diagonal), the gains have the posterior covariance
//   Σ = (AᴴF_aᴴF_aA / σ² + P⁻¹)⁻¹,  and  NMSE = tr(Σ AᴴA) / (N tr P),
// as a mean over the paths' phases and the noise. It is computed from S = P^½ Σ⁻¹ P^½, whose eigenvalues are 1 or more.
// With two polarizations it knows each path's power at each port.

import { type Complex, innerProduct, multiply, power } from '../numerics/complex.ts';
import { HermitianInverter } from '../numerics/hermitian-inverse.ts';
import { type PackedMatrix, rowStart } from '../numerics/hermitian.ts';
import { range, sum } from '../numerics/scalars.ts';
import { finish } from '../numerics/steps.ts';
import type { DelayedWave } from '../design/band.ts';
import { elementCount } from '../design/design.ts';
import type { Sounding } from '../design/sounding.ts';
import { gainAt } from '../design/steering.ts';
import { bankFactors, emptyFactors, received, type Separable, sumOverBanks } from './separable.ts';
import { factorsIn, overlapOfTones, subBands } from './sub-bands.ts';

/** Adds weight(k, l) · a_kᴴa_l for the columns a, to a lower triangle. */
function addGram(
  gram: PackedMatrix,
  columns: readonly Separable[],
  bankSizes: readonly number[],
  weightOf: (k: number, l: number) => Complex,
): void {
  const scratch = emptyFactors(bankSizes.length);
  for (let k = 0, at = 0; k < columns.length; k++) {
    for (let l = 0; l <= k; l++, at += 2) {
      const { horizontal, vertical } = bankFactors(columns[k], columns[l], bankSizes, scratch);
      const { re, im } = multiply(weightOf(k, l), sumOverBanks(horizontal, vertical));
      gram[at] += re;
      gram[at + 1] += im;
    }
  }
}

/** From the noise variance to the NMSE, as a ratio. */
export type RayOracle = (noiseVariance: number) => number;

function oracleAtOnePort(sounding: Sounding, waves: readonly DelayedWave[]): RayOracle {
  const { combiner, pilots } = sounding;
  const { array, banks } = combiner;
  const powers = waves.map(({ gain }) => power(gain));
  const amplitudes = powers.map(Math.sqrt);
  const delays = waves.map(({ delayNs = 0 }) => delayNs);
  const bankSizes = banks.map(({ columns }) => columns.length);
  // P^½ AᴴA P^½, and the same through F_a.
  const [sent, seen] = [0, 1].map(() => new Float64Array(rowStart(waves.length)));
  for (const part of subBands(array, sounding)) {
    const factors = waves.map((wave) => factorsIn(array, part, wave));
    const weightOf = (k: number, l: number): Complex => {
      const size = amplitudes[k] * amplitudes[l];
      return pilots === 1
        ? { re: size, im: 0 }
        : multiply({ re: size, im: 0 }, overlapOfTones(sounding, part, delays[k] - delays[l]));
    };
    addGram(sent, factors, [array.columns], weightOf);
    addGram(
      seen,
      factors.map((each) => received(combiner, each)),
      bankSizes,
      weightOf,
    );
  }
  const diagonal = waves.map((_, k) => rowStart(k) + 2 * k);
  const inverter = new HermitianInverter(waves.length);

  return (noiseVariance) => {
    const matrix = seen.map((entry) => entry / noiseVariance);
    for (const at of diagonal) matrix[at] += 1;
    finish(inverter.invert(matrix));
    // An entry below the diagonal stands for its mirror image too.
    const error = 2 * innerProduct(matrix, sent).re - sum(diagonal.map((at) => matrix[at] * sent[at]));
    return error / (pilots * elementCount(array) * sum(powers));
  };
}

export function rayOracle(sounding: Sounding, waves: readonly DelayedWave[]): RayOracle {
  if (sounding.polarizations === 1) return oracleAtOnePort(sounding, waves);
  const ports = range(sounding.polarizations)
    .map((port) => waves.map((wave) => ({ ...wave, gain: gainAt(wave, port) })))
    .map((seen) => ({ seen, total: sum(seen.map(({ gain }) => power(gain))) }))
    .filter(({ total }) => total > 0)
    .map(({ seen, total }) => ({ total, oracle: oracleAtOnePort(sounding, seen) }));
  return (noiseVariance) =>
    sum(ports.map(({ total, oracle }) => total * oracle(noiseVariance))) /
    sum(ports.map(({ total }) => total));
}
