// What the covariance B = F diag(γ) Fᴴ + σ²I of a field does, without its inverse. A point of the grid shares
// a lobe with its neighbours, whose variances sum to Γ. All that is unresolved elsewhere acts as noise:
//   fᴴB⁻¹f ≈ a / (1 + Γa), with a = fᴴP⁻¹f.
//   P is the block diagonal of F diag(γ / (1 + Γa)) Fᴴ + σ²I, with a T × T block for each panel column.
//   ln det B ≈ ln det P + Σ γ · (ln(1 + Γa) / Γ − a / (1 + Γa)), summed over the grid.
// These are the deterministic equivalents of a large random F, taken lobe by lobe. This rule is our addition.

import type { Blur } from '../../numerics/blur.ts';
import { type ComplexVector, complexZeros } from '../../numerics/complex.ts';
import { factorHermitian, type PackedMatrix, rowStart, solveHermitian } from '../../numerics/hermitian.ts';
import { beginCall } from '../../numerics/simd/machine.ts';
import { range } from '../../numerics/scalars.ts';
import type { Direction } from '../../design/steering.ts';
import { beamwidthsOf, gridBlur } from '../operator/grid-blur.ts';
import type { GridMap } from '../operator/grid-products.ts';
import type { SearchGrid } from '../operator/search-grid.ts';

/** The standard deviation of a lobe, in beamwidths. */
const LOBE_WIDTH = 0.47;
/** The area of a lobe, in the same units. */
const LOBE_AREA = 0.75;
/** Each block's diagonal grows by this share, which is above the rounding of single precision. */
const LOADING = 1e-5;

export class WienerRule {
  /** The map of fᴴB⁻¹f. */
  readonly expected: GridMap;
  private readonly grid: SearchGrid;
  private readonly lobe: Blur;
  private readonly pointsPerLobe: number;
  /** The map of Γ. */
  private readonly local: GridMap;
  /** For each line, a and Σ γ / (1 + Γa). */
  private readonly alone: Float32Array;
  private readonly unresolved: Float32Array;
  /** The Cholesky factors of each bank's block of P, together and apart. */
  private readonly factors: Float64Array;
  private readonly blocks: PackedMatrix[];
  private readonly column: ComplexVector;

  constructor(grid: SearchGrid) {
    const { chains, bankEnds } = grid.operator;
    const points = [grid.sines.length, grid.lines.length];
    const [across, up] = beamwidthsOf(grid);
    this.grid = grid;
    this.lobe = gridBlur(grid, [LOBE_WIDTH, LOBE_WIDTH], points, points);
    this.pointsPerLobe = (LOBE_AREA * points[0] * points[1]) / (across * up);
    this.expected = grid.createMap();
    this.local = grid.createMap();
    this.alone = new Float32Array(grid.stride);
    this.unresolved = new Float32Array(grid.stride);
    const size = rowStart(chains);
    this.factors = new Float64Array(bankEnds.length * size);
    this.blocks = range(bankEnds.length).map((bank) => this.factors.subarray(bank * size, (bank + 1) * size));
    this.column = complexZeros(chains);
  }

  /** Forgets the last observation's a. */
  start(): void {
    this.alone.fill(0);
  }

  /** Takes some rounds towards the fixed point of a and P, from the last a. */
  update(variances: GridMap, noiseVariance: number, rounds: number): void {
    const { grid, local, alone, unresolved } = this;
    const machine = beginCall();
    const blurred = this.lobe.within(machine, machine.put(variances));
    machine.kernels.blend(blurred, this.pointsPerLobe, blurred, 0, local.length);
    machine.take(blurred, local);
    for (let round = 0; round < rounds; round++) {
      this.shrink(variances);
      grid.products.bankCovariances(unresolved, this.factors);
      for (const block of this.blocks) this.factorWithNoise(block, noiseVariance);
      grid.products.whitenedEnergies(this.factors, alone);
    }
    this.shrink(variances);
  }

  /** Fills `expected` and `unresolved`, for the present a. */
  private shrink(variances: GridMap): void {
    const { grid, local, alone, expected, unresolved } = this;
    const machine = beginCall();
    const map = machine.room(expected.length);
    const sums = machine.room(unresolved.length);
    machine.kernels.shrink(
      machine.put(local),
      machine.put(alone),
      machine.put(variances),
      grid.sines.length,
      grid.stride,
      map,
      sums,
    );
    machine.take(map, expected);
    machine.take(sums, unresolved);
  }

  /** tr(F diag(γ) FᴴB⁻¹): the measurements that the field uses up. */
  usedMeasurements(): number {
    let used = 0;
    for (let line = 0; line < this.alone.length; line++) used += this.alone[line] * this.unresolved[line];
    return used;
  }

  private factorWithNoise(block: PackedMatrix, noiseVariance: number): void {
    const { chains } = this.grid.operator;
    for (let row = 1; row <= chains; row++)
      block[rowStart(row) - 2] += noiseVariance + LOADING * block[rowStart(row) - 2];
    factorHermitian(block, chains);
  }

  /** 1 + Γa at the nearest point: how much the field there adds to the variance of a path's gain. */
  inflationAt(direction: Direction): number {
    const at = this.grid.nearestPoint(direction);
    return 1 + this.local[at] * this.alone[at % this.grid.stride];
  }

  /** Solves with a bank's block, for the T entries from `at` on. */
  private solveColumn(bank: number, x: ComplexVector, at: number, out: ComplexVector): void {
    const { column } = this;
    for (let i = 0; i < column.length; i++) column[i] = x[at + i];
    solveHermitian(this.blocks[bank], column.length / 2, column);
    for (let i = 0; i < column.length; i++) out[at + i] = column[i];
  }

  /** Writes P⁻¹x. */
  precondition(x: ComplexVector, out: ComplexVector): ComplexVector {
    const { bankEnds } = this.grid.operator;
    for (let bank = 0, place = 0; bank < bankEnds.length; bank++) {
      for (; place < bankEnds[bank]; place++) this.solveColumn(bank, x, place * this.column.length, out);
    }
    return out;
  }

  /** The same for an atom's vertical factor, which has one column of each bank. */
  preconditionBanks(x: ComplexVector, out: ComplexVector): void {
    for (let bank = 0; bank < this.blocks.length; bank++)
      this.solveColumn(bank, x, bank * this.column.length, out);
  }

  /** ln det B */
  logDeterminant(variances: GridMap): number {
    const { local, alone, expected } = this;
    const { stride, operator } = this.grid;
    let total = 0;
    this.blocks.forEach((block, bank) => {
      const columns = operator.bankEnds[bank] - (operator.bankEnds[bank - 1] ?? 0);
      for (let row = 1; row <= operator.chains; row++)
        total += 2 * columns * Math.log(block[rowStart(row) - 2]);
    });
    for (let l = 0; l < local.length; l++) {
      const lobe = local[l];
      if (lobe > 0) total += variances[l] * (Math.log1p(lobe * alone[l % stride]) / lobe - expected[l]);
    }
    return total;
  }
}
