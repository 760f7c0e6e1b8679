// K paths fitted to one observation, at the cost ‖y − Fx‖² + Σ ridge · |x|². For fixed directions,
//   x = (FᴴF + diag(ridge))⁻¹Fᴴy, by a K × K Cholesky factor that grows a row at a time.
// F is R × K and holds the paths' sensing columns; y has R complex entries, and x has K.
// F is Ξ_S in the paper, section V-C. This solve is our reconstruction of its inverse on the support.

import {
  type Complex,
  type ComplexVector,
  complexZeros,
  energy,
  multiply,
  polar,
  power,
} from '../../numerics/complex.ts';
import {
  factorHermitian,
  inverseEntry,
  type PackedMatrix,
  removeRowAndColumn,
  rowStart,
  solveHermitian,
} from '../../numerics/hermitian.ts';
import { centrePhase, type PlaneWave } from '../../design/steering.ts';
import type { Atom, SensingOperator } from '../operator/sensing-operator.ts';

export const MOST_PATHS = 48;
/** A path costs two measurements, and the noise needs some of its own. */
const MEASUREMENTS_PER_PATH = 3;

/** One path of the model y ≈ Σ gain · f. Its `re` and `im` are the gain. */
export interface Term extends Complex {
  atom: Atom;
  /** The weight of |gain|² in the cost: the noise variance over the gain's prior variance. */
  ridge: number;
  /** The gain's posterior variance over the noise variance. */
  relativeVariance: number;
  /** The probability that the path is real, for the estimators that infer it. */
  activity: number;
}

/** ‖gain · f‖² */
export const receivedEnergy = (term: Term): number => power(term) * term.atom.energy;

/** A term as plain numbers, to come back to. */
export type SavedTerm = Omit<Term, 'atom'> & Pick<Atom, 'u' | 'v'>;

/** A fit holds one observation at a time, and is reused for the next. */
export class PathFit {
  readonly operator: SensingOperator;
  /** The most terms that the measurements can bear. */
  readonly maxTerms: number;
  readonly y: ComplexVector;
  readonly residual: ComplexVector;
  readonly terms: Term[] = [];
  /** ‖y − Fx‖² */
  misfit = NaN;
  private readonly idle: Term[] = [];
  /** FᴴF and Fᴴy, which hold for the first `measured` terms. */
  private readonly gram: PackedMatrix;
  private readonly correlations: ComplexVector;
  private measured = 0;
  /** The Cholesky factor of FᴴF + diag(ridge). */
  private readonly factor: PackedMatrix;
  private readonly share: ComplexVector;
  private readonly work: ComplexVector;
  private readonly product: Complex = { re: NaN, im: NaN };

  constructor(operator: SensingOperator) {
    this.operator = operator;
    this.maxTerms = Math.min(MOST_PATHS, Math.ceil(operator.measurements / MEASUREMENTS_PER_PATH));
    this.y = complexZeros(operator.measurements);
    this.residual = complexZeros(operator.measurements);
    this.share = complexZeros(operator.measurements);
    this.gram = new Float64Array(rowStart(this.maxTerms));
    this.factor = new Float64Array(rowStart(this.maxTerms));
    this.correlations = complexZeros(this.maxTerms);
    this.work = complexZeros(this.maxTerms);
  }

  /** Begins with no paths, on an observation that lists every chain. */
  start(observation: ComplexVector): void {
    this.operator.gather(observation, this.y);
    this.restore([]);
  }

  /** A new last term. It has no gain yet, so the residual still holds. */
  append(u: number, v: number): Term {
    const term = this.idle.pop() ?? {
      re: NaN,
      im: NaN,
      atom: this.operator.createAtom(),
      ridge: NaN,
      relativeVariance: NaN,
      activity: NaN,
    };
    this.operator.aim(term.atom, u, v);
    term.re = term.im = term.ridge = term.relativeVariance = term.activity = 0;
    this.terms.push(term);
    return term;
  }

  /** Leaves the residual to be updated, unless the term had no gain. */
  remove(term: Term): void {
    const { terms } = this;
    const index = terms.indexOf(term);
    if (index < this.measured) {
      removeRowAndColumn(this.gram, this.measured--, index);
      this.correlations.copyWithin(2 * index, 2 * index + 2);
    }
    for (let k = index; k < terms.length - 1; k++) terms[k] = terms[k + 1];
    terms.pop();
    this.idle.push(term);
  }

  /** Leaves the residual to be updated. */
  move(term: Term, u: number, v: number): void {
    this.operator.aim(term.atom, u, v);
    this.measured = Math.min(this.measured, this.terms.indexOf(term));
  }

  /** What some of the terms have to explain: y, less all the others. The next call overwrites it. */
  shareOf(terms: readonly Term[]): ComplexVector {
    if (terms.length === this.terms.length) return this.y;
    const { share, product: negated } = this;
    share.set(this.residual);
    for (const { atom, re, im } of terms) {
      negated.re = -re;
      negated.im = -im;
      this.operator.subtract(atom, negated, share);
    }
    return share;
  }

  /** Recomputes the residual after a change of all terms, or of the terms whose `shareOf` is given. */
  updateResidual(terms: readonly Term[] = this.terms, share = this.y): void {
    this.residual.set(share);
    for (const term of terms) this.operator.subtract(term.atom, term, this.residual);
    this.misfit = energy(this.residual);
  }

  cost(): number {
    let cost = this.misfit;
    for (const { re, im, ridge } of this.terms) cost += ridge * (re * re + im * im);
    return cost;
  }

  private measureNewTerms(): void {
    const { operator, terms, gram, correlations, product } = this;
    for (let k = this.measured; k < terms.length; k++) {
      const { atom } = terms[k];
      for (let l = 0, at = rowStart(k); l < k; l++, at += 2) {
        operator.gram(atom, terms[l].atom, product);
        gram[at] = product.re;
        gram[at + 1] = product.im;
      }
      gram[rowStart(k) + 2 * k] = atom.energy;
      operator.correlate(atom, this.y, product);
      correlations[2 * k] = product.re;
      correlations[2 * k + 1] = product.im;
    }
    this.measured = terms.length;
  }

  /**
   * x = (FᴴF + diag(ridge))⁻¹Fᴴy, which leaves the residual to be updated. The factor keeps its rows for the
   * first `unchanged` terms. A term that the earlier ones already span is removed.
   */
  solveGains(unchanged = 0): void {
    const { terms, gram, factor, correlations, work } = this;
    this.measureNewTerms();
    for (let k = unchanged; k < terms.length; k++) {
      for (let at = rowStart(k); at < rowStart(k + 1); at++) factor[at] = gram[at];
      factor[rowStart(k) + 2 * k] += terms[k].ridge;
      if (!factorHermitian(factor, k + 1, k)) this.remove(terms[k--]);
    }
    work.set(correlations);
    solveHermitian(factor, terms.length, work);
    for (let k = 0; k < terms.length; k++) {
      terms[k].re = work[2 * k];
      terms[k].im = work[2 * k + 1];
    }
  }

  /** The diagonal of (FᴴF + diag(ridge))⁻¹, from the factor that `solveGains` left. */
  updateVariances(): void {
    const { terms, factor, work } = this;
    for (let k = 0; k < terms.length; k++)
      terms[k].relativeVariance = inverseEntry(factor, terms.length, k, work);
  }

  save(): SavedTerm[] {
    return this.terms.map(({ atom: { u, v }, re, im, ridge, relativeVariance, activity }) => {
      return { u, v, re, im, ridge, relativeVariance, activity };
    });
  }

  restore(saved: readonly SavedTerm[]): void {
    while (this.terms.length > 0) this.remove(this.terms[this.terms.length - 1]);
    for (const { u, v, ...numbers } of saved) Object.assign(this.append(u, v), numbers);
    this.updateResidual();
  }

  /** The paths, with their phases referred to element 0. */
  waves(): PlaneWave[] {
    return this.terms.map((term) => {
      const { u, v } = term.atom;
      return { u, v, gain: multiply(term, polar(1, -centrePhase(this.operator.array, u, v))) };
    });
  }
}
