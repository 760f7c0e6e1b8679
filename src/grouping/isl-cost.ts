// One group's integrated side-lobe level, tracked while columns join and leave it:
//   ISL = sᵀVs / (sᵀ1)², and sᵀVs changes by 1 + 2(Vs)_n when column n joins, or 1 − 2(Vs)_n when it leaves.
// The indicator s has N_y entries, and V = V_g / |R_s| is N_y × N_y and Toeplitz, with a unit diagonal.
// With Vs at hand, trying an exchange takes O(1), and making it O(N_y).
// The ISL is from the paper, section IV-A, eq. (12). Tracking it is our addition.

import { integratedSideLobeLevel } from '../metrics/side-lobes.ts';
import { type GroupCost, NO_COLUMN, costOf, sizeChange, summable } from './group-cost.ts';

export class IslCost implements GroupCost {
  private readonly kernel: Float64Array;
  /** Vs */
  private readonly coupling: Float64Array;
  /** sᵀVs */
  private total = 0;
  private size = 0;

  constructor(kernel: Float64Array) {
    this.kernel = kernel.map(summable);
    this.coupling = new Float64Array(kernel.length);
  }

  levelOf(columns: readonly number[]): number {
    return columns.length > 0 ? integratedSideLobeLevel(columns, this.kernel) : 1;
  }

  private totalAfter(joining: number, leaving: number): number {
    const { coupling } = this;
    if (leaving === NO_COLUMN)
      return joining === NO_COLUMN ? this.total : this.total + 2 * coupling[joining] + 1;
    const without = this.total - 2 * coupling[leaving] + 1;
    if (joining === NO_COLUMN) return without;
    return without + 2 * (coupling[joining] - this.kernel[Math.abs(joining - leaving)]) + 1;
  }

  private couple(column: number, sign: number): void {
    const { coupling, kernel } = this;
    for (let n = 0; n < column; n++) coupling[n] += sign * kernel[column - n];
    for (let n = column; n < coupling.length; n++) coupling[n] += sign * kernel[n - column];
  }

  clear(): void {
    this.coupling.fill(0);
    this.total = 0;
    this.size = 0;
  }

  exchange(joining: number, leaving: number): number {
    this.total = this.totalAfter(joining, leaving);
    this.size += sizeChange(joining, leaving);
    if (joining !== NO_COLUMN) this.couple(joining, 1);
    if (leaving !== NO_COLUMN) this.couple(leaving, -1);
    return this.total / Math.max(1, this.size * this.size);
  }

  costAfter(joining: number, leaving: number): number {
    const size = this.size + sizeChange(joining, leaving);
    return costOf(this.totalAfter(joining, leaving) / Math.max(1, size * size));
  }
}
