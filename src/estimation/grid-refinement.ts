import { factorInPlace, solveInPlace } from '../numerics/cholesky.ts';
import { type ComplexVector, energy, power } from '../numerics/complex.ts';
import { clamp, sum } from '../numerics/scalars.ts';
import { descent, normalMatrix, type Term, UNKNOWNS_PER_TERM } from './normal-equations.ts';
import type { SearchGrid } from './search-grid.ts';
import type { SensingOperator } from './sensing-operator.ts';

export interface Fit {
  terms: Term[];
  residual: ComplexVector;
}

const DAMPINGS = [1e-4, 1e-2, 0.3, 10];

/** y − Σ gain · f */
export function residualOf(
  operator: SensingOperator,
  y: ComplexVector,
  terms: readonly Term[],
): ComplexVector {
  const residual = y.slice();
  for (const { atom, gain } of terms) operator.subtract(atom, gain, residual);
  return residual;
}

/** Holds an unknown where it is, by making its equation trivial. */
function freeze(matrix: Float64Array, gradient: Float64Array, unknown: number): void {
  const size = gradient.length;
  for (let other = 0; other < size; other++)
    matrix[unknown * size + other] = matrix[other * size + unknown] = 0;
  matrix[unknown * size + unknown] = 1;
  gradient[unknown] = 0;
}

/**
 * One damped Gauss–Newton step on all directions and gains together, to lower
 * ‖y − Fx‖² + Σ ridge · |x|². Returns the fit that it was given if no step does.
 */
export function refine(
  { operator, interval }: SearchGrid,
  y: ComplexVector,
  fit: Fit,
  ridges: readonly number[],
): Fit {
  const cost = ({ terms, residual }: Fit): number =>
    energy(residual) + sum(terms.map(({ gain }, k) => ridges[k] * power(gain)));
  // From half a wavelength on, u = ±1 is no wall: the response repeats, and a path may pass through.
  const widest = operator.array.spacing.horizontal < 0.5 ? 1 : Infinity;
  const matrix = normalMatrix(operator, fit.terms);
  const gradient = descent(operator, fit.terms, fit.residual);
  const size = gradient.length;

  fit.terms.forEach(({ atom, gain }, k) => {
    const at = UNKNOWNS_PER_TERM * k;
    [gain.re, gain.im].forEach((part, i) => {
      matrix[(at + i) * (size + 1)] += ridges[k];
      gradient[at + i] -= ridges[k] * part;
    });
    const freezeIfStuck = (unknown: number, value: number, low: number, high: number): void => {
      const pushesOut = gradient[unknown] < 0 ? value <= low : value >= high;
      if (pushesOut || !(matrix[unknown * (size + 1)] > 0)) freeze(matrix, gradient, unknown);
    };
    freezeIfStuck(at + 2, atom.u, -widest, widest);
    freezeIfStuck(at + 3, atom.v, interval.low, interval.high);
  });

  const before = cost(fit);
  for (const damping of DAMPINGS) {
    const factor = matrix.slice();
    for (let i = 0; i < size; i++) factor[i * (size + 1)] *= 1 + damping;
    if (!factorInPlace(factor, size)) continue;
    const step = gradient.slice();
    solveInPlace(factor, size, step);
    const terms = fit.terms.map(({ atom, gain }, k) => {
      const at = UNKNOWNS_PER_TERM * k;
      const u = clamp(atom.u + step[at + 2], -widest, widest);
      const v = clamp(atom.v + step[at + 3], interval.low, interval.high);
      return { atom: operator.atom(u, v), gain: { re: gain.re + step[at], im: gain.im + step[at + 1] } };
    });
    const moved = { terms, residual: residualOf(operator, y, terms) };
    if (cost(moved) < before) return moved;
  }
  return fit;
}
