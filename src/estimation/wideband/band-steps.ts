// Two ways from the slope −∇J / 2 of a block's paths to a step. Both are our additions.
//   Apart: the gains take the block's covariance, and each place its own step, as in path-space.ts.
//   Together: (Re(DᴴD) + priors) δ = −∇J / 2, where D holds the derivatives of Fx by every gain and place.
// The second takes K³ steps each time. But moved apart, two close paths part so slowly that further paths would be
// admitted to patch the gap.

import { factorInPlace, solveInPlace } from '../../numerics/cholesky.ts';
import { complexZeros, multiply, polar, power } from '../../numerics/complex.ts';
import { multiplyHermitian } from '../../numerics/hermitian.ts';
import { centrePhase } from '../../design/steering.ts';
import { derivativeGram } from '../../metrics/derivative-gram.ts';
import { type BandTerm, TERM_UNKNOWNS } from './band-term.ts';
import type { PathSpace } from './path-space.ts';
import type { BlockPosterior } from './block-posterior.ts';

/** Of the diagonal, so that paths in one place still give a step. */
const DAMPING = 1e-6;
/** Of a cell: how far a path is expected to be from its place. */
const PLACE_SPREAD = 0.3;

/** Turns the block's slopes into its step, in place. */
export function stepApart(
  space: PathSpace,
  { terms, covariance }: BlockPosterior,
  slopes: Float64Array,
): void {
  const ofGains = complexZeros(terms.length);
  for (let i = 0, at = 0; i < ofGains.length; i += 2, at += TERM_UNKNOWNS) {
    ofGains[i] = slopes[at];
    ofGains[i + 1] = slopes[at + 1];
  }
  const steps = multiplyHermitian(covariance, ofGains, complexZeros(terms.length));
  for (let k = 0, at = 0; k < terms.length; k++, at += TERM_UNKNOWNS) {
    const term = terms[k];
    const { re, im, couplingU, couplingVRe, couplingVIm } = term;
    const meanSquare = re * re + im * im + term.clutter * term.relativeVariance;
    // c · x
    const uRe = -couplingU * im;
    const uIm = couplingU * re;
    const vRe = couplingVRe * re - couplingVIm * im;
    const vIm = couplingVRe * im + couplingVIm * re;
    const du = (slopes[at + 2] - uRe * slopes[at] - uIm * slopes[at + 1]) / (meanSquare * term.curvatureU);
    const dv = (slopes[at + 3] - vRe * slopes[at] - vIm * slopes[at + 1]) / (meanSquare * term.curvatureV);
    slopes[at] = steps[2 * k] - uRe * du - vRe * dv;
    slopes[at + 1] = steps[2 * k + 1] - uIm * du - vIm * dv;
    slopes[at + 2] = du;
    slopes[at + 3] = dv;
    slopes[at + 4] /= meanSquare * term.energy * space.delayCurvature + term.pull;
  }
}

/** The same, or false if it cannot, and then the slopes are as they were. */
export function stepTogether(
  { operator, across, up }: PathSpace,
  terms: readonly BandTerm[],
  slopes: Float64Array,
): boolean {
  const { array, combiner } = operator.narrow;
  const size = slopes.length;
  // At 1 GHz, a nanosecond is 1 / B.
  const band = { pilots: operator.pilots, bandwidthMhz: 1000, carrierGhz: null };
  const waves = terms.map(({ u, v, delay, re, im }) => ({
    u,
    v,
    delayNs: delay,
    gain: multiply({ re, im }, polar(1, -centrePhase(array, u, v))),
  }));
  const matrix = derivativeGram(array, waves, band, combiner);
  // Its unknowns are each gain's change along itself and across, and each move times the gain's size.
  const frames = terms.map((term) => {
    const rate = 2 * Math.PI * Math.sqrt(power(term));
    return { turn: polar(1, Math.atan2(term.im, term.re)), rate, scales: [rate * across, rate * up, -rate] };
  });
  const step = new Float64Array(size);
  terms.forEach(({ ridge, clutter, pull }, k) => {
    const [at, { turn, rate, scales }] = [TERM_UNKNOWNS * k, frames[k]];
    const ofPlace = clutter / (2 * (rate * PLACE_SPREAD) ** 2);
    [ridge, ridge, ofPlace, ofPlace, ofPlace + pull / rate ** 2].forEach((prior, i) => {
      matrix[(at + i) * (size + 1)] += prior + DAMPING * matrix[(at + i) * (size + 1)];
    });
    step[at] = turn.re * slopes[at] + turn.im * slopes[at + 1];
    step[at + 1] = turn.re * slopes[at + 1] - turn.im * slopes[at];
    scales.forEach((scale, i) => (step[at + 2 + i] = slopes[at + 2 + i] / scale));
  });
  if (!factorInPlace(matrix, size)) return false;
  solveInPlace(matrix, size, step);
  frames.forEach(({ turn, scales }, k) => {
    const at = TERM_UNKNOWNS * k;
    const { re, im } = multiply(turn, { re: step[at], im: step[at + 1] });
    slopes.set([re, im, ...scales.map((scale, i) => step[at + 2 + i] / scale)], at);
  });
  return true;
}
