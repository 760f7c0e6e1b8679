// The sensing matrix F = F_a A of y = Fx + w, which is never built. Its column for the direction (u, v) is
//   f[n, t] = exp(j2π d_y (n − (N_y − 1)/2) u) · z_t(v),
// where z_t is the output of chain t in the bank of panel column n. Like y and the residual r, f has R
// complex entries: the T chains of each column that is on, bank by bank.
// The model is from the paper, section V-A, eq. (22). Working with its factors is our addition.

import {
  type Complex,
  type ComplexVector,
  complexZeros,
  fillCentredPhasors,
} from '../../numerics/complex.ts';
import { runningSums } from '../../numerics/scalars.ts';
import type { Combiner } from '../../design/combiner.ts';
import { type AntennaArray, chainsPerColumn } from '../../design/design.ts';
import { columnWavenumber, type Direction } from '../../design/steering.ts';
import { SubarrayResponses } from './subarray-responses.ts';

/**
 * A sensing column f = F_a a(u, v), in factors: f[n, t] = horizontal[n] · vertical[bank of n, t].
 * Phases refer to the panel's centre, where moving the direction leaves the best gain nearly as it is.
 */
export interface Atom extends Direction {
  /** ‖f‖² */
  energy: number;
  readonly horizontal: ComplexVector;
  readonly vertical: ComplexVector;
  /** ∂vertical/∂v */
  readonly slope: ComplexVector;
}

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
  readonly subarrays: SubarrayResponses;
  private readonly alongColumns: ComplexVector;

  constructor(combiner: Combiner) {
    const { array, banks } = combiner;
    this.array = array;
    this.chains = chainsPerColumn(array);
    this.columns = Int32Array.from(banks.flatMap(({ columns }) => columns));
    this.measurements = this.columns.length * this.chains;
    this.bankEnds = Int32Array.from(runningSums(banks.map(({ columns }) => columns.length)));
    const centre = (array.columns - 1) / 2;
    this.columnRates = Float64Array.from(this.columns, (n) => columnWavenumber(array) * (n - centre));
    this.subarrays = new SubarrayResponses(combiner);
    this.alongColumns = complexZeros(array.columns);
  }

  /** Writes the operator's rows of an observation that lists every chain. */
  gather(observation: ComplexVector, rows: ComplexVector): ComplexVector {
    const { columns } = this;
    const span = 2 * this.chains;
    for (let place = 0; place < columns.length; place++) {
      for (let i = 0; i < span; i++) rows[place * span + i] = observation[columns[place] * span + i];
    }
    return rows;
  }

  /** This allocates memory, so hot loops keep their atoms and `aim` them instead. */
  createAtom(u = 0, v = 0): Atom {
    const places = this.columns.length;
    const outputs = this.bankEnds.length * this.chains;
    const [horizontal, vertical, slope] = [places, outputs, outputs].map(complexZeros);
    return this.aim({ u: NaN, v: NaN, energy: NaN, horizontal, vertical, slope }, u, v);
  }

  aim(atom: Atom, u: number, v: number): Atom {
    const { columns, bankEnds, alongColumns } = this;
    const { horizontal, vertical } = atom;
    fillCentredPhasors(alongColumns, columnWavenumber(this.array) * u);
    for (let place = 0; place < columns.length; place++) {
      horizontal[2 * place] = alongColumns[2 * columns[place]];
      horizontal[2 * place + 1] = alongColumns[2 * columns[place] + 1];
    }
    this.subarrays.respond(v, vertical, atom.slope);
    const span = 2 * this.chains;
    let energy = 0;
    for (let bank = 0, start = 0; bank < bankEnds.length; start = bankEnds[bank++]) {
      let columnEnergy = 0;
      for (let i = bank * span; i < (bank + 1) * span; i++) columnEnergy += vertical[i] * vertical[i];
      energy += (bankEnds[bank] - start) * columnEnergy;
    }
    atom.u = u;
    atom.v = v;
    atom.energy = energy;
    return atom;
  }

  /** r ← r − gain · f */
  subtract({ horizontal, vertical }: Atom, gain: Complex, residual: ComplexVector): void {
    const { bankEnds } = this;
    const span = 2 * this.chains;
    for (let bank = 0, start = 0; bank < bankEnds.length; start = bankEnds[bank++]) {
      const end = 2 * bankEnds[bank];
      for (let t = 0, i = bank * span; t < span; t += 2, i += 2) {
        const re = gain.re * vertical[i] - gain.im * vertical[i + 1];
        const im = gain.re * vertical[i + 1] + gain.im * vertical[i];
        for (let n = 2 * start, at = start * span + t; n < end; n += 2, at += span) {
          const acrossRe = horizontal[n];
          const acrossIm = horizontal[n + 1];
          residual[at] -= re * acrossRe - im * acrossIm;
          residual[at + 1] -= re * acrossIm + im * acrossRe;
        }
      }
    }
  }

  /** Writes fᴴr. */
  correlate({ horizontal, vertical }: Atom, signal: ComplexVector, out: Complex): Complex {
    const { bankEnds } = this;
    const span = 2 * this.chains;
    let re = 0;
    let im = 0;
    for (let bank = 0, start = 0; bank < bankEnds.length; start = bankEnds[bank++]) {
      const end = 2 * bankEnds[bank];
      for (let t = 0, i = bank * span; t < span; t += 2, i += 2) {
        let acrossRe = 0;
        let acrossIm = 0;
        for (let n = 2 * start, at = start * span + t; n < end; n += 2, at += span) {
          const waveRe = horizontal[n];
          const waveIm = horizontal[n + 1];
          const signalRe = signal[at];
          const signalIm = signal[at + 1];
          acrossRe += waveRe * signalRe + waveIm * signalIm;
          acrossIm += waveRe * signalIm - waveIm * signalRe;
        }
        re += vertical[i] * acrossRe + vertical[i + 1] * acrossIm;
        im += vertical[i] * acrossIm - vertical[i + 1] * acrossRe;
      }
    }
    out.re = re;
    out.im = im;
    return out;
  }

  /** Writes f₁ᴴf₂: for each bank, a sum over its columns times a sum over its chains. */
  gram(first: Atom, second: Atom, out: Complex): Complex {
    const { bankEnds } = this;
    const { horizontal: a, vertical: c } = first;
    const { horizontal: b, vertical: d } = second;
    const span = 2 * this.chains;
    let re = 0;
    let im = 0;
    for (let bank = 0, n = 0, i = 0; bank < bankEnds.length; bank++) {
      let acrossRe = 0;
      let acrossIm = 0;
      for (const end = 2 * bankEnds[bank]; n < end; n += 2) {
        const aRe = a[n];
        const aIm = a[n + 1];
        const bRe = b[n];
        const bIm = b[n + 1];
        acrossRe += aRe * bRe + aIm * bIm;
        acrossIm += aRe * bIm - aIm * bRe;
      }
      let upRe = 0;
      let upIm = 0;
      for (const end = i + span; i < end; i += 2) {
        upRe += c[i] * d[i] + c[i + 1] * d[i + 1];
        upIm += c[i] * d[i + 1] - c[i + 1] * d[i];
      }
      re += acrossRe * upRe - acrossIm * upIm;
      im += acrossRe * upIm + acrossIm * upRe;
    }
    out.re = re;
    out.im = im;
    return out;
  }
}
