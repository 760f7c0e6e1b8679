// Runs the kernels of assembly/. A call copies its arrays in and its results out, which costs a few percent.
// In return all state stays in ordinary arrays, so one memory serves every estimator, and nothing is freed by hand.

import { once } from '../collections.ts';
import { BINARY } from './binary.ts';

/** In bytes. */
export type Address = number;

/** assembly/ describes each. */
export interface Kernels {
  useResponses(
    blocks: number,
    chains: number,
    banks: number,
    bankEnds: Address,
    columns: Address,
    table: Address,
  ): void;
  useBins(count: number, turns: Address, room: Address): void;
  correlationPowers(signals: Address, signalsEnd: Address, scales: Address, map: Address): number;
  gainsToWaves(signal: Address, variances: Address, columns: number, waves: Address): void;
  wavesToSignal(waves: Address, signal: Address): void;
  bankCovariances(powers: Address, out: Address): void;
  whitenedEnergies(factors: Address, room: Address, out: Address): void;
  addOuterProducts(count: number, columns: number, rows: number, factors: Address, out: Address): void;
  ridgePoints(map: Address, rows: number, width: number, least: number, out: Address): number;
  blend(map: Address, keep: number, other: Address, take: number, size: number): void;
  growByRatio(
    map: Address,
    above: Address,
    below: Address,
    quarters: number,
    scale: number,
    most: number,
    size: number,
  ): void;
  shrink(
    loads: Address,
    rates: Address,
    weights: Address,
    rows: number,
    width: number,
    map: Address,
    sums: Address,
  ): void;
  mixRowsAndTranspose(
    bands: number,
    bandEnds: Address,
    rows: Address,
    weights: Address,
    width: number,
    image: Address,
    out: Address,
  ): void;
  useTaps(rows: number, pilots: number, size: number, bins: Address, turns: Address, room: Address): void;
  spectrumToTaps(spectrum: Address, weights: Address): void;
  addTapsToSpectrum(spectrum: Address, weights: Address, out: Address): number;
  blendTaps(first: number, weights: Address, out: Address): number;
  useColumns(panelColumns: number, places: number, columns: Address, room: Address): void;
  useSubarrays(
    size: number,
    chains: number,
    outputs: number,
    patterns: number,
    patternOf: Address,
    weights: Address,
  ): void;
  aimAt(across: number, up: number, wavenumber: number, out: Address): void;
  usePanel(ports: number, chains: number, banks: number, bankEnds: Address, rates: Address): void;
  spreadPaths(count: number, order: Address, firstTaps: Address, records: Address, gains: Address): void;
  correlatePaths(count: number, order: Address, firstTaps: Address, records: Address, out: Address): void;
  gramOfPaths(
    count: number,
    records: Address,
    figures: Address,
    pilots: number,
    room: Address,
    out: Address,
  ): void;
  pivotOn(matrix: Address, size: number, index: number, weight: number, scale: number, room: Address): void;
}

/** Numbers in a vector. */
export const LANES = 4;
const PAGE_BYTES = 2 ** 16;

export const wholeVectors = (count: number): number => LANES * Math.ceil(count / LANES);

// Marked as pure, so that the page, which runs no kernel itself, does not load their code.
const compiled = /* @__PURE__ */ once(
  () => new WebAssembly.Module(Uint8Array.from(atob(BINARY), (character) => character.charCodeAt(0))),
);

function instantiate(): Record<string, unknown> {
  try {
    return new WebAssembly.Instance(compiled()).exports;
  } catch (cause) {
    throw new Error(
      `WebAssembly with SIMD could not start (${String(cause)}). Use a current browser, or under a limit on ` +
        'virtual memory, disable Node’s WebAssembly trap handler as docs/sweeps.md shows.',
      { cause },
    );
  }
}

export class Machine {
  readonly kernels: Kernels;
  private readonly memory: WebAssembly.Memory;
  private floats: Float32Array;
  private integers: Int32Array;
  /** In numbers. */
  private used = 0;

  constructor() {
    const exports = instantiate();
    this.kernels = exports as unknown as Kernels;
    this.memory = exports.memory as WebAssembly.Memory;
    this.floats = new Float32Array(this.memory.buffer);
    this.integers = new Int32Array(this.memory.buffer);
  }

  /** Forgets the arrays from an address on. */
  freeFrom(address: Address): this {
    this.used = address / 4;
    return this;
  }

  /** For so many numbers, which are not cleared. */
  room(count: number): Address {
    const address = 4 * this.used;
    this.used += wholeVectors(count);
    if (this.used > this.floats.length) {
      this.memory.grow(Math.ceil((4 * (this.used - this.floats.length)) / PAGE_BYTES));
      this.floats = new Float32Array(this.memory.buffer);
      this.integers = new Int32Array(this.memory.buffer);
    }
    return address;
  }

  /** In single precision. */
  put(values: Float32Array | Float64Array): Address {
    const address = this.room(values.length);
    this.floats.set(values, address / 4);
    return address;
  }

  putIndices(indices: Int32Array): Address {
    const address = this.room(indices.length);
    this.integers.set(indices, address / 4);
    return address;
  }

  /** Room for numbers in double precision, which holds until more room is asked for. Its address is its `byteOffset`. */
  doubles(count: number): Float64Array {
    const address = this.room(2 * count);
    return new Float64Array(this.memory.buffer, address, count);
  }

  /** These and the next hold until more room is asked for. */
  floatsAt(address: Address, count: number): Float32Array {
    return this.floats.subarray(address / 4, address / 4 + count);
  }

  indicesAt(address: Address, count: number): Int32Array {
    return this.integers.subarray(address / 4, address / 4 + count);
  }

  take<Values extends Float32Array | Float64Array>(address: Address, out: Values): Values {
    out.set(this.floats.subarray(address / 4, address / 4 + out.length));
    return out;
  }
}

const machine = /* @__PURE__ */ once(() => new Machine());

/** The thread's machine, ready for a call. */
export const beginCall = (): Machine => machine().freeFrom(0);

const secondMachine = /* @__PURE__ */ once(() => new Machine());

/** For large arrays that stay through many products, between which `beginCall` may be used. */
export const beginLongCall = (): Machine => secondMachine().freeFrom(0);
