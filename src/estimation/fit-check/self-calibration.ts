// Self-calibration fits y ≈ diag(exp(jφ)) F x, where the RF chains of one set share an unknown phase φ.
// It takes turns: the paths move as they do in every fit, and each set is turned by the phase of Σ ŷ* y over it.
// This is our addition.

import { type ComplexVector, complexZeros } from '../../numerics/complex.ts';
import { indexOfMost } from '../../numerics/scalars.ts';
import type { Direction } from '../../design/steering.ts';
import { admitPeaks, gridPeaks, scoreOf } from '../inference/admission.ts';
import { refine } from '../inference/grid-refinement.ts';
import { PathFit } from '../inference/path-fit.ts';
import type { SearchGrid } from '../operator/search-grid.ts';
import type { SensingOperator } from '../operator/sensing-operator.ts';

/** With more paths, the phases would find a fit for any y. */
const MOST_PATHS = 10;
const MOST_TURNS = 12;
/** The alternation ends once a turn explains less than this share of the residual. */
const LEAST_GAIN = 0.02;

/** The set of each of the operator's rows, from 0, and how many sets there are. */
interface ChainSets {
  ofRow: Int32Array;
  count: number;
}

/** Σ ŷ* y over each set. */
function sumsBySet({ ofRow, count }: ChainSets, model: ComplexVector, y: ComplexVector): ComplexVector {
  const sums = complexZeros(count);
  for (let row = 0, i = 0; row < ofRow.length; row++, i += 2) {
    sums[2 * ofRow[row]] += model[i] * y[i] + model[i + 1] * y[i + 1];
    sums[2 * ofRow[row] + 1] += model[i] * y[i + 1] - model[i + 1] * y[i];
  }
  return sums;
}

/** What may share a phase error: each half of the panel, each row of chains, and each column. */
function likelySets({ array, columns, chains, measurements }: SensingOperator): ChainSets[] {
  const setsBy = (setOf: (place: number, chain: number) => number): ChainSets => {
    const ofRow = Int32Array.from({ length: measurements }, (_, row) =>
      setOf(Math.floor(row / chains), row % chains),
    );
    return { ofRow, count: ofRow.reduce((a, b) => Math.max(a, b)) + 1 };
  };
  return [
    setsBy((place) => (columns[place] < array.columns / 2 ? 0 : 1)),
    setsBy((_, chain) => chain),
    setsBy((place) => place),
  ].filter(({ count }) => count > 1 && count < measurements);
}

/** A start of self-calibration, for one way to form the sets. */
export interface Attempt {
  /** How many phases it fits. One set's phase is in the paths' gains. */
  unknowns: number;
  /** How much more of ‖y‖² one path explains once the sets are turned towards it. */
  gain: number;
  /** Runs the self-calibration to its end, and gives y with each set's phase undone. */
  repaired: () => ComplexVector;
}

export class SelfCalibration {
  private readonly grid: SearchGrid;
  private readonly fit: PathFit;
  private readonly model: ComplexVector;
  private readonly sets: readonly ChainSets[];

  constructor(grid: SearchGrid) {
    this.grid = grid;
    this.fit = new PathFit(grid.operator);
    this.model = complexZeros(grid.operator.measurements);
    this.sets = likelySets(grid.operator);
  }

  /** Turns each set of the fit's y towards its paths, and leaves the gains as they are. */
  private align(sets: ChainSets): void {
    const { fit, model } = this;
    const { y, residual } = fit;
    for (let i = 0; i < y.length; i++) model[i] = y[i] - residual[i];
    const sums = sumsBySet(sets, model, y);
    const { ofRow } = sets;
    for (let row = 0, i = 0; row < ofRow.length; row++, i += 2) {
      const re = sums[2 * ofRow[row]];
      const im = sums[2 * ofRow[row] + 1];
      const size = Math.sqrt(re * re + im * im);
      if (size === 0) continue;
      const turned = (re * y[i] + im * y[i + 1]) / size;
      y[i + 1] = (re * y[i + 1] - im * y[i]) / size;
      y[i] = turned;
    }
    fit.updateResidual();
  }

  private settle(sets: ChainSets): void {
    for (let turn = 0; turn < MOST_TURNS; turn++) {
      const before = this.fit.misfit;
      this.align(sets);
      refine(this.fit, this.grid.interval);
      if (this.fit.misfit > (1 - LEAST_GAIN) * before) return;
    }
  }

  /** y with each set turned back, from a first path in the given direction. Both list every chain. */
  private repaired(y: ComplexVector, sets: ChainSets, { u, v }: Direction): ComplexVector {
    const { grid, fit } = this;
    fit.start(y);
    fit.append(u, v);
    fit.solveGains();
    fit.updateResidual();
    do this.settle(sets);
    while (fit.terms.length < MOST_PATHS && admitPeaks(grid, fit, gridPeaks(grid, fit).slice(0, 1)) > 0);
    const span = 2 * grid.operator.chains;
    const turned = y.slice();
    grid.operator.columns.forEach((column, place) =>
      turned.set(fit.y.subarray(place * span, (place + 1) * span), column * span),
    );
    return turned;
  }

  /** For each way to form the sets, the start from the direction that suits it best. */
  attempts(y: ComplexVector, starts: readonly Direction[]): Attempt[] {
    const { fit, model } = this;
    if (starts.length === 0) return [];
    fit.start(y);
    let unturned = 0;
    const scores = starts.map(({ u, v }) => {
      const { atom } = fit.append(u, v);
      unturned = Math.max(unturned, scoreOf(this.grid, fit, atom));
      fit.operator.subtract(atom, { re: -1, im: 0 }, model.fill(0));
      return this.sets.map((sets) => {
        const sums = sumsBySet(sets, model, fit.y);
        let aligned = 0;
        for (let i = 0; i < sums.length; i += 2) aligned += Math.sqrt(sums[i] ** 2 + sums[i + 1] ** 2);
        return aligned ** 2 / (atom.energy + this.grid.energyFloor);
      });
    });
    return this.sets.map((sets, way) => {
      const best = indexOfMost(scores.map((byWay) => byWay[way]));
      return {
        unknowns: sets.count - 1,
        gain: scores[best][way] - unturned,
        repaired: () => this.repaired(y, sets, starts[best]),
      };
    });
  }
}
