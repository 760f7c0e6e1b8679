// The Cramér–Rao bound on ‖ĥ − h‖² / ‖h‖², for unbiased estimators that know the number of paths K. Our addition:
//   (σ²/2) tr(Re(DᴴF_aᴴF_aD)⁻¹ Re(DᴴD)) / ‖h‖²,
// where D (antennas × 4K) holds the derivatives of h by each path's complex gain, u and v.

import { factorInPlace, solveInPlace } from '../numerics/cholesky.ts';
import { type ComplexVector, power } from '../numerics/complex.ts';
import { range, sum } from '../numerics/scalars.ts';
import type { Combiner } from '../design/combiner.ts';
import type { AntennaArray } from '../design/design.ts';
import type { PlaneWave } from '../design/steering.ts';
import { bankedProduct, received, type Separable, steeringFactors } from './separable.ts';

/**
 * A wave has four real unknowns: its gain in phase and in quadrature, u and v. The derivative of h by each is
 * one of the wave's three shapes, times j for all but the first.
 */
const SHAPE_OF_UNKNOWN = [0, 0, 1, 2];
const UNKNOWNS = SHAPE_OF_UNKNOWN.length;
const SHAPES = 3;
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

/** The bound does not depend on how the unknowns are scaled or mixed, so these have unit gain. */
function shapesOf(array: AntennaArray, wave: PlaneWave): Separable[] {
  const { horizontal, vertical } = steeringFactors(array, wave, Math.atan2(wave.gain.im, wave.gain.re));
  return [
    { horizontal, vertical },
    { horizontal: ramped(horizontal), vertical },
    { horizontal, vertical: ramped(vertical) },
  ];
}

/** Re(DᴴD), row-major, where D holds the derivatives by all unknowns. */
function realGram(shapes: readonly Separable[], bankSizes: readonly number[]): Float64Array {
  const products = shapes.map((a, i) => shapes.slice(0, i + 1).map((b) => bankedProduct(a, b, bankSizes)));
  const size = (UNKNOWNS * shapes.length) / SHAPES;
  const shapeAt = range(size).map((i) => SHAPES * Math.floor(i / UNKNOWNS) + SHAPE_OF_UNKNOWN[i % UNKNOWNS]);
  const gram = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const { re, im } = products[shapeAt[i]][shapeAt[j]];
      const turns = Math.sign(i % UNKNOWNS) - Math.sign(j % UNKNOWNS);
      gram[i * size + j] = gram[j * size + i] = turns === 0 ? re : turns * im;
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
  const shapes = waves.flatMap((wave) => shapesOf(combiner.array, wave));
  const inChannel = realGram(shapes, [combiner.array.columns]);
  const fisher = realGram(
    shapes.map((shape) => received(combiner, shape)),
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
