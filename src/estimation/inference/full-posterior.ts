// The exact Gaussian posterior of every gain: the fit's K terms, and a background on all L grid points.
//   The covariance of y is C = B + F_S diag(1/ρ) F_Sᴴ, with B = F diag(γ) Fᴴ + σ²I.
//   The terms have Σ = (F_SᴴB⁻¹F_S + diag(ρ))⁻¹ and μ = ΣF_SᴴB⁻¹y.
// F is R × L, F_S is R × K, B and C are R × R, and Σ is K × K. The large inverse is that of B. The terms may
// be 100 dB above the noise, so Woodbury's identity adds them, which gives C⁻¹ without that condition number.
// This is our reconstruction of q(x) in Turbo-VBI, which the paper, section VI-B, names without its updates.

import { cached } from '../../numerics/collections.ts';
import { type ComplexVector, complexZeros, innerProduct } from '../../numerics/complex.ts';
import { HermitianInverter } from '../../numerics/hermitian-inverse.ts';
import {
  factorHermitian,
  inverseEntry,
  multiplyHermitian,
  type PackedMatrix,
  rowStart,
  solveHermitian,
  whiten,
} from '../../numerics/hermitian.ts';
import type { Steps } from '../../numerics/steps.ts';
import { dropInsignificant } from './admission.ts';
import { GridCovariance } from '../operator/grid-covariance.ts';
import type { GridMap } from '../operator/grid-products.ts';
import type { PathFit, Term } from './path-fit.ts';
import type { SearchGrid } from '../operator/search-grid.ts';

export class FullPosterior {
  readonly grid: SearchGrid;
  readonly fit: PathFit;
  /** The map of the background's prior variances γ. */
  readonly variances: GridMap;
  /** C⁻¹y. A background gain has the mean γ fᴴC⁻¹y. */
  readonly weighted: ComplexVector;
  /** The map of |fᴴC⁻¹y|². */
  readonly seen: GridMap;
  /** The map of fᴴC⁻¹f, which is the mean of `seen` if the priors are right. */
  readonly expected: GridMap;
  private noiseVariance = NaN;
  private readonly covariance: GridCovariance;
  private readonly inverter: HermitianInverter;
  /** B⁻¹, and at the end of an update C⁻¹. */
  private readonly inverse: PackedMatrix;
  /** The Cholesky factor of W = F_SᴴB⁻¹F_S + diag(ρ). */
  private readonly factor: PackedMatrix;
  private readonly work: ComplexVector;
  /** f and B⁻¹f */
  private readonly columns = new Map<Term, { plain: ComplexVector; weighted: ComplexVector }>();

  constructor(grid: SearchGrid, fit: PathFit) {
    const { measurements } = grid.operator;
    this.grid = grid;
    this.fit = fit;
    this.variances = grid.createMap();
    this.seen = grid.createMap();
    this.expected = grid.createMap();
    this.weighted = complexZeros(measurements);
    this.covariance = new GridCovariance(grid);
    this.inverter = new HermitianInverter(measurements);
    this.inverse = new Float64Array(rowStart(measurements));
    this.factor = new Float64Array(rowStart(fit.maxTerms));
    this.work = complexZeros(fit.maxTerms);
  }

  /**
   * q(x). It sets the terms' gains and variances, and drops those whose |μ|² / Σ_ll is below
   * `leastSignificance`. Then it fills the maps.
   */
  *update(noiseVariance: number, leastSignificance: number): Steps<void> {
    this.noiseVariance = noiseVariance;
    this.covariance.fill(this.variances, noiseVariance, this.inverse);
    yield* this.inverter.invert(this.inverse);
    this.columns.clear();
    this.solveTerms();
    dropInsignificant(this.fit, leastSignificance * noiseVariance, () => this.solveTerms());
    multiplyHermitian(this.inverse, this.fit.residual, this.weighted);
    this.projectOutTerms();
    this.grid.powers(this.weighted, this.seen);
    this.covariance.quadraticForms(this.inverse, this.expected);
  }

  private columnsOf(term: Term): { plain: ComplexVector; weighted: ComplexVector } {
    return cached(this.columns, term, () => {
      const plain = complexZeros(this.grid.operator.measurements);
      this.grid.operator.subtract(term.atom, { re: -1, im: 0 }, plain);
      return { plain, weighted: multiplyHermitian(this.inverse, plain, plain.slice()) };
    });
  }

  /** Σ = W⁻¹ and μ = ΣF_SᴴB⁻¹y. */
  private solveTerms(): void {
    const { fit, factor, work } = this;
    const { terms } = fit;
    for (let k = 0; k < terms.length; k++) {
      const { weighted } = this.columnsOf(terms[k]);
      for (let l = 0; l <= k; l++) {
        const { re, im } = innerProduct(weighted, this.columnsOf(terms[l]).plain);
        factor.set([l < k ? re : re + terms[k].ridge / this.noiseVariance, im], rowStart(k) + 2 * l);
      }
      const { re, im } = innerProduct(weighted, fit.y);
      work.set([re, im], 2 * k);
      if (!factorHermitian(factor, k + 1, k)) fit.remove(terms[k--]);
    }
    solveHermitian(factor, terms.length, work);
    terms.forEach((term, k) => ([term.re, term.im] = work.subarray(2 * k)));
    terms.forEach(
      (term, k) => (term.relativeVariance = inverseEntry(factor, terms.length, k, work) / this.noiseVariance),
    );
    fit.updateResidual();
  }

  /** C⁻¹ = B⁻¹ − HᴴH, with H = L⁻¹F_SᴴB⁻¹ and W = LLᴴ. */
  private projectOutTerms(): void {
    const { inverse } = this;
    const weighted = this.fit.terms.map((term) => this.columnsOf(term).weighted);
    const columnsOfH: ComplexVector[] = [];
    for (let i = 0, at = 0; i < this.weighted.length; i += 2) {
      const column = Float64Array.from(weighted.flatMap((vector) => [vector[i], -vector[i + 1]]));
      whiten(this.factor, weighted.length, column);
      columnsOfH.push(column);
      for (const other of columnsOfH) {
        const { re, im } = innerProduct(column, other);
        inverse[at++] -= re;
        inverse[at++] -= im;
      }
    }
  }
}
