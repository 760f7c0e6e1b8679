import { factorInPlace, forwardSubstitute } from '../numerics/cholesky.ts';
import { range } from '../numerics/scalars.ts';
import type { Design } from '../design/design.ts';
import { FEWEST_COLUMNS, groupBeam, separationProblem, UNKNOWNS } from '../metrics/resolution.ts';

const CELLS = UNKNOWNS * UNKNOWNS;
/** The violation for each column that a group lacks: above any that a group with an SRL can have. */
const MISSING_COLUMN = 100;

/**
 * Tests SRL_g ≤ ρ_g for any set of columns, by one CRB at Δ = ρ_g. In the basis in which the whole
 * panel's Fisher matrix is the identity, a set's Fisher matrix is well conditioned and is the sum of
 * its columns' shares, so a test costs one 6 × 6 factorisation.
 */
export class SrlConstraint {
  private readonly shares: Float64Array;
  private readonly sensitivity: Float64Array;
  private readonly work = new Float64Array(UNKNOWNS);
  private readonly fisher = new Float64Array(CELLS);

  constructor(design: Design, group: number, limit: number) {
    const { columns } = design.array;
    const { qr, sensitivity } = separationProblem(range(columns), groupBeam(design, group), limit);
    const basis = qr.orthogonalMatrix;
    this.sensitivity = sensitivity.map((value) => value / limit);
    this.shares = new Float64Array(columns * CELLS).map((_, index) => {
      const row = 2 * Math.floor(index / CELLS);
      const [i, j] = [Math.floor((index % CELLS) / UNKNOWNS), index % UNKNOWNS];
      return basis.get(row, i) * basis.get(row, j) + basis.get(row + 1, i) * basis.get(row + 1, j);
    });
  }

  /** 0 within the limit; else ln(CRB / ρ²), which is about 4 ln(SRL / ρ). */
  violation(columns: readonly number[]): number {
    if (columns.length < FEWEST_COLUMNS) return MISSING_COLUMN * (1 + FEWEST_COLUMNS - columns.length);
    const { fisher, shares, work } = this;
    fisher.fill(0);
    for (const column of columns) {
      for (let i = 0, at = column * CELLS; i < CELLS; i++) fisher[i] += shares[at + i];
    }
    if (!factorInPlace(fisher, UNKNOWNS)) return MISSING_COLUMN;
    work.set(this.sensitivity);
    return Math.max(0, Math.log(forwardSubstitute(fisher, UNKNOWNS, work)));
  }
}
