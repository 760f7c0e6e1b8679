// The sensing matrix F of y = Fx + w over P pilots, which is never built. Its column for a path is
//   f[p, n, t] = exp(−j2π (p − (P − 1)/2) τ / P) · f_narrow(s_p u, s_p v)[n, t],
// with the delay τ in units of 1 / B. It has P · R complex entries, and so have y and the residual r at each port.
// All ports share F, and each has gains x of its own.
// A product takes one FFT over the pilots for each chain, and about 4R steps for each path. This is our addition.

import type { Complex, ComplexVector } from '../../numerics/complex.ts';
import { type PackedMatrix, rowStart } from '../../numerics/hermitian.ts';
import {
  type Address,
  beginLongCall,
  LANES,
  type Machine,
  wholeVectors,
} from '../../numerics/simd/machine.ts';
import { type Band, squintScales } from '../../design/band.ts';
import { centrePhase, columnWavenumber, type Direction, rowWavenumber } from '../../design/steering.ts';
import type { SensingOperator } from '../operator/sensing-operator.ts';
import { createPrecisions, type Precision } from './precision.ts';
import { type BandSample, bandSamples } from './squint.ts';

export interface Place extends Direction {
  /** In units of 1 / B. */
  delay: number;
}

export interface BandPath extends Place {
  /** One for each port. They refer to the panel's centre, and to the carrier. */
  gains: Complex[];
}

/** The second moments of the residuals a and b at the two ports. */
export interface PortMoments {
  /** ‖a‖² and ‖b‖² */
  energies: [number, number];
  /** bᴴa */
  cross: Complex;
}

/** A signal as the kernels read it: for each four rows and each pilot, a quad. The ports' rows follow each other. */
export type BandSpectrum = Float32Array;

/** For each path and port, fᴴr and its derivatives by u, v and τ: four complex numbers. */
export const CORRELATION_WIDTH = 8;
/** The weights of a path's taps, and their derivatives. */
const RECORD_HEAD = 8;

/** Paths, as the kernels read them. */
interface Table {
  count: number;
  order: Address;
  firstTaps: Address;
  records: Address;
}

function usePanel(
  machine: Machine,
  { array, chains, columns, bankEnds, columnRates, subarrays }: SensingOperator,
  ports: number,
): void {
  const { kernels } = machine;
  const { patternOf, weights } = subarrays;
  const size = array.subarraySize;
  const patterns = weights.length / (2 * size);
  const room = machine.room(LANES * (array.columns + size + chains + 2 * patterns));
  kernels.useColumns(array.columns, columns.length, machine.putIndices(columns), room);
  kernels.useSubarrays(
    size,
    chains,
    patternOf.length,
    patterns,
    machine.putIndices(patternOf),
    machine.put(weights),
  );
  kernels.usePanel(ports, chains, bankEnds.length, machine.putIndices(bankEnds), machine.put(columnRates));
}

export class BandOperator {
  readonly narrow: SensingOperator;
  readonly pilots: number;
  readonly ports: number;
  /** Whether the squint is strong enough to be modelled. */
  readonly squints: boolean;
  readonly samples: readonly BandSample[];
  private readonly precisionFor: (errorShare: number) => Precision;
  /**
   * Per unit of the phase at the panel's centre: the root of half the mean square phase that the squint adds, over the
   * panel and the band.
   */
  private readonly drift: number;
  private readonly paddedRows: number;
  private readonly recordWidth: number;

  // These fields are set by `load`, and are valid until another operator is loaded.
  private machine!: Machine;
  private precision!: Precision;
  private signal = 0;
  private residual = 0;
  private tapRoom = 0;
  private scratch = 0;
  /** The weights with which the taps were made from the residual, if they were. */
  private tapWeights: Float32Array | null = null;

  /** The nearer its paths keep to the boresight in v, the less work the squint takes. */
  constructor(narrow: SensingOperator, band: Band, ports: number, mostV = 1) {
    this.narrow = narrow;
    this.ports = ports;
    this.pilots = band.pilots;
    this.precisionFor = createPrecisions(narrow.array, band, mostV);
    const count = this.precisionFor(0).nodes.length;
    this.squints = count > 1;
    this.samples = bandSamples(band, count);
    this.drift = (1 - squintScales(band)[0]) / (3 * Math.SQRT2);
    this.paddedRows = wholeVectors(ports * narrow.measurements);
    this.recordWidth = RECORD_HEAD + 2 * narrow.columns.length + 4 * narrow.subarrays.patternOf.length;
  }

  createSpectrum(): BandSpectrum {
    return new Float32Array(2 * this.paddedRows * this.pilots);
  }

  /** Calls back with each of the operator's rows at pilot 0: its place in a spectrum, and among all chains. */
  private eachRow(visit: (inSpectrum: number, inVector: number) => void): void {
    const { array, columns, chains } = this.narrow;
    let row = 0;
    for (let port = 0; port < this.ports; port++) {
      for (const column of columns) {
        for (let chain = 0; chain < chains; chain++, row++) {
          const lane = row % LANES;
          visit(
            2 * (row - lane) * this.pilots + lane,
            2 * ((port * array.columns + column) * chains + chain),
          );
        }
      }
    }
  }

  /** The spectrum of a vector that lists every chain of every port for each pilot in turn. */
  gather(vector: ComplexVector): BandSpectrum {
    const spectrum = this.createSpectrum();
    const span = vector.length / this.pilots;
    this.eachRow((to, from) => {
      for (; from < vector.length; from += span, to += 2 * LANES) {
        spectrum[to] = vector[from];
        spectrum[to + LANES] = vector[from + 1];
      }
    });
    return spectrum;
  }

  /** Writes the residual, times a factor, to its rows of such a vector. */
  scatterResidual(factor: number, vector: ComplexVector): void {
    const spectrum = this.machine.floatsAt(this.residual, 2 * this.paddedRows * this.pilots);
    const span = vector.length / this.pilots;
    this.eachRow((from, to) => {
      for (; to < vector.length; to += span, from += 2 * LANES) {
        vector[to] = factor * spectrum[from];
        vector[to + 1] = factor * spectrum[from + LANES];
      }
    });
  }

  /** Only with two ports. */
  residualMoments(): PortMoments {
    const { pilots, narrow } = this;
    const spectrum = this.machine.floatsAt(this.residual, 2 * this.paddedRows * pilots);
    const startOf = (row: number): number => 2 * (row - (row % LANES)) * pilots + (row % LANES);
    let first = 0;
    let second = 0;
    let re = 0;
    let im = 0;
    for (let row = 0; row < narrow.measurements; row++) {
      let b = startOf(narrow.measurements + row);
      for (let a = startOf(row), end = a + 2 * LANES * pilots; a < end; a += 2 * LANES, b += 2 * LANES) {
        const aRe = spectrum[a];
        const aIm = spectrum[a + LANES];
        const bRe = spectrum[b];
        const bIm = spectrum[b + LANES];
        first += aRe * aRe + aIm * aIm;
        second += bRe * bRe + bIm * bIm;
        re += aRe * bRe + aIm * bIm;
        im += aIm * bRe - aRe * bIm;
      }
    }
    return { energies: [first, second], cross: { re, im } };
  }

  /** Takes y for the products that follow, whose error may have this share of its energy. The residual starts as y. */
  load(signal: BandSpectrum, errorShare: number): void {
    const machine = beginLongCall();
    this.machine = machine;
    usePanel(machine, this.narrow, this.ports);
    this.signal = machine.put(signal);
    this.residual = machine.put(signal);
    this.tapRoom = machine.room(0);
    this.use(this.precisionFor(errorShare));
  }

  /**
   * Takes a new share of y's energy for the error. Returns whether the products became more exact, which outdates the
   * residual.
   */
  sharpen(errorShare: number): boolean {
    const needed = this.precisionFor(errorShare);
    const { taps, nodes } = this.precision;
    const isFiner = needed.taps.size > taps.size || needed.nodes.length > nodes.length;
    if (isFiner) this.use(needed);
    return isFiner;
  }

  private use(precision: Precision): void {
    const { machine, paddedRows } = this;
    const { taps } = precision;
    this.precision = precision;
    machine.freeFrom(this.tapRoom);
    const bins = machine.putIndices(taps.bins);
    const turns = machine.put(taps.turns);
    // Two buffers for the FFT, a window of four taps, and the taps with three of them repeated.
    const room = machine.room(2 * (2 * LANES * taps.size + paddedRows * (LANES + taps.size + 3)));
    machine.kernels.useTaps(paddedRows / LANES, this.pilots, taps.size, bins, turns, room);
    this.scratch = machine.room(0);
    this.tapWeights = null;
  }

  private tabulate(places: readonly Place[], scale: number): Table {
    const { machine, narrow, recordWidth } = this;
    const across = columnWavenumber(narrow.array);
    const up = rowWavenumber(narrow.array);
    const count = places.length;
    machine.freeFrom(this.scratch);
    const order = machine.room(count);
    const firstTaps = machine.room(count);
    const records = machine.room(count * recordWidth);
    const keys = machine.indicesAt(order, count);
    const firsts = machine.indicesAt(firstTaps, count);
    const table = machine.floatsAt(records, count * recordWidth);
    for (let k = 0, at = 0; k < count; k++, at += recordWidth) {
      const { u, v, delay } = places[k];
      machine.kernels.aimAt(
        across * scale * u,
        up * scale * v,
        up,
        records + table.BYTES_PER_ELEMENT * (at + RECORD_HEAD),
      );
      firsts[k] = this.precision.taps.weigh(delay, table, at);
      keys[k] = firsts[k] * count + k;
    }
    keys.sort();
    for (let k = 0; k < count; k++) keys[k] %= count;
    return { count, order, firstTaps, records };
  }

  private makeTaps(weights: Float32Array): void {
    if (this.tapWeights !== weights)
      this.machine.kernels.spectrumToTaps(this.residual, this.machine.put(weights));
    this.tapWeights = weights;
  }

  /** Sets r = y − Fx, and returns ‖r‖². With `correlations`, it also does what `correlate` does. */
  subtract(paths: readonly BandPath[], correlations?: Float64Array): number {
    const { machine } = this;
    const { taps, nodes } = this.precision;
    const gains = new Float32Array(2 * this.ports * paths.length);
    let at = 0;
    for (const path of paths) {
      const cos = Math.cos(taps.lag * path.delay);
      const sin = Math.sin(taps.lag * path.delay);
      for (const { re, im } of path.gains) {
        gains[at++] = -(re * cos + im * sin);
        gains[at++] = -(im * cos - re * sin);
      }
    }
    let energy = NaN;
    let last: Table | undefined;
    for (const { scale, weights } of nodes) {
      const from = last ? this.residual : this.signal;
      last = this.tabulate(paths, scale);
      machine.kernels.spreadPaths(last.count, last.order, last.firstTaps, last.records, machine.put(gains));
      energy = machine.kernels.addTapsToSpectrum(from, machine.put(weights), this.residual);
    }
    this.tapWeights = null;
    if (correlations) this.correlateFrom(last, paths, correlations);
    return energy;
  }

  /** Gives `CORRELATION_WIDTH` numbers for each port of each place. */
  correlate(places: readonly Place[]): Float64Array {
    return this.correlateFrom(
      undefined,
      places,
      new Float64Array(CORRELATION_WIDTH * this.ports * places.length),
    );
  }

  /** `last` is the table of the last node, if the caller has already made it. */
  private correlateFrom(last: Table | undefined, places: readonly Place[], out: Float64Array): Float64Array {
    const { machine } = this;
    const { nodes } = this.precision;
    const { lag } = this.precision.taps;
    out.fill(0);
    for (const { scale, weights } of nodes.toReversed()) {
      const { count, order, firstTaps, records } = last ?? this.tabulate(places, scale);
      last = undefined;
      this.makeTaps(weights);
      const address = machine.room(out.length);
      machine.kernels.correlatePaths(count, order, firstTaps, records, address);
      const sums = machine.floatsAt(address, out.length);
      for (let at = 0; at < out.length; at += CORRELATION_WIDTH) {
        out[at] += sums[at];
        out[at + 1] += sums[at + 1];
        out[at + 2] += scale * sums[at + 3];
        out[at + 3] -= scale * sums[at + 2];
        out[at + 4] += scale * sums[at + 4];
        out[at + 5] += scale * sums[at + 5];
        out[at + 6] += sums[at + 6] - lag * sums[at + 1];
        out[at + 7] += sums[at + 7] + lag * sums[at];
      }
    }
    for (let k = 0, at = 0; k < places.length; k++) {
      const cos = Math.cos(lag * places[k].delay);
      const sin = Math.sin(lag * places[k].delay);
      for (const end = at + CORRELATION_WIDTH * this.ports; at < end; at += 2) {
        const re = out[at];
        out[at] = re * cos - out[at + 1] * sin;
        out[at + 1] = re * sin + out[at + 1] * cos;
      }
    }
    return out;
  }

  /** The residual's energy at a delay, over P. `out` gets that signal of each port, √P times too large and in any phase. */
  atDelay(delay: number, out?: ComplexVector): number {
    const { machine } = this;
    const { taps } = this.precision;
    machine.freeFrom(this.scratch);
    this.makeTaps(taps.corrections);
    const weights = machine.room(RECORD_HEAD);
    const signal = machine.room(2 * this.paddedRows);
    const first = taps.weigh(delay, machine.floatsAt(weights, RECORD_HEAD), 0);
    const energy = machine.kernels.blendTaps(first, weights, signal);
    if (out) machine.take(signal, out);
    return energy / this.pilots;
  }

  /**
   * FᴴF, in which the squint only weakens the overlap of paths far apart, as it does that of aliases. It has a row to
   * spare for each port, and lies in the machine's memory before room for `pivotOn`, until the next product.
   */
  gram(places: readonly Place[]): PackedMatrix {
    const { machine, pilots } = this;
    const { count, records } = this.tabulate(places, 1);
    const room = machine.room(2 * LANES + LANES * this.recordWidth);
    const size = rowStart(count + this.ports) + 4 * (count + this.ports);
    const numbers = machine.doubles(size + 6 * count);
    const figures = numbers.subarray(size);
    places.forEach(({ u, v, delay }, k) => {
      figures[6 * k] = Math.sin(Math.PI * delay);
      figures[6 * k + 1] = Math.cos(Math.PI * delay);
      figures[6 * k + 2] = Math.sin((Math.PI * delay) / pilots);
      figures[6 * k + 3] = Math.cos((Math.PI * delay) / pilots);
      figures[6 * k + 4] = this.drift * centrePhase(this.narrow.array, u, 0);
      figures[6 * k + 5] = this.drift * centrePhase(this.narrow.array, 0, v);
    });
    machine.kernels.gramOfPaths(count, records, figures.byteOffset, pilots, room, numbers.byteOffset);
    return numbers.subarray(0, rowStart(count + this.ports));
  }

  /** A matrix of so many rows for `pivotOn`, which is not cleared. It holds until the next product. */
  roomForSweeps(size: number): PackedMatrix {
    return this.machine
      .freeFrom(this.scratch)
      .doubles(rowStart(size) + 4 * size)
      .subarray(0, rowStart(size));
  }

  /** For a matrix that `gram` or `roomForSweeps` gave, of `size` rows: M ← M − weight · m mᴴ, but for its column m, which is scaled. */
  pivotOn(matrix: PackedMatrix, size: number, index: number, weight: number, scale: number): void {
    const { byteOffset, byteLength } = matrix;
    this.machine.kernels.pivotOn(byteOffset, size, index, weight, scale, byteOffset + byteLength);
  }
}
