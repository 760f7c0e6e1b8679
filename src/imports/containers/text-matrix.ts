// A text table of nothing but numbers as an array, as numpy.savetxt, writematrix and pandas write one.

import { attempt, InputError } from '../../design/input-error.ts';
import { type StoredArray, stridesOf } from '../../encoding/arrays/stored-array.ts';
import { checkFileSize } from '../../encoding/limits.ts';
import { quoted } from '../../encoding/refusals.ts';
import { anyNumberIn } from './cells.ts';
import { partIn } from './complex-parts.ts';
import type { Table } from './tree.ts';

/** The heading of a first column that only numbers the rows. */
const ROW_NUMBERS = /^((antenna|element|port|chain|row)?[_ ]?(index|idx|number|no)?|n)$/i;

/** Row by row, and with both parts of each number if they are complex. */
function numbersIn(table: Table, from: number, isComplex: boolean): Float64Array {
  const { length } = table.columns;
  checkFileSize((table.leastRows ?? 0) * length * (isComplex ? 16 : 8), 'The table’s numbers would take');
  let [numbers, count] = [new Float64Array(2 * length), 0];
  table.scan(
    0,
    0,
    (cells, row): undefined => {
      if (count + 2 * length > numbers.length) {
        checkFileSize(8 * count, 'The table’s numbers take at least');
        const larger = new Float64Array(2 * numbers.length);
        larger.set(numbers);
        numbers = larger;
      }
      for (let column = from; column < length; column++) {
        const number = anyNumberIn(cells[column]);
        if (!number || (number[1] !== 0 && !isComplex))
          throw new InputError(
            `${table.placeOf(0, 0, row)}: ${quoted(String(cells[column]))} is not a number. Mend it.`,
          );
        numbers[count++] = number[0];
        if (isComplex) numbers[count++] = number[1];
      }
    },
    length,
  );
  return numbers.subarray(0, count);
}

/** Undefined if the columns are quantities of their own. Lines of one cell make a vector. */
export function textMatrix(table: Table): StoredArray | undefined {
  const isHeaded = table.columns.some(({ name }) => name !== '');
  const from = isHeaded && ROW_NUMBERS.test(table.columns[0].name) ? 1 : 0;
  const columns = table.columns.slice(from);
  const areParts = columns.map(({ name }) => partIn(name)?.part).join() === 'real,imaginary';
  const areNamed = columns.some(({ name }) => !/^\d*$/.test(name));
  if (areNamed && !areParts && !columns.every(({ isComplex }) => isComplex)) return;

  const hasComplexCells = columns.some(({ isComplex }) => isComplex);
  const read = (): Float64Array => numbersIn(table, from, hasComplexCells);
  const outcome = hasComplexCells || areParts ? ({ ok: true, value: read() } as const) : attempt(read);
  if (!outcome.ok) return;
  const [real, step] = [outcome.value, hasComplexCells || areParts ? 2 : 1];
  const width = areParts && !hasComplexCells ? 1 : columns.length;
  const shape = [real.length / step / width, ...(width > 1 ? [width] : [])];
  const values = {
    real,
    imaginary: step === 2 ? real.subarray(1) : null,
    strides: stridesOf(shape, false, step),
  };
  return { shape, kind: step === 2 ? 'complex' : 'real', load: () => values };
}
