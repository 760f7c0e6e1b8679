// The Cramér–Rao bound on ‖ĥ − h‖² / ‖h‖², for unbiased estimators that know the number of paths K. Our addition:
//   (σ²/2) tr(Re(DᴴF_aᴴF_aD)⁻¹ Re(DᴴD)) / ‖h‖²,
// where D (antennas × 4K) holds the derivatives of h by each path's complex gain, u and v.

import { factorInPlace, solveInPlace } from '../numerics/cholesky.ts';
import { type ComplexVector, power } from '../numerics/complex.ts';
import { range, sum } from '../numerics/scalars.ts';
import type { Combiner } from '../design/combiner.ts';
import type { AntennaArray } from '../design/design.ts';
import type { PlaneWave } from '../design/steering.ts';
import {
  bankFactors,
  emptyFactors,
  received,
  type Separable,
  steeringFactors,
  sumOverBanks,
} from './separable.ts';

/**
 * A wave has four real unknowns: its gain in phase and in quadrature, u and v. The derivative of h by each is the
 * outer product of the wave's plain (0) or ramped (1) factors, times j for all but the first.
 */
const RAMPED_ACROSS = [0, 0, 1, 0];
const RAMPED_UP = [0, 0, 0, 1];
const UNKNOWNS = 4;
/** Of the mean diagonal: above rounding error, so that a singular Fisher matrix still factors. */
const RIDGE = 1e-12;
/** Of tr Re(DᴴD). If y misses more than this, the Fisher matrix counts as singular. */
const MOST_UNSEEN_SHARE = 1e-5;

/** Each entry times its distance from the middle, in lengths of the vector. */
function ramped(phasors: ComplexVector): ComplexVector {
  const length = phasors.length / 2;
  const result = phasors.slice();
  for (let i = 0; i < result.length; i++) result[i] *= ((i >> 1) - (length - 1) / 2) / length;
  return result;
}

/** Its plain factors and its ramped ones. The bound does not depend on how the unknowns are scaled or mixed. */
function factorsOf(array: AntennaArray, wave: PlaneWave): Separable[] {
  const plain = steeringFactors(array, wave, Math.atan2(wave.gain.im, wave.gain.re));
  return [plain, { horizontal: ramped(plain.horizontal), vertical: ramped(plain.vertical) }];
}

/** Re(DᴴD), row-major, where D holds the derivatives by all unknowns. */
function realGram(waves: readonly Separable[][], bankSizes: readonly number[]): Float64Array {
  const size = UNKNOWNS * waves.length;
  const gram = new Float64Array(size * size);
  // For one pair of waves, with the first and the second plain or ramped.
  const pairs = [0, 1].map(() => [0, 1].map(() => emptyFactors(bankSizes.length)));
  for (let k = 0; k < waves.length; k++) {
    for (let l = 0; l <= k; l++) {
      pairs.forEach((row, a) =>
        row.forEach((out, b) => bankFactors(waves[k][a], waves[l][b], bankSizes, out)),
      );
      for (let m = 0; m < UNKNOWNS; m++) {
        for (let n = 0; n < (l < k ? UNKNOWNS : m + 1); n++) {
          const { re, im } = sumOverBanks(
            pairs[RAMPED_ACROSS[m]][RAMPED_ACROSS[n]].horizontal,
            pairs[RAMPED_UP[m]][RAMPED_UP[n]].vertical,
          );
          const i = UNKNOWNS * k + m;
          const j = UNKNOWNS * l + n;
          const turns = Math.sign(m) - Math.sign(n);
          gram[i * size + j] = gram[j * size + i] = turns === 0 ? re : turns * im;
        }
      }
    }
  }
  return gram;
}

/** Null if some change of h leaves y as it is, for then no unbiased estimator exists. */
export function channelBound(
  combiner: Combiner,
  waves: readonly PlaneWave[],
  noiseVariance: number,
): number | null {
  const factors = waves.map((wave) => factorsOf(combiner.array, wave));
  const inChannel = realGram(factors, [combiner.array.columns]);
  const fisher = realGram(
    factors.map((both) => both.map((each) => received(combiner, each))),
    combiner.banks.map(({ columns }) => columns.length),
  );
  const size = UNKNOWNS * waves.length;
  const traceOf = (matrix: Float64Array): number => sum(range(size).map((i) => matrix[i * size + i]));
  const ridge = (RIDGE * traceOf(fisher)) / size;
  for (let i = 0; i < size; i++) fisher[i * size + i] += ridge;
  if (!factorInPlace(fisher, size)) return null;
  const solved = inChannel.slice();
  for (let i = 0; i < size; i++) solveInPlace(fisher, size, solved.subarray(i * size, (i + 1) * size));
  // The ridge times the trace is the part of Re(DᴴD) that y does not see.
  if (ridge * traceOf(solved) > MOST_UNSEEN_SHARE * traceOf(inChannel)) return null;
  const magnitudes = waves.map(({ gain }) => Math.sqrt(power(gain)));
  const channelEnergy = sum(
    magnitudes.flatMap((a, k) => magnitudes.map((b, l) => a * b * inChannel[UNKNOWNS * (k * size + l)])),
  );
  return ((noiseVariance / 2) * traceOf(solved)) / channelEnergy;
}
