// Re(DᴴD), where D holds the derivatives of h, or of F_a h, by every real unknown of K paths of unit amplitude.
// Angles count in 1 / 2π of a beamwidth, and delays in −1 / 2πB. Moving a path keeps its phase at the panel's centre.

import { type ComplexVector, innerProduct, multiply } from '../numerics/complex.ts';
import { type Band, type DelayedWave, tonesOf } from '../design/band.ts';
import type { Combiner } from '../design/combiner.ts';
import type { AntennaArray } from '../design/design.ts';
import { bankFactors, emptyFactors, received, type Separable, sumOverBanks } from './separable.ts';
import { factorsIn, type SubBand, subBands } from './sub-bands.ts';

/**
 * A wave has five real unknowns: its gain in phase and in quadrature, u, v and its delay. The derivative of h by each is
 * the outer product of the wave's plain (0) or ramped (1) factors, times j for all but the first.
 */
const RAMPED_ACROSS = [0, 0, 1, 0, 0];
const RAMPED_UP = [0, 0, 0, 1, 0];
const RAMPED_OVER_BAND = [0, 0, 0, 0, 1];

/** For each path. One pilot does not see the delay. */
export const unknownsOf = ({ pilots }: Band): number => (pilots === 1 ? 4 : 5);

/** Each entry times its distance from the middle, in lengths of the vector. */
function ramped(phasors: ComplexVector): ComplexVector {
  const length = phasors.length / 2;
  const result = phasors.slice();
  for (let i = 0; i < result.length; i++) result[i] *= ((i >> 1) - (length - 1) / 2) / length;
  return result;
}

/** Its plain factors and its ramped ones. */
function factorsOf(array: AntennaArray, part: SubBand, wave: DelayedWave): Separable[] {
  const plain = factorsIn(array, part, wave, Math.atan2(wave.gain.im, wave.gain.re));
  return [plain, { horizontal: ramped(plain.horizontal), vertical: ramped(plain.vertical) }];
}

/** Adds Re(DᴴD) to a row-major matrix, for the pilots whose plain and ramped `tones` each wave has. */
function addRealGram(
  gram: Float64Array,
  waves: readonly Separable[][],
  tones: readonly ComplexVector[][],
  bankSizes: readonly number[],
): void {
  const size = Math.sqrt(gram.length);
  const unknowns = size / waves.length;
  // For one pair of waves, with the first and the second plain or ramped.
  const pairs = [0, 1].map(() => [0, 1].map(() => emptyFactors(bankSizes.length)));
  for (let k = 0; k < waves.length; k++) {
    for (let l = 0; l <= k; l++) {
      pairs.forEach((row, a) =>
        row.forEach((out, b) => bankFactors(waves[k][a], waves[l][b], bankSizes, out)),
      );
      const overBand = tones[k].map((first) => tones[l].map((second) => innerProduct(first, second)));
      for (let m = 0; m < unknowns; m++) {
        for (let n = 0; n < (l < k ? unknowns : m + 1); n++) {
          const overPanel = sumOverBanks(
            pairs[RAMPED_ACROSS[m]][RAMPED_ACROSS[n]].horizontal,
            pairs[RAMPED_UP[m]][RAMPED_UP[n]].vertical,
          );
          const { re, im } = multiply(overPanel, overBand[RAMPED_OVER_BAND[m]][RAMPED_OVER_BAND[n]]);
          const i = unknowns * k + m;
          const j = unknowns * l + n;
          const turns = Math.sign(m) - Math.sign(n);
          gram[i * size + j] += turns === 0 ? re : turns * im;
          gram[j * size + i] = gram[i * size + j];
        }
      }
    }
  }
}

/** Row-major, path by path. With a combiner, it is that of F_a h. */
export function derivativeGram(
  array: AntennaArray,
  waves: readonly DelayedWave[],
  band: Band,
  combiner?: Combiner,
): Float64Array {
  const gram = new Float64Array((unknownsOf(band) * waves.length) ** 2);
  const allTones = waves
    .map(({ delayNs = 0 }) => tonesOf(band, delayNs))
    .map((plain) => [plain, ramped(plain)]);
  for (const part of subBands(array, band)) {
    addRealGram(
      gram,
      waves.map((wave) =>
        factorsOf(array, part, wave).map((each) => (combiner ? received(combiner, each) : each)),
      ),
      allTones.map((both) =>
        both.map((each) => each.subarray(2 * part.first, 2 * (part.first + part.count))),
      ),
      combiner ? combiner.banks.map(({ columns }) => columns.length) : [array.columns],
    );
  }
  return gram;
}
