// The inference takes both ports to have the same noise. Where a receiver's gain or a fault says otherwise, the louder
// port would drown the other. So if the residuals differ, the second port is scaled to match, and the fit starts again.
// This is our addition.

import { type ComplexVector, energy } from '../../numerics/complex.ts';
import type { Steps } from '../../numerics/steps.ts';
import type { BandOperator } from './band-operator.ts';
import type { BandSolution, BandVbi } from './band-vbi.ts';

/** The ratio of the residuals' energies that still counts as equal: a factor, and so many standard deviations. */
const TOLERANCE = { ratio: 1.6, deviations: 4 };
/** A residual below this share of a port's ‖y‖² may be the operator's own error, and says nothing of the noise. */
const LEAST_RESIDUAL = 1e-6;
/** A fit that missed a port's paths took them for noise, so the second may need a third. */
const MOST_FITS = 3;

function withSecondPortTimes(factor: number, y: ComplexVector, pilots: number): ComplexVector {
  const span = y.length / (2 * pilots);
  return y.map((part, i) => (Math.floor(i / span) % 2 === 1 ? factor * part : part));
}

function portEnergies(y: ComplexVector, pilots: number): number[] {
  const span = y.length / (2 * pilots);
  const energies = [0, 0];
  for (let part = 0; part < 2 * pilots; part++)
    energies[part % 2] += energy(y.subarray(span * part, span * (part + 1)));
  return energies;
}

/** The noise variance is the mean of the ports'. */
export function* solveWithEqualNoise(
  inference: BandVbi,
  operator: BandOperator,
  y: ComplexVector,
): Steps<BandSolution> {
  const { pilots, narrow } = operator;
  const tolerance =
    Math.log(TOLERANCE.ratio) + TOLERANCE.deviations * Math.sqrt(2 / (pilots * narrow.measurements));
  const [first, second] = portEnergies(y, pilots);
  for (let fits = 1, factor = 1; ; fits++) {
    const scaled = factor === 1 ? y : withSecondPortTimes(factor, y, pilots);
    const { paths, isNoise, noiseVariance } = yield* inference.solve(scaled);
    const left = operator.residualMoments().energies;
    const ratio = (left[0] + LEAST_RESIDUAL * first) / (left[1] + LEAST_RESIDUAL * factor ** 2 * second);
    if (fits < MOST_FITS && Math.min(...left) > 0 && Math.abs(Math.log(ratio)) > tolerance) {
      factor *= Math.sqrt(ratio);
      continue;
    }
    for (const { gains } of paths) gains[1] = { re: gains[1].re / factor, im: gains[1].im / factor };
    const growth = factor === 1 ? 1 : (left[0] + left[1] / factor ** 2) / (left[0] + left[1]);
    return { paths, isNoise, noiseVariance: growth * noiseVariance };
  }
}
