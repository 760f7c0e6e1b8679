import { factorInPlace, inverseDiagonal, solveInPlace } from '../numerics/cholesky.ts';
import { type ComplexVector, energy, power } from '../numerics/complex.ts';
import { sum } from '../numerics/scalars.ts';
import { refine, residualOf } from './grid-refinement.ts';
import type { Term } from './normal-equations.ts';
import type { SearchGrid } from './search-grid.ts';

/** An entry of the support. Its gain is μ, the mean of q(x). */
export interface Entry extends Term {
  /** Σ_ll */
  variance: number;
  /** ⟨ρ⟩ */
  precision: number;
  /** π = q(s = 1) */
  activity: number;
}

/** λ = p(s = 1) */
const PRIOR_ACTIVITY = 0.05;
/** c = d of the noise precision's Gamma prior, for y of unit mean power. */
const NOISE_PRIOR = 1e-6;
/** A few strong paths hold most of the power, so a typical one is well below the mean. */
const TYPICAL_TO_MEAN_POWER = 0.3;
/** An entry leaves the support when |μ|² / Σ_ll falls below this. */
const LEAST_SIGNIFICANCE = 5;

/**
 * q(x) q(ρ) q(s) q(κ) under the three-layer prior: s ~ Bernoulli(λ); ρ ~ Gamma(1, b) if s = 1, else
 * Gamma(1, b̄); x ~ CN(0, 1/ρ). Off the support, x is 0. docs/estimation.md lists the updates.
 */
export class Posterior {
  readonly grid: SearchGrid;
  readonly y: ComplexVector;
  entries: Entry[] = [];
  residual: ComplexVector;
  /** ⟨κ⟩ */
  noisePrecision = 1;
  /** The measurements that the fit has not used up. */
  freedom: number;

  constructor(grid: SearchGrid, y: ComplexVector) {
    this.grid = grid;
    this.y = y;
    this.residual = y.slice();
    this.freedom = grid.operator.measurements;
    this.updateNoise();
  }

  /** b: the power of a typical path. */
  private activeScale(): number {
    return (
      (TYPICAL_TO_MEAN_POWER * energy(this.y)) / (this.grid.meanEnergy * Math.max(1, this.entries.length))
    );
  }

  /** b̄: the power of a path as strong as the noise. */
  private inactiveScale(): number {
    return 1 / (this.noisePrecision * this.grid.meanEnergy);
  }

  /** Starts an entry inactive, because π = 1 is sticky: it has to earn its place in q(s). */
  admit({ atom, gain }: Term): void {
    const variance = 1 / (this.noisePrecision * this.grid.flooredEnergy(atom.energy));
    this.entries.push({ atom, gain, variance, precision: 1 / (power(gain) + variance), activity: 0 });
  }

  /** q(x): W = κFᴴF + diag⟨ρ⟩, Σ = W⁻¹ and μ = κΣFᴴy, on the support alone, as a real system. */
  updateGains(): void {
    const { entries, noisePrecision: kappa } = this;
    const { operator } = this.grid;
    const size = 2 * entries.length;
    const matrix = new Float64Array(size * size);
    const mean = new Float64Array(size);
    entries.forEach(({ atom, precision }, k) => {
      const [upper, lower] = [2 * k * size, (2 * k + 1) * size];
      for (let l = 0; l < k; l++) {
        const { re, im } = operator.gram(atom, entries[l].atom);
        matrix[upper + 2 * l] = matrix[lower + 2 * l + 1] = kappa * re;
        matrix[lower + 2 * l] = kappa * im;
        matrix[upper + 2 * l + 1] = -kappa * im;
      }
      matrix[upper + 2 * k] = matrix[lower + 2 * k + 1] = kappa * atom.energy + precision;
      const { re, im } = operator.correlate(atom, this.y);
      mean[2 * k] = kappa * re;
      mean[2 * k + 1] = kappa * im;
    });
    if (!factorInPlace(matrix, size)) return;
    solveInPlace(matrix, size, mean);
    const work = new Float64Array(size);
    entries.forEach((entry, k) => {
      entry.gain = { re: mean[2 * k], im: mean[2 * k + 1] };
      entry.variance = inverseDiagonal(matrix, size, 2 * k, work);
    });
    this.residual = residualOf(operator, this.y, entries);
  }

  /** q(ρ) = Gamma(2, b̃), with b̃ = πb + (1 − π)b̄ + |μ|² + Σ_ll. */
  updatePrecisions(): void {
    const [active, inactive] = [this.activeScale(), this.inactiveScale()];
    for (const entry of this.entries) {
      const { activity, gain, variance } = entry;
      entry.precision = 2 / (activity * active + (1 - activity) * inactive + power(gain) + variance);
    }
  }

  /** q(s): π = λC / (λC + (1 − λ)C̄), with C = b exp(−b⟨ρ⟩) and C̄ likewise. */
  updateActivities(): void {
    const [active, inactive] = [this.activeScale(), this.inactiveScale()];
    const priorOdds = (PRIOR_ACTIVITY * active) / ((1 - PRIOR_ACTIVITY) * inactive);
    for (const entry of this.entries) {
      entry.activity = 1 / (1 + Math.exp((active - inactive) * entry.precision) / priorOdds);
    }
  }

  /**
   * The fixed point of κ = (c + R) / (d + ‖r‖² + tr(FΣFᴴ)), where κ·tr(FΣFᴴ) = Σ(1 − ⟨ρ⟩Σ_ll).
   * Each moved direction, two real unknowns, uses up one more measurement.
   */
  updateNoise(): void {
    const used = sum(this.entries.map(({ precision, variance }) => 2 - Math.min(1, precision * variance)));
    this.freedom = Math.max(1, this.grid.operator.measurements - used);
    this.noisePrecision = (NOISE_PRIOR + this.freedom) / (NOISE_PRIOR + energy(this.residual));
  }

  /** The dynamic grid: moves the support's directions towards the posterior's mode. */
  moveGrid(): void {
    const { entries } = this;
    const ridges = entries.map(({ precision }) => precision / this.noisePrecision);
    const { terms, residual } = refine(
      this.grid,
      this.y,
      { terms: entries, residual: this.residual },
      ridges,
    );
    entries.forEach((entry, k) => Object.assign(entry, terms[k]));
    this.residual = residual;
  }

  /** One at a time, because two entries that share a path both look weak until one goes. */
  dropInsignificant(): void {
    while (this.entries.length > 0) {
      const significance = this.entries.map(({ gain, variance }) => power(gain) / variance);
      const least = Math.min(...significance);
      if (least >= LEAST_SIGNIFICANCE) return;
      this.entries.splice(significance.indexOf(least), 1);
      this.updateGains();
    }
  }
}
