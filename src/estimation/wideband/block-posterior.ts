// The posterior of one block's gains, given all other paths: q(x) = CN(μ, σ²Σ), with
//   Σ = (FᴴF + diag ridge)⁻¹ and μ = ΣFᴴ(r + Fx).
// The ports share Σ, and each has its own μ and q, whose squares are summed.
// The matrix [FᴴF, Fᴴ(r + Fx)] of the block's paths and candidates is swept on each path of the support. Then every
// entry shows its score |q|² / s, where s = ‖f‖² and q = fᴴy are taken apart from the rest of the support, and one
// more sweep admits or drops it. The scores are those of Tipping and Faul (2003). Their use here is our addition.

import { complexZeros } from '../../numerics/complex.ts';
import { multiplyHermitian, type PackedMatrix, rowStart } from '../../numerics/hermitian.ts';
import { range } from '../../numerics/scalars.ts';
import type { BandOperator } from './band-operator.ts';
import { type BandTerm, ridgeOf } from './band-term.ts';

export interface BlockPosterior {
  /** The support. */
  terms: BandTerm[];
  /** Σ */
  covariance: PackedMatrix;
  admitted: number;
  dropped: number;
}

export function termsOf(blocks: readonly BlockPosterior[]): BandTerm[] {
  const terms: BandTerm[] = [];
  for (const block of blocks) terms.push(...block.terms);
  return terms;
}

/**
 * The least ridge, as a share of ‖f‖². The products are in single precision, so a smaller one could leave FᴴF
 * indefinite.
 */
const LEAST_PIVOT = 1e-5;

/**
 * This share of ‖f‖² is added to s too, because a candidate that the support nearly spans would need large gains that
 * cancel.
 */
const OVERLAP_FLOOR = 0.13;
/** A path stays while its score is above this share of its bar. */
const STAYING_SHARE = 0.7;

const isIn = ({ ridge }: BandTerm): boolean => ridge < Infinity;

class SweptBlock {
  readonly terms: readonly BandTerm[];
  private readonly operator: BandOperator;
  private readonly matrix: PackedMatrix;
  /** Where the last rows begin, one for each port. They hold the conjugates of q, or of μ on the support. */
  private readonly lastRows: Int32Array;

  constructor(operator: BandOperator, terms: readonly BandTerm[]) {
    const count = terms.length;
    const matrix = operator.gram(terms);
    this.operator = operator;
    this.terms = terms;
    this.matrix = matrix;
    this.lastRows = new Int32Array(operator.ports).map((_, port) => rowStart(count + port));
    for (let k = 0; k < count; k++) matrix[rowStart(k) + 2 * k] *= 1 + LEAST_PIVOT;
    matrix.fill(0, rowStart(count));
    const x = complexZeros(count);
    const own = complexZeros(count);
    this.lastRows.forEach((row, port) => {
      terms.forEach(({ gains }, k) => {
        x[2 * k] = gains[port].re;
        x[2 * k + 1] = gains[port].im;
      });
      multiplyHermitian(matrix, x, own);
      terms.forEach(({ seen }, k) => {
        matrix[row + 2 * k] = seen[port].re + own[2 * k];
        matrix[row + 2 * k + 1] = -seen[port].im - own[2 * k + 1];
      });
    });
    for (let k = 0; k < count; k++) if (isIn(terms[k])) this.admit(k, terms[k].ridge);
  }

  private diagonal(k: number): number {
    return this.matrix[rowStart(k) + 2 * k];
  }

  private pivot(k: number, weight: number, scale: number, diagonal: number): void {
    this.operator.pivotOn(this.matrix, this.terms.length + this.lastRows.length, k, weight, scale);
    this.matrix[rowStart(k) + 2 * k] = diagonal;
    this.matrix[rowStart(k) + 2 * k + 1] = 0;
  }

  admit(k: number, ridge: number): void {
    const weight = 1 / (this.diagonal(k) + ridge);
    this.pivot(k, weight, weight, -weight);
    this.terms[k].ridge = ridge;
  }

  drop(k: number): void {
    const weight = 1 / this.diagonal(k);
    this.pivot(k, weight, -weight, -weight - this.terms[k].ridge);
    this.terms[k].ridge = Infinity;
  }

  /** s */
  energy(k: number): number {
    const term = this.terms[k];
    return Math.max(
      isIn(term) ? -1 / this.diagonal(k) - term.ridge : this.diagonal(k),
      LEAST_PIVOT * term.energy,
    );
  }

  /** |q|² */
  seen(k: number): number {
    const { matrix, lastRows } = this;
    let squared = 0;
    for (let port = 0; port < lastRows.length; port++)
      squared += matrix[lastRows[port] + 2 * k] ** 2 + matrix[lastRows[port] + 2 * k + 1] ** 2;
    return isIn(this.terms[k]) ? squared / this.diagonal(k) ** 2 : squared;
  }

  /** Writes μ and Σ_kk to the support's terms. */
  posterior(): Pick<BlockPosterior, 'terms' | 'covariance'> {
    const { matrix, lastRows } = this;
    const kept = range(this.terms.length).filter((k) => isIn(this.terms[k]));
    const covariance = new Float64Array(rowStart(kept.length));
    let to = 0;
    const terms: BandTerm[] = [];
    kept.forEach((k, row) => {
      for (let i = 0, from = rowStart(k); i <= row; i++) {
        covariance[to++] = -matrix[from + 2 * kept[i]];
        covariance[to++] = -matrix[from + 2 * kept[i] + 1];
      }
      const term = this.terms[k];
      term.gains.forEach((gain, port) => {
        gain.re = matrix[lastRows[port] + 2 * k];
        gain.im = -matrix[lastRows[port] + 2 * k + 1];
      });
      term.relativeVariance = -this.diagonal(k);
      terms.push(term);
    });
    return { terms, covariance };
  }
}

export interface Admission {
  /** What is added to s where it divides. */
  energyFloor: number;
  /** A candidate must explain this much of ‖r‖² too. */
  level: number;
  /** How many may enter. */
  places: number;
}

/** The entry with the highest margin, if that is above 0, or else −1. */
function highest(count: number, marginOf: (k: number) => number): number {
  let best = -1;
  for (let k = 0, most = 0; k < count; k++) {
    const margin = marginOf(k);
    if (margin > most) {
      best = k;
      most = margin;
    }
  }
  return best;
}

/** Admits the candidates that pass their bars, best first, and drops the paths that no longer do. */
export function updateBlock(
  operator: BandOperator,
  terms: readonly BandTerm[],
  { energyFloor, level, places }: Admission,
): BlockPosterior {
  const block = new SweptBlock(operator, terms);
  const hasLeft = new Uint8Array(terms.length);
  const flooredEnergy = (k: number): number =>
    block.energy(k) + energyFloor + OVERLAP_FLOOR * terms[k].energy;
  const shortfall = (k: number): number =>
    isIn(terms[k]) ? STAYING_SHARE * terms[k].bar - block.seen(k) / block.energy(k) / terms[k].clutter : 0;
  const surplus = (k: number): number => {
    if (hasLeft[k] || isIn(terms[k])) return 0;
    const explained = block.seen(k) / flooredEnergy(k);
    const { priority, clutter, bar } = terms[k];
    return priority * explained > level ? priority * (explained - clutter * bar) : 0;
  };
  for (let admitted = 0, dropped = 0; ;) {
    const worst = highest(terms.length, shortfall);
    if (worst >= 0) {
      block.drop(worst);
      hasLeft[worst] = 1;
      dropped++;
      continue;
    }
    const best = admitted - dropped < places ? highest(terms.length, surplus) : -1;
    if (best < 0) return { ...block.posterior(), admitted, dropped };
    block.admit(best, ridgeOf(terms[best], block.seen(best) / flooredEnergy(best) ** 2));
    admitted++;
  }
}
