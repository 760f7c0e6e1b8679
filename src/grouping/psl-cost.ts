// One group's peak side-lobe level on a grid, tracked while columns join and leave it:
//   PSL = max_i |χ(ω_i)|², where χ(ω) is the mean over the group's columns n of exp(jωn).
// The samples ω_i = k_g Δ_i are the side-lobe region's two ends and the phase grid's bins between them, and
// each keeps one complex sum. Annealing lowers Σ_i |χ(ω_i)|³², which also falls when a lesser lobe does.
// The ambiguity χ is from the paper, section IV-A, eq. (10). The PSL objective is our addition.

import { type ComplexVector, complexZeros } from '../numerics/complex.ts';
import type { SideLobeRegion } from '../metrics/side-lobes.ts';
import { costOf, type GroupCost, NO_COLUMN, summable } from './group-cost.ts';
import type { PhaseGrid } from './phase-grid.ts';

/** Its multiples, modulo 1, are spread as evenly as any. */
const INVERSE_GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;
/** The region's two ends are samples too, as they may lie on a steep flank. */
const ENDS = 2;

export class PslCost implements GroupCost {
  private readonly grid: PhaseGrid;
  /** Three tables of exp(jωn): for ω at each end, and at bin 1, of which the other bins are strides. */
  private readonly phasors: ComplexVector;
  /** For each sample: 1 for the ends, then the bins, scattered so that the first few tell most bad exchanges. */
  private readonly strides: Int32Array;
  /** Σ exp(jωn) over the tracked columns, for each sample. */
  private readonly sums: ComplexVector;
  private size = 0;

  constructor(grid: PhaseGrid, wavenumber: number, region: SideLobeRegion) {
    const from = wavenumber * region.from;
    const to = wavenumber * region.to;
    const scattered = (bin: number): number => (bin * INVERSE_GOLDEN_RATIO) % 1;
    const rates = [from, to, (2 * Math.PI) / grid.size];
    this.grid = grid;
    this.phasors = complexZeros(rates.length * grid.size).map((_, i) => {
      const phase = rates[Math.floor((i >> 1) / grid.size)] * ((i >> 1) % grid.size);
      return summable(i % 2 === 0 ? Math.cos(phase) : Math.sin(phase));
    });
    this.strides = Int32Array.of(
      1,
      1,
      ...grid.binsBetween(from, to).sort((a, b) => scattered(a) - scattered(b)),
    );
    this.sums = complexZeros(this.strides.length);
  }

  levelOf(columns: readonly number[]): number {
    if (columns.length === 0) return 1;
    const { strides, phasors, grid } = this;
    let peak = 0;
    for (let end = 0; end < ENDS; end++) {
      let re = 0;
      let im = 0;
      for (const column of columns) {
        re += phasors[2 * (end * grid.size + column)];
        im += phasors[2 * (end * grid.size + column) + 1];
      }
      peak = Math.max(peak, re * re + im * im);
    }
    const spectrum = grid.transform(columns);
    for (let i = ENDS; i < strides.length; i++) {
      const re = spectrum[2 * strides[i]];
      const im = spectrum[2 * strides[i] + 1];
      if (re * re + im * im > peak) peak = re * re + im * im;
    }
    return summable(peak / (columns.length * columns.length));
  }

  clear(): void {
    this.sums.fill(0);
    this.size = 0;
  }

  exchange(joining: number, leaving: number): number {
    if (joining !== NO_COLUMN) this.add(joining, 1);
    if (leaving !== NO_COLUMN) this.add(leaving, -1);
    const { sums } = this;
    let peak = 0;
    for (let i = 0; i < sums.length; i += 2) {
      const power = sums[i] * sums[i] + sums[i + 1] * sums[i + 1];
      if (power > peak) peak = power;
    }
    return peak / Math.max(1, this.size * this.size);
  }

  private add(column: number, sign: number): void {
    const { strides, sums, phasors } = this;
    const bins = this.grid.size;
    for (let i = 0; i < strides.length; i++) {
      const at = 2 * (Math.min(i, ENDS) * bins + (Math.imul(strides[i], column) & (bins - 1)));
      sums[2 * i] += sign * phasors[at];
      sums[2 * i + 1] += sign * phasors[at + 1];
    }
    this.size += sign;
  }

  costAfter(joining: number, leaving: number, ceiling: number): number {
    const { strides, sums, phasors } = this;
    const bins = this.grid.size;
    const added = joining === NO_COLUMN ? 0 : 1;
    const taken = leaving === NO_COLUMN ? 0 : 1;
    const size = this.size + added - taken;
    const scale = 1 / Math.max(1, size * size);
    let cost = 0;
    for (let i = 0, table = 0; i < strides.length && cost <= ceiling; i++) {
      const j = (table + (Math.imul(strides[i], joining) & (bins - 1))) << 1;
      const l = (table + (Math.imul(strides[i], leaving) & (bins - 1))) << 1;
      const re = sums[2 * i] + added * phasors[j] - taken * phasors[l];
      const im = sums[2 * i + 1] + added * phasors[j + 1] - taken * phasors[l + 1];
      cost += costOf(scale * (re * re + im * im));
      if (i < ENDS) table += bins;
    }
    return cost;
  }
}
