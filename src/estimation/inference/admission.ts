// The tests by which a path enters and leaves a support of K paths, for R measurements and L grid points.
//   It enters if |fᴴr|² / ‖f‖² > (1 − exp(−(ln L + 1) / (D − 1))) · ‖r‖², which is about (ln L + 1) σ².
//   It leaves if |μ|² / Σ_ll, its gain's squared mean over its variance, is below the caller's limit.
// The sensing column f and the residual r have R complex entries. D is R − 2K, or R − K on a fixed grid.
// The paper, section V-C, does not say how the support is estimated. These tests are our reconstruction.

import { type Complex, energy, power } from '../../numerics/complex.ts';
import type { Direction } from '../../design/steering.ts';
import type { PathFit, Term } from './path-fit.ts';
import { findPeaks, type Peak } from '../operator/peaks.ts';
import type { SearchGrid } from '../operator/search-grid.ts';
import type { Atom } from '../operator/sensing-operator.ts';

/** Weaker peaks wait for the next round, because they may be what the stronger ones leave behind. */
export const LEAST_SHARE_OF_STRONGEST = 0.25;
/** A peak that keeps less than this when stronger ones are taken out stood on their side lobes. */
const LEAST_SHARE_SURVIVING = 0.85;
/** Keeps the noise variance of an exact fit above 0, for y of unit mean power. */
export const NOISE_FLOOR = 1e-6;

/** fᴴr of the atom that `scoreOf` saw last. */
const correlation: Complex = { re: NaN, im: NaN };

/** The measurements that the fit has not used up: a gain takes one, and so does a direction that moves. */
export function freedom({ operator, terms }: PathFit, perTerm: 1 | 2): number {
  return Math.max(1, operator.measurements - perTerm * terms.length);
}

/** What a path must add to ln p(y) to be admitted: ln L + 1 nats. */
export const pathCost = (grid: SearchGrid): number => Math.log(grid.size) + 1;

/**
 * A score that noise alone seldom passes anywhere on the grid. For many measurements it is
 * (ln L + 1) σ²; this form holds for few too, where a score's share of ‖r‖² follows a Beta law.
 */
export function threshold(grid: SearchGrid, fit: PathFit, perTerm: 1 | 2 = 2): number {
  const share = 1 - Math.exp(-pathCost(grid) / Math.max(1, freedom(fit, perTerm) - 1));
  return share * (fit.misfit + NOISE_FLOOR);
}

/** |fᴴr|² / ‖f‖², as the grid's maps have it. */
export function scoreOf(grid: SearchGrid, fit: PathFit, atom: Atom): number {
  return power(fit.operator.correlate(atom, fit.residual, correlation)) / (atom.energy + grid.energyFloor);
}

/** Adds a path with the gain that best explains the residual, if it scores above `least`. Returns its score. */
export function offerPath(grid: SearchGrid, fit: PathFit, { u, v }: Direction, least = 0): number {
  const term = fit.append(u, v);
  const score = scoreOf(grid, fit, term.atom);
  if (score > least) {
    term.re = correlation.re / (term.atom.energy + grid.energyFloor);
    term.im = correlation.im / (term.atom.energy + grid.energyFloor);
    fit.operator.subtract(term.atom, term, fit.residual);
    fit.misfit = energy(fit.residual);
  } else {
    fit.remove(term);
  }
  return score;
}

/**
 * Lets in the peaks, given highest first, that a fresh search would pick next too: each must keep its
 * score once the earlier ones are taken out, and beat those that did not. Returns how many came in.
 */
export function admitPeaks(
  grid: SearchGrid,
  fit: PathFit,
  peaks: readonly Peak[],
  afterEach?: () => void,
): number {
  const known = fit.terms.length;
  let bestRefused = 0;
  for (const peak of peaks) {
    if (fit.terms.length >= fit.maxTerms || peak.score < LEAST_SHARE_OF_STRONGEST * peaks[0].score) break;
    const surviving = fit.terms.length > known ? LEAST_SHARE_SURVIVING * peak.score : 0;
    const least = Math.max(threshold(grid, fit), surviving, bestRefused);
    const score = offerPath(grid, fit, peak, least);
    if (score > least) afterEach?.();
    else bestRefused = Math.max(bestRefused, score);
  }
  return fit.terms.length - known;
}

/** The residual's peaks on the whole grid that noise seldom gives, highest first. */
export const gridPeaks = (grid: SearchGrid, fit: PathFit): Peak[] =>
  findPeaks(grid, grid.score(fit.residual), threshold(grid, fit));

/** The energy that only this term explains: |μ|² / Σ_ll, times the noise variance. */
export const ownEnergy = (term: Term): number => power(term) / term.relativeVariance;

/** κΣ_ll ‖f‖², which is 1 for a term that overlaps no other. */
export const inflation = ({ relativeVariance, atom }: Term): number => relativeVariance * atom.energy;

/**
 * Drops the terms whose own energy is below `leastEnergy`. They go one at a time, with a new solve after each, because
 * two terms that share a path both look weak until one goes.
 */
export function dropInsignificant(fit: PathFit, leastEnergy: number, solve: () => void): void {
  while (fit.terms.length > 0) {
    let weakest = fit.terms[0];
    for (const term of fit.terms) if (ownEnergy(term) < ownEnergy(weakest)) weakest = term;
    if (ownEnergy(weakest) >= leastEnergy) return;
    fit.remove(weakest);
    solve();
  }
}
