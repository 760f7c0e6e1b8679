// A plane wave on the panel is an outer product, so its inner products cost columns + rows, not columns × rows.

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

/** The outer product of an entry for each column and an entry for each row, or for each chain of each bank. */
export interface Separable {
  horizontal: ComplexVector;
  vertical: ComplexVector;
}

/** a(u, v), with the given phase at element 0. */
export const steeringFactors = (array: AntennaArray, { u, v }: Direction, phase: number): Separable => ({
  horizontal: fillPhasors(complexZeros(array.columns), columnWavenumber(array) * u, phase),
  vertical: fillPhasors(complexZeros(array.rows), rowWavenumber(array) * v),
});

/** F_a times the shape, with its columns and its chains in the order of the banks. */
export function received({ array, banks }: Combiner, shape: Separable): Separable {
  const chains = chainsPerColumn(array);
  const horizontal = complexZeros(array.columns);
  const vertical = complexZeros(banks.length * chains);
  let at = 0;
  banks.forEach(({ columns, weights }, bank) => {
    sumSubarrays(weights, shape.vertical, array.subarraySize, vertical, bank * chains);
    for (const column of columns) {
      horizontal[at++] = shape.horizontal[2 * column];
      horizontal[at++] = shape.horizontal[2 * column + 1];
    }
  });
  return { horizontal, vertical };
}

/** The two factors of aᴴb in each bank: a sum over its columns, and a sum over its chains. `out` is filled with them. */
export function bankFactors(
  a: Separable,
  b: Separable,
  bankSizes: readonly number[],
  out: Separable,
): Separable {
  const span = a.vertical.length / bankSizes.length;
  for (let bank = 0, from = 0; bank < bankSizes.length; from += 2 * bankSizes[bank++]) {
    const across = innerProduct(a.horizontal, b.horizontal, from, from + 2 * bankSizes[bank]);
    const up = innerProduct(a.vertical, b.vertical, bank * span, (bank + 1) * span);
    out.horizontal[2 * bank] = across.re;
    out.horizontal[2 * bank + 1] = across.im;
    out.vertical[2 * bank] = up.re;
    out.vertical[2 * bank + 1] = up.im;
  }
  return out;
}

export const emptyFactors = (banks: number): Separable => ({
  horizontal: complexZeros(banks),
  vertical: complexZeros(banks),
});

/** aᴴb = Σ over banks of the product of its two factors. */
export function sumOverBanks(across: ComplexVector, up: ComplexVector): Complex {
  let re = 0;
  let im = 0;
  for (let i = 0; i < across.length; i += 2) {
    re += across[i] * up[i] - across[i + 1] * up[i + 1];
    im += across[i] * up[i + 1] + across[i + 1] * up[i];
  }
  return { re, im };
}
