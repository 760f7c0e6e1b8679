import { Matrix, pseudoInverse } from 'ml-matrix';
import { type ComplexVector, energy, innerProduct } from '../numerics/complex.ts';
import { combine, type Combiner } from '../design/combiner.ts';
import type { AntennaArray } from '../design/design.ts';
import { columnWavenumber, type PlaneWave, rowWavenumber, superpose } from '../design/steering.ts';

/**
 * The derivatives of h by one wave's u, v, and gain in phase and in quadrature. The bound does not
 * depend on how the unknowns are scaled or mixed, so these use a gain of 1 and the panel's centre.
 */
function channelDerivatives(array: AntennaArray, { u, v, gain }: PlaneWave): ComplexVector[] {
  const magnitude = Math.hypot(gain.re, gain.im) || 1;
  const [re, im] = [gain.re / magnitude, gain.im / magnitude];
  const inPhase = superpose(array, [{ u, v, gain: { re, im } }]);
  const quadrature = superpose(array, [{ u, v, gain: { re: -im, im: re } }]);
  const column = (i: number): number => Math.floor((i >> 1) / array.rows) - (array.columns - 1) / 2;
  const row = (i: number): number => ((i >> 1) % array.rows) - (array.rows - 1) / 2;
  return [
    quadrature.map((value, i) => (value * columnWavenumber(array) * column(i)) / array.columns),
    quadrature.map((value, i) => (value * rowWavenumber(array) * row(i)) / array.rows),
    inPhase,
    quadrature,
  ];
}

/** Re(AᴴA) */
function realGram(vectors: readonly ComplexVector[]): Matrix {
  const gram = new Matrix(vectors.length, vectors.length);
  vectors.forEach((vector, i) => {
    for (let j = 0; j <= i; j++) {
      const { re } = innerProduct(vector, vectors[j]);
      gram.set(i, j, re).set(j, i, re);
    }
  });
  return gram;
}

/**
 * The Cramér–Rao bound on ‖ĥ − h‖² / ‖h‖² for unbiased estimators that know the number of paths.
 * Null if some change of h leaves y as it is, for then no such estimator exists.
 */
export function channelBound(
  combiner: Combiner,
  waves: readonly PlaneWave[],
  noiseVariance: number,
): number | null {
  const derivatives = waves.flatMap((wave) => channelDerivatives(combiner.array, wave));
  const inChannel = realGram(derivatives);
  const observed = realGram(derivatives.map((derivative) => combine(combiner, derivative)));
  const inverse = pseudoInverse(observed, 1e-15);
  const unobserved = inChannel.trace() - inverse.mmul(observed).mmul(inChannel).trace();
  if (Math.abs(unobserved) > 1e-5 * inChannel.trace()) return null;
  return ((noiseVariance / 2) * inverse.mmul(inChannel).trace()) / energy(superpose(combiner.array, waves));
}
