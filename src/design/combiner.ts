// The analogue combiner F_a, which is never built as a matrix. Chain t of column n sums M neighbours:
//   (F_a h)[n·T + t] = Σ_m w_n[t·M + m] · h[n·N_z + t·M + m], where w_n holds the column's N_z weights.
// F_a is N_y·T × N_y·N_z and block diagonal, as in the paper, section II-B, eq. (2). Under the group-wise
// beam it is Σ_g diag(s_g) ⊗ W_g. Section III-B, eq. (6), prints these factors the other way round, which
// does not fit the paper's order of elements. Failed elements, whose weight is 0, are our addition.

import { cached } from '../numerics/collections.ts';
import { type ComplexVector, complexZeros } from '../numerics/complex.ts';
import { type Beam, beamAt, beamWeights } from './beams.ts';
import { type AntennaArray, elementCount, chainsPerColumn, type Design, placeOf } from './design.ts';

/** Columns with the same weights, whose vertical response is therefore computed once. */
export interface Bank {
  readonly columns: readonly number[];
  /** One for each row. */
  readonly weights: ComplexVector;
}

/** F_a. A column that is off is in no bank. */
export interface Combiner {
  readonly array: AntennaArray;
  readonly banks: readonly Bank[];
}

export const createCombiner = (design: Design, beam: Beam): Combiner =>
  withFailures(design.array, beamWeights(design, beam));

/** Every column points at v. */
export const tiltedCombiner = (array: AntennaArray, v: number): Combiner =>
  withFailures(array, new Array<ComplexVector>(array.columns).fill(beamAt(array, v)));

function withFailures(array: AntennaArray, intact: readonly (ComplexVector | null)[]): Combiner {
  const actual = [...intact];
  for (const element of array.failedElements) {
    const { column, row } = placeOf(array, element);
    if (actual[column] === intact[column]) actual[column] = intact[column]?.slice() ?? null;
    actual[column]?.fill(0, 2 * row, 2 * row + 2);
  }
  const columnsByWeights = new Map<ComplexVector, number[]>();
  actual.forEach((weights, column) => {
    if (weights) cached(columnsByWeights, weights, () => []).push(column);
  });
  return { array, banks: [...columnsByWeights].map(([weights, columns]) => ({ weights, columns })) };
}

/** The rows of F_a that belong to some of the columns. */
export function restrictToColumns({ array, banks }: Combiner, keep: (column: number) => boolean): Combiner {
  const kept = banks.map((bank) => ({ ...bank, columns: bank.columns.filter(keep) }));
  return { array, banks: kept.filter((bank) => bank.columns.length > 0) };
}

/** What each chain of one column outputs: Σ_m weight · signal over its subarray, written from entry `at`. */
export function sumSubarrays(
  weights: ComplexVector,
  signal: ComplexVector,
  subarraySize: number,
  out: ComplexVector,
  at: number,
): void {
  for (let i = 0, chain = 2 * at; i < weights.length; chain += 2) {
    let re = 0;
    let im = 0;
    for (const end = i + 2 * subarraySize; i < end; i += 2) {
      re += weights[i] * signal[i] - weights[i + 1] * signal[i + 1];
      im += weights[i] * signal[i + 1] + weights[i + 1] * signal[i];
    }
    out[chain] = re;
    out[chain + 1] = im;
  }
}

/** F_a h, for each pilot and polarization that h holds. Within each, chain t of column n has index n · T + t. */
export function combine({ array, banks }: Combiner, channel: ComplexVector): ComplexVector {
  const { rows, subarraySize } = array;
  const output = complexZeros(channel.length / (2 * subarraySize));
  for (let first = 0; 2 * first * rows < channel.length; first += array.columns) {
    for (const { columns, weights } of banks) {
      for (const column of columns) {
        const at = first + column;
        sumSubarrays(
          weights,
          channel.subarray(2 * at * rows, 2 * (at + 1) * rows),
          subarraySize,
          output,
          at * chainsPerColumn(array),
        );
      }
    }
  }
  return output;
}

/** One for each element: 0 if it has failed or its column is off. */
export function elementWeights({ array, banks }: Combiner): ComplexVector {
  const all = complexZeros(elementCount(array));
  for (const { columns, weights } of banks)
    for (const column of columns) all.set(weights, column * weights.length);
  // −0 would show as a phase of 180°.
  return all.map((part) => part + 0);
}
