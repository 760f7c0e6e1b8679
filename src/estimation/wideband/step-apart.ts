// From the slope −∇J / 2 of a block's paths to a step in which they move apart from each other: the gains take the
// block's covariance, and each place its own step, as in path-space.ts. This is our addition.

import { complexZeros } from '../../numerics/complex.ts';
import { multiplyHermitian } from '../../numerics/hermitian.ts';
import { meanSquareOf, PLACE_UNKNOWNS, termUnknowns } from './band-term.ts';
import type { BlockPosterior } from './block-posterior.ts';
import type { PathSpace } from './path-space.ts';

/** Turns the block's slopes into its step, in place. */
export function stepApart(
  space: PathSpace,
  { terms, covariance }: BlockPosterior,
  slopes: Float64Array,
): void {
  const { ports } = space.operator;
  const unknowns = termUnknowns(ports);
  for (let k = 0, at = 0; k < terms.length; k++, at += unknowns) {
    const term = terms[k];
    // Σ x* · slope over the ports, which a gain that follows its place by −c x takes away.
    let re = 0;
    let im = 0;
    for (let port = 0, i = at + PLACE_UNKNOWNS; port < ports; port++, i += 2) {
      const gain = term.gains[port];
      re += gain.re * slopes[i] + gain.im * slopes[i + 1];
      im += gain.re * slopes[i + 1] - gain.im * slopes[i];
    }
    const meanSquare = meanSquareOf(term);
    slopes[at] = (slopes[at] - term.couplingU * im) / (meanSquare * term.curvatureU);
    slopes[at + 1] =
      (slopes[at + 1] - term.couplingVRe * re - term.couplingVIm * im) / (meanSquare * term.curvatureV);
    slopes[at + 2] /= meanSquare * term.energy * space.delayCurvature + term.pull;
  }
  const ofGains = complexZeros(terms.length);
  const steps = complexZeros(terms.length);
  for (let port = 0; port < ports; port++) {
    const own = PLACE_UNKNOWNS + 2 * port;
    for (let i = 0, at = own; i < ofGains.length; i += 2, at += unknowns) {
      ofGains[i] = slopes[at];
      ofGains[i + 1] = slopes[at + 1];
    }
    multiplyHermitian(covariance, ofGains, steps);
    for (let k = 0, at = 0; k < terms.length; k++, at += unknowns) {
      const { gains, couplingU, couplingVRe, couplingVIm } = terms[k];
      const { re, im } = gains[port];
      // Σ c δθ
      const followRe = couplingVRe * slopes[at + 1];
      const followIm = couplingU * slopes[at] + couplingVIm * slopes[at + 1];
      slopes[at + own] = steps[2 * k] - (followRe * re - followIm * im);
      slopes[at + own + 1] = steps[2 * k + 1] - (followRe * im + followIm * re);
    }
  }
}
