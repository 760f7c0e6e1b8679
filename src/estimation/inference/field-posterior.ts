// The posterior of K distinct paths with flat priors, in a Gaussian field with the variances γ on a grid:
//   Bw + F_S μ = y and F_Sᴴw = 0, with B = F diag(γ) Fᴴ + σ²I.
// The paths' gains have the mean μ, and the field's have diag(γ) Fᴴw. F is R × L, F_S is R × K, and w is C⁻¹y.
// Conjugate gradients find w. They are preconditioned with the Wiener rule's P, and projected so that F_Sᴴw
// stays 0, so a path 100 dB above the noise does not slow them (Gould, Hribar and Nocedal, 2001).
// This posterior is our addition.

import {
  addScaled,
  type Complex,
  type ComplexVector,
  complexZeros,
  energy,
  innerProduct,
} from '../../numerics/complex.ts';
import {
  factorHermitian,
  inverseEntry,
  type PackedMatrix,
  rowStart,
  solveHermitian,
} from '../../numerics/hermitian.ts';
import type { GridMap } from '../operator/grid-products.ts';
import type { SearchGrid } from '../operator/search-grid.ts';
import type { Atom } from '../operator/sensing-operator.ts';
import { dropInsignificant, ownEnergy } from './admission.ts';
import type { PathFit } from './path-fit.ts';
import { WienerRule } from './wiener-rule.ts';

/** The rounds of the Wiener rule before the first update, and then those in each update. */
const FIRST_ROUNDS = 3;
const ROUNDS = 2;
/** The noise keeps at least this many of the measurements for its own estimate. */
const LEAST_FREEDOM = 10;
/**
 * What conjugate gradients leave unsolved counts as noise with this weight. Otherwise a w that is still too
 * small would lower the noise variance, which would slow them further.
 */
const UNSOLVED_WEIGHT = 0.3;
/** Conjugate gradients end once rᴴP⁻¹r is below this share of R, which is what noise alone would make it. */
const SETTLED_SHARE = 2e-3;

export class FieldPosterior {
  /** The map of γ. */
  readonly variances: GridMap;
  /** w */
  readonly weighted: ComplexVector;
  private readonly grid: SearchGrid;
  private readonly fit: PathFit;
  private readonly rule: WienerRule;
  private noiseVariance = NaN;
  private readonly powers: GridMap;
  /** y − Bw − F_S μ, and P⁻¹ times it. */
  private readonly residual: ComplexVector;
  private readonly preconditioned: ComplexVector;
  /** A step's direction, and B times it. */
  private readonly direction: ComplexVector;
  private readonly image: ComplexVector;
  /** The Cholesky factor of F_SᴴP⁻¹F_S. */
  private readonly factor: PackedMatrix;
  /** P⁻¹f, which has factors as f has. */
  private readonly probe: Atom;
  private readonly work: ComplexVector;
  private readonly product: Complex = { re: NaN, im: NaN };

  constructor(grid: SearchGrid, fit: PathFit) {
    const vector = (): ComplexVector => complexZeros(grid.operator.measurements);
    this.grid = grid;
    this.fit = fit;
    this.rule = new WienerRule(grid);
    this.variances = grid.createMap();
    this.powers = grid.createMap();
    this.weighted = vector();
    this.residual = vector();
    this.preconditioned = vector();
    this.direction = vector();
    this.image = vector();
    this.factor = new Float64Array(rowStart(fit.maxTerms));
    this.probe = grid.operator.createAtom();
    this.work = complexZeros(fit.maxTerms);
  }

  /** The map of fᴴC⁻¹f, which is the mean of `seen` if the priors are right. */
  get expected(): GridMap {
    return this.rule.expected;
  }

  /** Begins on a new observation, once the variances are set. */
  start(noiseVariance: number): void {
    this.weighted.fill(0);
    this.rule.start();
    this.rule.update(this.variances, noiseVariance, FIRST_ROUNDS);
  }

  /** Drops the paths whose |μ|² / Σ_ll is below `leastSignificance`, and takes steps from the last w. */
  update(noiseVariance: number, leastSignificance: number, steps: number): void {
    const { fit, weighted, residual } = this;
    this.noiseVariance = noiseVariance;
    this.rule.update(this.variances, noiseVariance, ROUNDS);
    const image = this.timesCovariance(weighted);
    const curvature = innerProduct(weighted, image).re;
    const scale = curvature > 0 ? innerProduct(weighted, fit.residual).re / curvature : 0;
    for (let i = 0; i < weighted.length; i++) weighted[i] *= scale;
    const solvePaths = (): void => {
      this.factorPaths();
      fit.updateResidual();
      residual.set(fit.residual);
      addScaled(residual, -scale, image);
      this.project();
    };
    solvePaths();
    dropInsignificant(fit, leastSignificance * noiseVariance, solvePaths);
    this.descend(steps);
    fit.updateResidual();
  }

  private timesCovariance(x: ComplexVector): ComplexVector {
    this.grid.products.radiate(this.variances, x, this.image);
    addScaled(this.image, this.noiseVariance, x);
    return this.image;
  }

  /** Factors F_SᴴP⁻¹F_S, and sets the paths' variances. A path that the earlier ones already span is removed. */
  private factorPaths(): void {
    const { fit, factor, product, rule, probe } = this;
    const { terms, operator } = fit;
    for (let k = 0; k < terms.length; k++) {
      probe.horizontal.set(terms[k].atom.horizontal);
      rule.preconditionBanks(terms[k].atom.vertical, probe.vertical);
      for (let l = 0, at = rowStart(k); l <= k; l++, at += 2) {
        operator.gram(probe, terms[l].atom, product);
        factor[at] = product.re;
        factor[at + 1] = product.im;
      }
      if (!factorHermitian(factor, k + 1, k)) fit.remove(terms[k--]);
    }
    terms.forEach((term, k) => {
      const variance = inverseEntry(factor, terms.length, k, this.work) * rule.inflationAt(term.atom);
      term.relativeVariance = variance / this.noiseVariance;
    });
  }

  /** Moves into μ what the paths explain of the residual, and preconditions the rest. Returns rᴴP⁻¹r. */
  private project(): number {
    const { residual, preconditioned, work, product, rule } = this;
    const { terms, operator } = this.fit;
    rule.precondition(residual, preconditioned);
    if (terms.length > 0) {
      for (let k = 0; k < terms.length; k++) {
        operator.correlate(terms[k].atom, preconditioned, product);
        work[2 * k] = product.re;
        work[2 * k + 1] = product.im;
      }
      solveHermitian(this.factor, terms.length, work);
      for (let k = 0; k < terms.length; k++) {
        product.re = work[2 * k];
        product.im = work[2 * k + 1];
        terms[k].re += product.re;
        terms[k].im += product.im;
        operator.subtract(terms[k].atom, product, residual);
      }
      rule.precondition(residual, preconditioned);
    }
    return innerProduct(residual, preconditioned).re;
  }

  private descend(steps: number): void {
    const { weighted, residual, preconditioned, direction } = this;
    const { measurements } = this.grid.operator;
    let size = innerProduct(residual, preconditioned).re;
    direction.set(preconditioned);
    for (let step = 0; step < steps && size > SETTLED_SHARE * measurements; step++) {
      const image = this.timesCovariance(direction);
      const curvature = innerProduct(direction, image).re;
      // B is positive definite, so only rounding can bring this about.
      if (!(curvature > 0)) return;
      addScaled(weighted, size / curvature, direction);
      addScaled(residual, -size / curvature, image);
      const before = size;
      size = this.project();
      for (let i = 0; i < direction.length; i++)
        direction[i] = preconditioned[i] + (size / before) * direction[i];
    }
  }

  /** The map of |fᴴC⁻¹y|². */
  seen(): GridMap {
    this.grid.powers(this.weighted, this.powers);
    return this.powers;
  }

  /** ‖C⁻¹y‖² / tr C⁻¹, which is 1 if the noise variance is right. */
  noiseRatio(): number {
    const { fit, image: noise, noiseVariance } = this;
    const { measurements } = fit.operator;
    const freedom = measurements - fit.terms.length - this.rule.usedMeasurements();
    addScaled(noise.fill(0), noiseVariance, this.weighted);
    addScaled(noise, UNSOLVED_WEIGHT, this.residual);
    return energy(noise) / (noiseVariance * Math.max(freedom, Math.min(LEAST_FREEDOM, measurements / 4)));
  }

  /** ln p(y) + R ln π = −ln det C − yᴴC⁻¹y, with each path's prior variance at its |μ|². */
  logEvidence(): number {
    const { fit, noiseVariance } = this;
    let cost = this.rule.logDeterminant(this.variances) + innerProduct(fit.residual, this.weighted).re;
    for (const term of fit.terms) cost += 1 + Math.log1p(ownEnergy(term) / noiseVariance);
    return -cost;
  }
}
