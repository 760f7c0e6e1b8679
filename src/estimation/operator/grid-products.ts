// Products with the R × L sensing matrix F of a grid, which is never built. Each takes a sum over the chains
// and an FFT over the columns for every line, in single precision, with phases referred to column 0.
// A map holds one real number for each point of the grid, at bin · stride + line.
// F is from the paper, section V-A, eq. (22). This way to compute with it is our addition.

import { type ComplexVector, complexZeros, fillPhasors } from '../../numerics/complex.ts';
import { beginCall, LANES, type Machine, wholeVectors } from '../../numerics/simd/machine.ts';
import type { SensingOperator } from './sensing-operator.ts';

export type GridMap = Float32Array;

/** Who listens to the lines: the operator's chains, or the panel's antennas. */
export interface Receivers extends Pick<SensingOperator, 'chains' | 'bankEnds' | 'columns'> {
  /** From `responseTable`. */
  responses: Float32Array;
}

/** The lines' complex responses as the kernels read them: for each output, four lines' real parts, then their imaginary parts. */
export function responseTable(lines: readonly ComplexVector[]): Float32Array {
  const stride = wholeVectors(lines.length);
  const table = new Float32Array(lines[0].length * stride);
  lines.forEach((response, line) => {
    for (let i = 0, at = 2 * line - (line % LANES); i < response.length; i += 2, at += 2 * stride) {
      table[at] = response[i];
      table[at + LANES] = response[i + 1];
    }
  });
  return table;
}

export class GridProducts {
  private readonly receivers: Receivers;
  private readonly panelColumns: number;
  private readonly bins: number;
  private readonly stride: number;
  private readonly turns: Float32Array;

  constructor(
    { array, chains, bankEnds, columns }: SensingOperator,
    lines: readonly ComplexVector[],
    bins: number,
  ) {
    this.receivers = { chains, bankEnds, columns, responses: responseTable(lines) };
    this.panelColumns = array.columns;
    this.bins = bins;
    this.stride = wholeVectors(lines.length);
    this.turns = new Float32Array(fillPhasors(complexZeros(bins), (-2 * Math.PI) / bins));
  }

  private use(machine: Machine, { chains, bankEnds, columns, responses }: Receivers): Machine {
    const ends = machine.putIndices(bankEnds);
    const places = machine.putIndices(columns);
    machine.kernels.useResponses(
      this.stride / LANES,
      chains,
      bankEnds.length,
      ends,
      places,
      machine.put(responses),
    );
    return machine;
  }

  private begin(): Machine {
    const machine = this.use(beginCall(), this.receivers);
    machine.kernels.useBins(this.bins, machine.put(this.turns), machine.room(2 * 2 * LANES * this.bins));
    return machine;
  }

  /** Writes the map of Σ |fᴴr|² over one or more signals in a row, times each line's scale. Returns its highest entry. */
  powers(signals: ComplexVector, scales: Float32Array, map: GridMap): number {
    const machine = this.begin();
    const out = machine.room(map.length);
    const first = machine.put(signals);
    const end = first + Float32Array.BYTES_PER_ELEMENT * signals.length;
    const highest = machine.kernels.correlationPowers(first, end, machine.put(scales), out);
    machine.take(out, map);
    return highest;
  }

  /** Writes what the waves with the gains diag(γ) Fᴴx bring to the receivers. At the chains that is F diag(γ) Fᴴx. */
  radiate(variances: GridMap, signal: ComplexVector, out: ComplexVector, others?: Receivers): ComplexVector {
    const machine = this.begin();
    const waves = machine.room(2 * this.stride * this.panelColumns);
    machine.kernels.gainsToWaves(machine.put(signal), machine.put(variances), this.panelColumns, waves);
    if (others) this.use(machine, others);
    const received = machine.room(out.length);
    machine.kernels.wavesToSignal(waves, received);
    return machine.take(received, out);
  }

  /** Writes the T × T covariance of a column of each bank, packed, for waves of the given power from each line. */
  bankCovariances(powers: Float32Array, out: Float64Array): void {
    const machine = this.begin();
    const matrices = machine.room(out.length);
    machine.kernels.bankCovariances(machine.put(powers), matrices);
    machine.take(matrices, out);
  }

  /** Writes fᴴP⁻¹f for each line, where P is block diagonal with each bank's LLᴴ for its columns. */
  whitenedEnergies(factors: Float64Array, out: Float32Array): void {
    const machine = this.begin();
    const energies = machine.room(out.length);
    machine.kernels.whitenedEnergies(
      machine.put(factors),
      machine.room(2 * LANES * this.receivers.chains),
      energies,
    );
    machine.take(energies, out);
  }
}
