import { type ComplexVector, complexZeros } from '../numerics/complex.ts';
import { range, sum } from '../numerics/scalars.ts';
import type { Combiner } from '../design/combiner.ts';

/** A Givens rotation of two rows, between two offsets, that makes the first entry of `row` zero. */
function rotateInto(pivotRow: ComplexVector, row: ComplexVector, from: number, to: number): void {
  // A pivot is real: it starts at 0, and each rotation leaves it at `length`.
  const length = Math.hypot(pivotRow[from], row[from], row[from + 1]);
  if (length === 0) return;
  const cos = pivotRow[from] / length;
  const sinRe = row[from] / length;
  const sinIm = row[from + 1] / length;
  for (let i = from; i < to; i += 2) {
    const pivotRe = pivotRow[i];
    const pivotIm = pivotRow[i + 1];
    const re = row[i];
    const im = row[i + 1];
    pivotRow[i] = cos * pivotRe + sinRe * re + sinIm * im;
    pivotRow[i + 1] = cos * pivotIm + sinRe * im - sinIm * re;
    row[i] = cos * re - sinRe * pivotRe + sinIm * pivotIm;
    row[i + 1] = cos * im - sinRe * pivotIm - sinIm * pivotRe;
  }
}

/**
 * Failed elements give each column weights of its own. At azimuth 0, gains and ambiguities depend only
 * on the columns' mean of WᴴW, so M stand-in columns do as well: the rows of R in each chain's W = QR.
 */
export function condensed(combiner: Combiner): Combiner {
  const { array, banks } = combiner;
  const size = array.subarraySize;
  if (banks.length <= size) return combiner;
  const columnCount = sum(banks.map(({ columns }) => columns.length));
  const factor = range(size).map(() => complexZeros(array.rows));
  for (const { columns, weights } of banks) {
    const scale = Math.sqrt((columns.length * size) / columnCount);
    const row = weights.map((part) => scale * part);
    for (let start = 0; start < row.length; start += 2 * size) {
      for (let m = 0; m < size; m++) rotateInto(factor[m], row, start + 2 * m, start + 2 * size);
    }
  }
  return { array, banks: factor.map((weights, column) => ({ columns: [column], weights })) };
}
