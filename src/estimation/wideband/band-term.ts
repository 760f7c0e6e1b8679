// What the inference over the band keeps of a path.

import { type Complex, power } from '../../numerics/complex.ts';
import type { BandPath, Place } from './band-operator.ts';

/** Of a path, all real: its gain's two parts, u, v and τ. */
export const TERM_UNKNOWNS = 5;
/** Up to so many, it pays to tell close paths apart with care. */
export const FEW_PATHS = 16;

/** Its gain is the posterior mean μ. */
export interface BandTerm extends BandPath {
  /** fᴴr */
  readonly seen: Complex;
  /** ‖f‖² */
  energy: number;
  /** ‖∂f − c f‖² along u and v, with c = fᴴ∂f / ‖f‖². */
  curvatureU: number;
  curvatureV: number;
  /** c is imaginary along u, complex along v, and 0 along τ. */
  couplingU: number;
  couplingVRe: number;
  couplingVIm: number;
  /** The variance of all that it must be told from: the noise, and what is not yet fitted at its delay. */
  clutter: number;
  /** The clutter over its gain's prior variance. Infinite until it is in the support. */
  ridge: number;
  /** Its gain's posterior variance, over the clutter. */
  relativeVariance: number;
  /** What its score must pass, in units of the clutter. */
  bar: number;
  /** What a candidate's score counts for against the others', up to 1. */
  priority: number;
  /** The cost gains pull · (τ − clusterDelay)². */
  clusterDelay: number;
  pull: number;
}

export const createTerm = ({ u, v, delay }: Place): BandTerm => ({
  u,
  v,
  delay,
  re: 0,
  im: 0,
  seen: { re: NaN, im: NaN },
  energy: NaN,
  curvatureU: NaN,
  curvatureV: NaN,
  couplingU: NaN,
  couplingVRe: NaN,
  couplingVIm: NaN,
  clutter: NaN,
  ridge: Infinity,
  relativeVariance: NaN,
  bar: NaN,
  priority: 1,
  clusterDelay: 0,
  pull: 0,
});

/** A path was chosen for its high score, so its gain shrinks more than its variance alone would have it. */
const SHRINKING = { plain: 0.5, forBar: 0.45 };

/** For a gain of this mean square. */
export const ridgeOf = ({ clutter, bar }: BandTerm, meanSquare: number): number =>
  ((SHRINKING.plain + SHRINKING.forBar * bar) * clutter) / meanSquare;

/** |x|² ‖f‖² */
export const strengthOf = (term: BandTerm): number => power(term) * term.energy;
