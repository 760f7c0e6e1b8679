// [F D]ᴴ[F D] without squint, where D holds the derivatives of each of F's columns by u, v and τ. A column is the
// product of a factor across the columns, one up the chains and one over the pilots, and each derivative changes one
// of them. So an entry is the product of three short sums, for each bank.

import { type ComplexVector, complexZeros, fillCentredPhasors } from '../../numerics/complex.ts';
import { type PackedMatrix, rowStart } from '../../numerics/hermitian.ts';
import type { BandOperator, Place } from './band-operator.ts';
import { PLACE_UNKNOWNS } from './band-term.ts';

/** A factor, and its derivative. */
type Factor = readonly [ComplexVector, ComplexVector];

/** The derivative of phasors whose phases move at these rates. */
function withSlope(phasors: ComplexVector, rateOf: (index: number) => number): Factor {
  const slope = complexZeros(phasors.length / 2);
  for (let i = 0; i < slope.length; i += 2) {
    const rate = rateOf(i / 2);
    slope[i] = -rate * phasors[i + 1];
    slope[i + 1] = rate * phasors[i];
  }
  return [phasors, slope];
}

/** Writes aᴴb, aᴴ∂b, (∂a)ᴴb and (∂a)ᴴ∂b, over the entries from one offset up to another. */
function overlaps(a: Factor, b: Factor, from: number, to: number, out: ComplexVector): void {
  for (let kind = 0; kind < 4; kind++) {
    const first = a[kind >> 1];
    const second = b[kind & 1];
    let re = 0;
    let im = 0;
    for (let i = from; i < to; i += 2) {
      re += first[i] * second[i] + first[i + 1] * second[i + 1];
      im += first[i] * second[i + 1] - first[i + 1] * second[i];
    }
    out[2 * kind] = re;
    out[2 * kind + 1] = im;
  }
}

/** Where `overlaps` puts the sum along an axis, for two columns: 0 is a path's own, and 1 to 3 are its derivatives. */
const kindOf = (first: number, second: number, axis: number): number =>
  (first === axis ? 4 : 0) + (second === axis ? 2 : 0);

/** The rows of F come first, and then three for each path. */
export function writeSlopeGram(
  { narrow, pilots }: BandOperator,
  places: readonly Place[],
  out: PackedMatrix,
): void {
  const { bankEnds, columnRates } = narrow;
  const span = 2 * narrow.chains;
  const factors = places.map(({ u, v, delay }) => {
    const { horizontal, vertical, slope } = narrow.createAtom(u, v);
    const step = (-2 * Math.PI) / pilots;
    return {
      across: withSlope(horizontal, (place) => columnRates[place]),
      up: [vertical, slope] as const,
      overBand: withSlope(
        fillCentredPhasors(complexZeros(pilots), step * delay),
        (pilot) => step * (pilot - (pilots - 1) / 2),
      ),
    };
  });
  const rowOf = (path: number, column: number): number =>
    column === 0 ? path : places.length + PLACE_UNKNOWNS * path + column - 1;
  const across = complexZeros(4);
  const up = complexZeros(4);
  const overBand = complexZeros(4);
  const overPanel = complexZeros(16);
  for (let k = 0; k < factors.length; k++) {
    for (let l = 0; l <= k; l++) {
      overPanel.fill(0);
      for (let bank = 0, start = 0; bank < bankEnds.length; start = bankEnds[bank++]) {
        overlaps(factors[k].across, factors[l].across, 2 * start, 2 * bankEnds[bank], across);
        overlaps(factors[k].up, factors[l].up, span * bank, span * (bank + 1), up);
        for (let a = 0, at = 0; a < 8; a += 2) {
          for (let b = 0; b < 8; b += 2) {
            overPanel[at++] += across[a] * up[b] - across[a + 1] * up[b + 1];
            overPanel[at++] += across[a] * up[b + 1] + across[a + 1] * up[b];
          }
        }
      }
      overlaps(factors[k].overBand, factors[l].overBand, 0, 2 * pilots, overBand);
      for (let first = 0; first <= PLACE_UNKNOWNS; first++) {
        for (let second = 0; second <= PLACE_UNKNOWNS; second++) {
          const a = 4 * kindOf(first, second, 1) + kindOf(first, second, 2);
          const b = kindOf(first, second, 3);
          const row = rowOf(k, first);
          const column = rowOf(l, second);
          const at = row >= column ? rowStart(row) + 2 * column : rowStart(column) + 2 * row;
          const im = overPanel[a] * overBand[b + 1] + overPanel[a + 1] * overBand[b];
          out[at] = overPanel[a] * overBand[b] - overPanel[a + 1] * overBand[b + 1];
          out[at + 1] = row >= column ? im : -im;
        }
      }
    }
  }
}
