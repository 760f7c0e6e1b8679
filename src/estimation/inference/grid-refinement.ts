// The dynamic grid: a damped Gauss–Newton (Levenberg–Marquardt) step δ on ‖y − Fx‖² + Σ ridge · |x|².
//   (H + λ diag(H)) δ = Re(Jᴴr) − Dp, with H = Re(JᴴJ) + D.
// For K paths, p holds the 4K real unknowns: each path's Re x, Im x, u and v. The Jacobian J of Fx is R × 4K,
// r = y − Fx, and the diagonal matrix D holds the ridges at the gains and 0 at the directions.
// Paths that barely overlap can step apart: H is then block diagonal, and only its blocks are built.
// The paper, section V-C, eqs. (32) and (33), takes gradient steps on the directions alone, and prints its
// likelihood without y. We restore y. The joint step, and the ridges in its cost, are our reconstruction.

import { factorInPlace, solveInPlace } from '../../numerics/cholesky.ts';
import type { ComplexVector } from '../../numerics/complex.ts';
import { clamp } from '../../numerics/scalars.ts';
import type { Interval } from '../../design/design.ts';
import { fillDescent, fillNormalMatrix, UNKNOWNS_PER_TERM } from './normal-equations.ts';
import { MOST_PATHS, type PathFit, type Term } from './path-fit.ts';

/** Levenberg–Marquardt's λ, as a share of the diagonal, in the order in which they are tried. */
const DAMPINGS = [1e-4, 1e-2, 0.3, 10];

// Scratch space for one call, shared by all fits.
const MOST_UNKNOWNS = UNKNOWNS_PER_TERM * MOST_PATHS;
const matrix = new Float64Array(MOST_UNKNOWNS ** 2);
const factor = new Float64Array(MOST_UNKNOWNS ** 2);
const descent = new Float64Array(MOST_UNKNOWNS);
const solution = new Float64Array(MOST_UNKNOWNS);
// These two hold every block, one after another.
const step = new Float64Array(MOST_UNKNOWNS);
const origin = new Float64Array(MOST_UNKNOWNS);

/** From half a wavelength on, u = ±1 is no wall: the response repeats, and a path may pass through. */
const widestU = ({ operator }: PathFit): number => (operator.array.spacing.horizontal < 0.5 ? 1 : Infinity);

/** Holds a direction that pushes against its bound, or that y does not show, by making its equation trivial. */
function freezeIfStuck(size: number, unknown: number, value: number, low: number, high: number): void {
  const pushesOut = descent[unknown] < 0 ? value <= low : value >= high;
  if (!pushesOut && matrix[unknown * (size + 1)] > 0) return;
  for (let other = 0; other < size; other++)
    matrix[unknown * size + other] = matrix[other * size + unknown] = 0;
  matrix[unknown * (size + 1)] = 1;
  descent[unknown] = 0;
}

/** The block's unknowns begin at `first`. */
function linearise(fit: PathFit, { low, high }: Interval, block: readonly Term[], first: number): void {
  const size = UNKNOWNS_PER_TERM * block.length;
  fillNormalMatrix(fit.operator, block, matrix);
  fillDescent(fit.operator, block, fit.residual, descent);
  for (let at = 0; at < size; at += UNKNOWNS_PER_TERM) {
    const { re, im, atom, ridge } = block[at / UNKNOWNS_PER_TERM];
    origin[first + at] = re;
    origin[first + at + 1] = im;
    origin[first + at + 2] = atom.u;
    origin[first + at + 3] = atom.v;
    for (let part = at; part < at + 2; part++) {
      matrix[part * (size + 1)] += ridge;
      descent[part] -= ridge * origin[first + part];
    }
    freezeIfStuck(size, at + 2, atom.u, -widestU(fit), widestU(fit));
    freezeIfStuck(size, at + 3, atom.v, low, high);
  }
}

function solveDamped(block: readonly Term[], first: number, damping: number): boolean {
  const size = UNKNOWNS_PER_TERM * block.length;
  for (let i = 0; i < size; i++) {
    for (let at = i * size; at <= i * (size + 1); at++) factor[at] = matrix[at];
    factor[i * (size + 1)] *= 1 + damping;
    solution[i] = descent[i];
  }
  if (!factorInPlace(factor, size)) return false;
  solveInPlace(factor, size, solution);
  for (let i = 0; i < size; i++) step[first + i] = solution[i];
  return true;
}

/** Returns the cost that the step leads to. */
function takeStep(
  fit: PathFit,
  { low, high }: Interval,
  terms: readonly Term[],
  share: ComplexVector,
): number {
  const widest = widestU(fit);
  for (let k = 0, at = 0; k < terms.length; k++, at += UNKNOWNS_PER_TERM) {
    const term = terms[k];
    term.re = origin[at] + step[at];
    term.im = origin[at + 1] + step[at + 1];
    const u = clamp(origin[at + 2] + step[at + 2], -widest, widest);
    fit.move(term, u, clamp(origin[at + 3] + step[at + 3], low, high));
  }
  fit.updateResidual(terms, share);
  return fit.cost();
}

/**
 * One damped Gauss–Newton step on all directions and gains together, with v kept in the interval.
 * Returns how far the fit's cost fell; if no step lowers it, the fit stays as it is.
 */
export function refine(fit: PathFit, interval: Interval): number {
  const { terms, y } = fit;
  if (terms.length === 0) return 0;
  const before = fit.cost();
  linearise(fit, interval, terms, 0);
  for (const damping of DAMPINGS) {
    if (solveDamped(terms, 0, damping) && takeStep(fit, interval, terms, y) < before)
      return before - fit.cost();
  }
  step.fill(0);
  takeStep(fit, interval, terms, y);
  return 0;
}

/**
 * As `refine`, but each block of terms finds its own step, with all other terms held, and the rest stay.
 * Returns null if the steps together do not lower the cost.
 */
export function refineApart(
  fit: PathFit,
  interval: Interval,
  blocks: readonly (readonly Term[])[],
): number | null {
  const terms: Term[] = [];
  for (const block of blocks) {
    const first = UNKNOWNS_PER_TERM * terms.length;
    linearise(fit, interval, block, first);
    if (!solveDamped(block, first, DAMPINGS[0])) return null;
    for (const term of block) terms.push(term);
  }
  const before = fit.cost();
  const share = fit.shareOf(terms);
  if (takeStep(fit, interval, terms, share) < before) return before - fit.cost();
  step.fill(0);
  takeStep(fit, interval, terms, share);
  return null;
}
