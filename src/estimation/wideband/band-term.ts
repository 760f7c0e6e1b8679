// What the inference over the band keeps of a path.

import { type Complex, totalPower } from '../../numerics/complex.ts';
import type { BandPath, Place } from './band-operator.ts';

/** u, v and τ */
export const PLACE_UNKNOWNS = 3;
/** The number of a path's real unknowns: its place, and then the two parts of its gain at each port. */
export const termUnknowns = (ports: number): number => PLACE_UNKNOWNS + 2 * ports;
/** Up to so many, it pays to tell close paths apart with care. */
export const FEW_PATHS = 16;

/** Its gains are the posterior mean μ. The ports share all its variances. */
export interface BandTerm extends BandPath {
  /** fᴴr, at each port. */
  readonly seen: Complex[];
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
  /** What its score, summed over the ports, must pass, in units of the clutter. */
  bar: number;
  /** What a candidate's score counts for against the others', up to 1. */
  priority: number;
  /** The cost gains pull · (τ − clusterDelay)². */
  clusterDelay: number;
  pull: number;
}

export const zeroGains = (ports: number): Complex[] =>
  ports === 1
    ? [{ re: 0, im: 0 }]
    : [
        { re: 0, im: 0 },
        { re: 0, im: 0 },
      ];

/** Optimized code makes another kind of array with `map`, and the hot loops would then be compiled again. */
export function copyOfGains(gains: readonly Complex[]): Complex[] {
  const copy: Complex[] = [];
  for (const { re, im } of gains) copy.push({ re, im });
  return copy;
}

export function scaleGains({ gains }: BandPath, factor: number): void {
  for (const gain of gains) {
    gain.re *= factor;
    gain.im *= factor;
  }
}

export const createTerm = ({ u, v, delay }: Place, ports: number): BandTerm => ({
  u,
  v,
  delay,
  gains: zeroGains(ports),
  seen: zeroGains(ports),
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

/** A spread would give the copy another hidden class, and slow down every loop over the terms. */
export const copyOf = (term: BandTerm): BandTerm =>
  Object.assign(createTerm(term, term.gains.length), term, {
    gains: copyOfGains(term.gains),
    seen: copyOfGains(term.seen),
  });

/** A path was chosen for its high score, so its gain shrinks more than its variance alone would have it. */
const SHRINKING = { plain: 0.5, forBar: 0.45 };

/** For gains whose mean squares have this sum. */
export const ridgeOf = ({ clutter, bar }: BandTerm, meanSquare: number): number =>
  ((SHRINKING.plain + SHRINKING.forBar * bar) * clutter) / meanSquare;

/** ‖x‖², over the ports. */
export const powerOf = ({ gains }: BandPath): number => totalPower(gains);

/** The posterior mean of ‖x‖². */
export const meanSquareOf = (term: BandTerm): number =>
  powerOf(term) + term.gains.length * term.clutter * term.relativeVariance;

/** ‖x‖² ‖f‖² */
export const strengthOf = (term: BandTerm): number => powerOf(term) * term.energy;
