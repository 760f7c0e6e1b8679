// The power that each serving tilt collects. For the M signals x of one subarray and a tilt's weights w it is
//   Σ |wᵀx|² = Σ_m Σ_n w_m w̄_n R[m, n], with R = Σ x xᴴ over all subarrays, polarizations and pilots.
// With ideal phases, w_m w̄_n depends on m − n alone, so the sums of R's diagonals are enough. This is our addition.

import QuickLRU from 'quick-lru';
import { cached } from '../numerics/collections.ts';
import { type ComplexVector, complexZeros, fillPhasors, innerProduct } from '../numerics/complex.ts';
import { rowStart } from '../numerics/hermitian.ts';
import { fromDb, sinDeg } from '../numerics/scalars.ts';
import { beamAt, servingTilts } from '../design/beams.ts';
import { type AntennaArray, elementCount } from '../design/design.ts';
import { rowWavenumber } from '../design/steering.ts';

/**
 * With quantized phases, the powers take 8 M³ steps. A subarray that is larger than this chooses its tilt as if its
 * phases were ideal.
 */
const MOST_QUANTIZED_SIZE = 48;

const isQuantized = ({ phaseBits, subarraySize }: AntennaArray): boolean =>
  phaseBits !== null && subarraySize <= MOST_QUANTIZED_SIZE;

/** R's lower triangle, row by row. A failed element adds nothing. */
function covarianceOf(array: AntennaArray, channel: ComplexVector): ComplexVector {
  const span = 2 * array.subarraySize;
  const x = array.failedElements.length > 0 ? channel.slice() : channel;
  for (let port = 0; port < x.length; port += 2 * elementCount(array))
    for (const element of array.failedElements) x.fill(0, port + 2 * element, port + 2 * element + 2);
  const covariance = new Float64Array(rowStart(array.subarraySize));
  for (let first = 0; first < x.length; first += span) {
    for (let m = first, at = 0; m < first + span; m += 2) {
      const re = x[m];
      const im = x[m + 1];
      for (let n = first; n <= m; n += 2, at += 2) {
        covariance[at] += re * x[n] + im * x[n + 1];
        covariance[at + 1] += im * x[n] - re * x[n + 1];
      }
    }
  }
  return covariance;
}

/** Calls back with each entry's offset in the lower triangle, and with those of its row and its column in a vector. */
function eachEntry(size: number, visit: (at: number, m: number, n: number) => void): void {
  for (let m = 0, at = 0; m < 2 * size; m += 2) for (let n = 0; n <= m; n += 2, at += 2) visit(at, m, n);
}

/** For each tilt, the vector whose inner product with R's lower triangle has the power as its real part. */
function createProbes(array: AntennaArray): ComplexVector[] {
  return servingTilts(array).map((v) => {
    const w = beamAt(array, v);
    const probe = new Float64Array(rowStart(array.subarraySize));
    eachEntry(array.subarraySize, (at, m, n) => {
      // An entry below the diagonal stands for its mirror image too.
      const count = m === n ? 1 : 2;
      probe[at] = count * (w[m] * w[n] + w[m + 1] * w[n + 1]);
      probe[at + 1] = count * (w[m] * w[n + 1] - w[m + 1] * w[n]);
    });
    return probe;
  });
}

const keptProbes = new QuickLRU<string, ComplexVector[]>({ maxSize: 2 });

// In the next two functions, rounding may leave a null just below 0, so the powers are clamped.

function quantizedPowers(array: AntennaArray, covariance: ComplexVector): number[] {
  const key = [array.subarraySize, array.spacing.vertical, array.phaseBits].join();
  const probes = cached(keptProbes, key, () => createProbes(array));
  return probes.map((probe) => Math.max(0, innerProduct(probe, covariance).re));
}

function idealPowers(array: AntennaArray, diagonals: ComplexVector): number[] {
  const phasors = complexZeros(array.subarraySize);
  return servingTilts(array).map((v) => {
    const { re } = innerProduct(fillPhasors(phasors, rowWavenumber(array) * v), diagonals);
    return Math.max(0, 2 * re - diagonals[0]);
  });
}

/** In the order of `servingTilts`, for an h or ĥ with any number of pilots and polarizations. */
export function tiltPowersOfChannel(array: AntennaArray, channel: ComplexVector): number[] {
  const covariance = covarianceOf(array, channel);
  if (isQuantized(array)) return quantizedPowers(array, covariance);
  const diagonals = complexZeros(array.subarraySize);
  eachEntry(array.subarraySize, (at, m, n) => {
    diagonals[m - n] += covariance[at];
    diagonals[m - n + 1] += covariance[at + 1];
  });
  return idealPowers(array, diagonals);
}

/** The same for one intact subarray, as a mean over the paths' phases. */
export function tiltPowersOfPaths(
  array: AntennaArray,
  paths: readonly { elevationDeg: number; powerDb: number }[],
): number[] {
  const size = array.subarraySize;
  const byLag = complexZeros(size);
  const phasors = complexZeros(size);
  for (const { elevationDeg, powerDb } of paths) {
    const power = fromDb(powerDb);
    fillPhasors(phasors, rowWavenumber(array) * sinDeg(elevationDeg));
    for (let i = 0; i < phasors.length; i++) byLag[i] += power * phasors[i];
  }
  if (!isQuantized(array))
    return idealPowers(
      array,
      byLag.map((part, i) => (size - (i >> 1)) * part),
    );
  const covariance = new Float64Array(rowStart(size));
  eachEntry(size, (at, m, n) => covariance.set(byLag.subarray(m - n, m - n + 2), at));
  return quantizedPowers(array, covariance);
}
