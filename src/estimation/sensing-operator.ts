import {
  type Complex,
  type ComplexVector,
  complexZeros,
  fillPhasors,
  innerProduct,
} from '../numerics/complex.ts';
import { type Combiner, sumSubarrays } from '../design/combiner.ts';
import { type AntennaArray, chainsPerColumn } from '../design/design.ts';
import { columnWavenumber, type Direction, rowWavenumber } from '../design/steering.ts';

/**
 * A sensing column f = F_a a(u, v), in factors: f[n, t] = horizontal[n] · vertical[bank of n, t].
 * Phases refer to the panel's centre, where moving the direction leaves the best gain nearly as it is.
 */
export interface Atom extends Direction {
  horizontal: ComplexVector;
  vertical: ComplexVector;
  /** ∂vertical/∂v */
  slope: ComplexVector;
  /** ‖f‖² */
  energy: number;
}

/** F_a A(u, v), never built as a matrix. Its rows are the chains of the columns that are on, bank by bank. */
export class SensingOperator {
  readonly array: AntennaArray;
  /** T */
  readonly chains: number;
  /** R */
  readonly measurements: number;
  /** The panel's column at each of the operator's places. */
  readonly columns: Int32Array;
  /** Bank b holds the places from bankEnds[b − 1] up to bankEnds[b]. */
  readonly bankEnds: Int32Array;
  /** ∂phase/∂u at each place. */
  readonly columnRates: Float64Array;
  private readonly weights: readonly ComplexVector[];
  private readonly alongColumns: ComplexVector;
  private readonly alongRows: ComplexVector;
  private readonly alongRowsSlope: ComplexVector;

  constructor({ array, banks }: Combiner) {
    this.array = array;
    this.chains = chainsPerColumn(array);
    this.columns = Int32Array.from(banks.flatMap(({ columns }) => columns));
    this.measurements = this.columns.length * this.chains;
    let end = 0;
    this.bankEnds = Int32Array.from(banks, ({ columns }) => (end += columns.length));
    const centre = (array.columns - 1) / 2;
    this.columnRates = Float64Array.from(this.columns, (n) => columnWavenumber(array) * (n - centre));
    this.weights = banks.map(({ weights }) => weights);
    this.alongColumns = complexZeros(array.columns);
    this.alongRows = complexZeros(array.rows);
    this.alongRowsSlope = complexZeros(array.rows);
  }

  /** The operator's rows of an observation that lists every chain. */
  gather(observation: ComplexVector): ComplexVector {
    const span = 2 * this.chains;
    const rows = complexZeros(this.measurements);
    this.columns.forEach((column, place) => {
      for (let i = 0; i < span; i++) rows[place * span + i] = observation[column * span + i];
    });
    return rows;
  }

  /** The phase of a wave at element 0, if it is 0 at the panel's centre. */
  cornerPhase({ u, v }: Direction): number {
    const { array } = this;
    return (
      -(columnWavenumber(array) * u * (array.columns - 1) + rowWavenumber(array) * v * (array.rows - 1)) / 2
    );
  }

  atom(u: number, v: number): Atom {
    const { array, chains, columns, bankEnds, alongColumns, alongRows, alongRowsSlope } = this;
    const horizontal = complexZeros(columns.length);
    fillPhasors(alongColumns, columnWavenumber(array) * u, this.cornerPhase({ u, v: 0 }));
    for (let place = 0; place < columns.length; place++) {
      horizontal[2 * place] = alongColumns[2 * columns[place]];
      horizontal[2 * place + 1] = alongColumns[2 * columns[place] + 1];
    }

    const wavenumber = rowWavenumber(array);
    fillPhasors(alongRows, wavenumber * v, this.cornerPhase({ u: 0, v }));
    for (let row = 0; row < array.rows; row++) {
      const rate = wavenumber * (row - (array.rows - 1) / 2);
      alongRowsSlope[2 * row] = -rate * alongRows[2 * row + 1];
      alongRowsSlope[2 * row + 1] = rate * alongRows[2 * row];
    }
    const vertical = complexZeros(bankEnds.length * chains);
    const slope = complexZeros(bankEnds.length * chains);
    let energy = 0;
    for (let bank = 0, start = 0; bank < bankEnds.length; start = bankEnds[bank++]) {
      sumSubarrays(this.weights[bank], alongRows, array.subarraySize, vertical, bank * chains);
      sumSubarrays(this.weights[bank], alongRowsSlope, array.subarraySize, slope, bank * chains);
      for (let i = 2 * bank * chains; i < 2 * (bank + 1) * chains; i++) {
        energy += (bankEnds[bank] - start) * vertical[i] * vertical[i];
      }
    }
    return { u, v, horizontal, vertical, slope, energy };
  }

  /** r ← r − gain · f */
  subtract({ horizontal, vertical }: Atom, gain: Complex, residual: ComplexVector): void {
    const { bankEnds } = this;
    const span = 2 * this.chains;
    for (let bank = 0, place = 0, at = 0; bank < bankEnds.length; bank++) {
      for (; place < bankEnds[bank]; place++) {
        const re = gain.re * horizontal[2 * place] - gain.im * horizontal[2 * place + 1];
        const im = gain.re * horizontal[2 * place + 1] + gain.im * horizontal[2 * place];
        for (let i = bank * span; i < (bank + 1) * span; i += 2, at += 2) {
          residual[at] -= re * vertical[i] - im * vertical[i + 1];
          residual[at + 1] -= re * vertical[i + 1] + im * vertical[i];
        }
      }
    }
  }

  /** fᴴr */
  correlate({ horizontal, vertical }: Atom, signal: ComplexVector): Complex {
    const { bankEnds } = this;
    const span = 2 * this.chains;
    let re = 0;
    let im = 0;
    for (let bank = 0, place = 0, at = 0; bank < bankEnds.length; bank++) {
      for (; place < bankEnds[bank]; place++) {
        let foldRe = 0;
        let foldIm = 0;
        for (let i = bank * span; i < (bank + 1) * span; i += 2, at += 2) {
          foldRe += vertical[i] * signal[at] + vertical[i + 1] * signal[at + 1];
          foldIm += vertical[i] * signal[at + 1] - vertical[i + 1] * signal[at];
        }
        re += horizontal[2 * place] * foldRe + horizontal[2 * place + 1] * foldIm;
        im += horizontal[2 * place] * foldIm - horizontal[2 * place + 1] * foldRe;
      }
    }
    return { re, im };
  }

  /** f₁ᴴf₂: for each bank, a sum over its columns times a sum over its chains. */
  gram(first: Atom, second: Atom): Complex {
    const span = 2 * this.chains;
    let re = 0;
    let im = 0;
    for (let bank = 0, start = 0; bank < this.bankEnds.length; start = this.bankEnds[bank++]) {
      const across = innerProduct(first.horizontal, second.horizontal, 2 * start, 2 * this.bankEnds[bank]);
      const up = innerProduct(first.vertical, second.vertical, bank * span, (bank + 1) * span);
      re += across.re * up.re - across.im * up.im;
      im += across.re * up.im + across.im * up.re;
    }
    return { re, im };
  }
}
