// The mean-field posterior q(x) q(ρ) q(s) q(κ) on a support of K entries, under the three-layer prior:
//   s ~ Bernoulli(λ); ρ ~ Gamma(1, b) if s = 1, else Gamma(1, b̄); x ~ CN(0, 1/ρ).
//   q(x) = CN(μ, Σ), with Σ = (κFᴴF + diag⟨ρ⟩)⁻¹ and μ = κΣFᴴy, where κ is the precision of the noise.
// F is R × K and Σ is K × K; y has R entries, and x, ρ and s have K.
// The prior is from the paper, section V-C, eqs. (27) to (31). Its constants, the prior on κ and all the
// updates, which the paper omits, are our reconstruction. docs/estimators.md lists them.

import { energy, power, type ComplexVector } from '../../numerics/complex.ts';
import { dropInsignificant, inflation, NOISE_FLOOR } from './admission.ts';
import { refine } from './grid-refinement.ts';
import { PathFit } from './path-fit.ts';
import type { SearchGrid } from '../operator/search-grid.ts';

/** λ = p(s = 1) */
const PRIOR_ACTIVITY = 0.05;
/** A few strong paths hold most of the power, so a typical one is well below the mean. */
const TYPICAL_TO_MEAN_POWER = 0.3;
/** An entry leaves the support when |μ|² / Σ_ll falls below this. */
export const LEAST_SIGNIFICANCE = 5;
/** After a step that explains less than this many noise variances, the next would explain next to nothing. */
export const SETTLING_GAIN = 20;
/** A fit is not settled while some entries overlap enough to raise their κΣ_ll ‖f‖² above this. */
const MOST_SETTLED_INFLATION = 1.07;

/**
 * Each term of the fit holds μ as its gain, ⟨ρ⟩/κ as `ridge`, κΣ_ll as `relativeVariance`, and
 * π = q(s = 1) as `activity`.
 */
export class Posterior {
  readonly grid: SearchGrid;
  readonly fit: PathFit;
  /** 1/⟨κ⟩ */
  noiseVariance = NaN;
  /** Whether another round would change next to nothing, unless an entry is admitted. */
  isSettled = true;
  private observedEnergy = NaN;

  constructor(grid: SearchGrid) {
    this.grid = grid;
    this.fit = new PathFit(grid.operator);
  }

  start(observation: ComplexVector): void {
    this.fit.start(observation);
    this.observedEnergy = energy(this.fit.y);
    this.isSettled = true;
    this.updateNoise();
  }

  /** Gives the newest terms their priors. They stay inactive, because π = 1 is sticky. */
  initialisePriors(count: number): void {
    const { terms } = this.fit;
    for (let k = terms.length - count; k < terms.length; k++) {
      const term = terms[k];
      term.relativeVariance = 1 / (term.atom.energy + this.grid.energyFloor);
      term.ridge = this.noiseVariance / (power(term) + this.noiseVariance * term.relativeVariance);
    }
    this.updateNoise();
  }

  /**
   * q(x): W = κFᴴF + diag⟨ρ⟩, Σ = W⁻¹ and μ = κΣFᴴy, on the support alone. Entries leave while the weakest
   * has a |μ|² / Σ_ll below `leastSignificance`.
   */
  updateGains(leastSignificance = 0): void {
    this.solveGains();
    dropInsignificant(this.fit, leastSignificance * this.noiseVariance, this.solveGains);
    this.fit.updateResidual();
  }

  private readonly solveGains = (): void => {
    this.fit.solveGains();
    this.fit.updateVariances();
  };

  /**
   * q(ρ) = Gamma(2, b̃), with b̃ = πb + (1 − π)b̄ + |μ|² + Σ_ll. Then q(s): π = λC / (λC + (1 − λ)C̄), with
   * C = b exp(−b⟨ρ⟩) and C̄ likewise. b is the power of a typical path, and b̄ that of one at the noise level.
   */
  updatePriors(): void {
    const { noiseVariance, grid, fit } = this;
    const active = (TYPICAL_TO_MEAN_POWER * this.observedEnergy) / (grid.meanEnergy * fit.terms.length);
    const inactive = noiseVariance / grid.meanEnergy;
    const priorOdds = (PRIOR_ACTIVITY * active) / ((1 - PRIOR_ACTIVITY) * inactive);
    for (const term of fit.terms) {
      const scale = term.activity * active + (1 - term.activity) * inactive;
      const precision = 2 / (scale + power(term) + noiseVariance * term.relativeVariance);
      term.ridge = precision * noiseVariance;
      term.activity = 1 / (1 + Math.exp((active - inactive) * precision) / priorOdds);
    }
  }

  /**
   * The fixed point of κ = (c + R) / (d + ‖r‖² + tr(FΣFᴴ)), where κ·tr(FΣFᴴ) = Σ(1 − ⟨ρ⟩Σ_ll).
   * Each moved direction, two real unknowns, uses up one more measurement.
   */
  updateNoise(): void {
    const { terms, misfit, operator } = this.fit;
    let freedom = operator.measurements;
    for (const { ridge, relativeVariance } of terms) freedom -= 2 - Math.min(1, ridge * relativeVariance);
    this.setNoise((NOISE_FLOOR + misfit) / (NOISE_FLOOR + Math.max(1, freedom)));
  }

  /** Sets the noise variance, and rescales the ridges so that every ⟨ρ⟩ stays as it is. */
  setNoise(noiseVariance: number): void {
    for (const term of this.fit.terms) term.ridge *= noiseVariance / this.noiseVariance;
    this.noiseVariance = noiseVariance;
  }

  /** The dynamic grid: moves the support's directions towards the posterior's mode. Returns how far the cost fell. */
  moveGrid(): number {
    const gain = refine(this.fit, this.grid.interval);
    this.updateNoise();
    return gain;
  }

  /** Every update but the grid's, whose last step lowered the cost by `stepGain`. */
  updateBeliefs(stepGain: number, leastSignificance: number): void {
    const { terms } = this.fit;
    const count = terms.length;
    this.updateGains(leastSignificance);
    this.updatePriors();
    this.updateNoise();
    this.isSettled =
      stepGain < SETTLING_GAIN * this.noiseVariance &&
      terms.length === count &&
      terms.every((term) => inflation(term) <= MOST_SETTLED_INFLATION);
  }

  /** One round of every update, on the support as it is. */
  update(): void {
    this.updateBeliefs(this.moveGrid(), LEAST_SIGNIFICANCE);
  }
}
