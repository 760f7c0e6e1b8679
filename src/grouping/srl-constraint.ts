// Tests SRL_g ≤ ρ_g for a set S of columns, by one Cramér–Rao bound at Δ = ρ_g:
//   CRB(ρ_g) / ρ_g² = cᵀ(Σ_{n ∈ S} Q_nᵀQ_n)⁻¹c ≤ 1.
// Q_n is column n's 2 × 6 block of Q, where QR is the whole panel's Jacobian, and c is the sensitivity of Δ,
// with 6 entries, over ρ_g. In this basis the whole panel's Fisher matrix is the identity and a set's is well
// conditioned, so a test costs one 6 × 6 factorisation.
// The constraint is from the paper, section IV-B, eq. (17). This way to test it is our addition.

import { factorInPlace, forwardSubstitute } from '../numerics/cholesky.ts';
import { range } from '../numerics/scalars.ts';
import type { Design } from '../design/design.ts';
import { FEWEST_COLUMNS, groupBeam, separationProblem, UNKNOWNS } from '../metrics/resolution.ts';
import { NO_COLUMN, sizeChange } from './group-cost.ts';

/** The places of a Fisher matrix's lower triangle. */
const LOWER = Int32Array.from(range(UNKNOWNS).flatMap((i) => range(i + 1).map((j) => i * UNKNOWNS + j)));
const CELLS = LOWER.length;
/** The violation for each column that a group lacks: above any that a group with an SRL can have. */
const MISSING_COLUMN = 100;
/** Violations are rounded up to this, so that mirror images tie in every JavaScript engine. */
const RESOLUTION = 2 ** -20;

export class SrlConstraint {
  /** Each column's share of the Fisher matrix. Column n's starts at (n + 1) · CELLS, after zeros for `NO_COLUMN`. */
  private readonly shares: Float64Array;
  private readonly sensitivity: Float64Array;
  private readonly fisher = new Float64Array(CELLS);
  private readonly factor = new Float64Array(UNKNOWNS * UNKNOWNS);
  private readonly work = new Float64Array(UNKNOWNS);
  private size = 0;

  constructor(design: Design, group: number, limit: number) {
    const { columns } = design.array;
    const { qr, sensitivity } = separationProblem(range(columns), groupBeam(design, group), limit);
    const basis = qr.orthogonalMatrix;
    this.sensitivity = sensitivity.map((value) => value / limit);
    this.shares = new Float64Array((columns + 1) * CELLS).map((_, index) => {
      const row = 2 * (Math.floor(index / CELLS) - 1);
      const i = Math.floor(LOWER[index % CELLS] / UNKNOWNS);
      const j = LOWER[index % CELLS] % UNKNOWNS;
      return row < 0
        ? 0
        : basis.get(row, i) * basis.get(row, j) + basis.get(row + 1, i) * basis.get(row + 1, j);
    });
  }

  /** Tracks these columns from now on, and returns their violation. */
  track(columns: readonly number[]): number {
    const { fisher, shares } = this;
    fisher.fill(0);
    for (const column of columns) {
      for (let i = 0, at = (column + 1) * CELLS; i < CELLS; i++) fisher[i] += shares[at + i];
    }
    this.size = columns.length;
    return this.violationAfter(NO_COLUMN, NO_COLUMN);
  }

  exchange(joining: number, leaving: number): void {
    const { fisher, shares } = this;
    for (let i = 0, j = (joining + 1) * CELLS, l = (leaving + 1) * CELLS; i < CELLS; i++) {
      fisher[i] += shares[j + i] - shares[l + i];
    }
    this.size += sizeChange(joining, leaving);
  }

  /** After an exchange, which is not made: 0 within the limit, else ln(CRB / ρ²), about 4 ln(SRL / ρ). */
  violationAfter(joining: number, leaving: number): number {
    const size = this.size + sizeChange(joining, leaving);
    if (size < FEWEST_COLUMNS) return MISSING_COLUMN * (1 + FEWEST_COLUMNS - size);
    const { fisher, shares, factor, work, sensitivity } = this;
    for (let i = 0, j = (joining + 1) * CELLS, l = (leaving + 1) * CELLS; i < CELLS; i++) {
      factor[LOWER[i]] = fisher[i] + shares[j + i] - shares[l + i];
    }
    if (!factorInPlace(factor, UNKNOWNS)) return MISSING_COLUMN;
    for (let i = 0; i < UNKNOWNS; i++) work[i] = sensitivity[i];
    const excess = forwardSubstitute(factor, UNKNOWNS, work);
    return excess <= 1 ? 0 : RESOLUTION * Math.ceil(Math.log(excess) / RESOLUTION);
  }
}
