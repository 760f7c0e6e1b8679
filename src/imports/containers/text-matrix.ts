// A text table of nothing but numbers as an array, as numpy.savetxt, writematrix and pandas write one.

import { range } from '../../numerics/scalars.ts';
import { attempt, InputError } from '../../design/input-error.ts';
import { counted } from '../../design/wording.ts';
import { type StoredArray, stridesOf } from '../../encoding/arrays/stored-array.ts';
import { checkFileSize } from '../../encoding/limits.ts';
import { quoted } from '../../encoding/refusals.ts';
import { anyNumberIn } from './cells.ts';
import { MAGNITUDE_WORD, partIn, PHASE_WORD } from './complex-parts.ts';
import type { Table } from './tree.ts';
import type { NamedArray } from './variables.ts';

/** The heading of a first column that only numbers the rows. */
const ROW_NUMBERS = /^((antenna|element|port|chain|row)?[_ ]?(index|idx|number|no)?|n)$/i;

/** The numbers of those columns, row by row. Complex numbers are interleaved. */
function numbersIn(table: Table, columns: readonly number[], isComplex: boolean): Float64Array {
  const { length } = table.columns;
  checkFileSize((table.leastRows ?? 0) * length * (isComplex ? 16 : 8), 'The table’s numbers would take');
  let numbers = new Float64Array(2 * length);
  let count = 0;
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
      for (const column of columns) {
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

const isReal = (name: string): boolean =>
  /(?<![a-z])re(?![a-z])|real/i.test(name) || partIn(name)?.part === 'real';
const isImaginary = (name: string): boolean =>
  /(?<![a-z])im(?![a-z])|imag/i.test(name) || partIn(name)?.part === 'imaginary';
/** The headings of a number's two parts, as in re1 and <Tx 1 Imag>, or in its polar form. */
const FORMS = [
  [isReal, isImaginary],
  [(name: string) => MAGNITUDE_WORD.test(name), (name: string) => PHASE_WORD.test(name)],
];
/** The heading of a column that numbers elements or points. */
const NUMBERING = /elem|antenna|point|(?<![a-z])([rt]x|user|ue)(?![a-z])/i;
/** No path list has this many columns. */
const WIDE = 33;

/** The numbers that stand before the parts in each row. */
function leadingNumbers(table: Table, lead: number): number[] {
  const outcome = attempt(() => numbersIn(table, [lead - 1], false));
  return outcome.ok ? [...outcome.value] : [];
}

/** The columns of each number's two parts in turn, if no other column does more than number the rows. */
function partColumns(table: Table, fileName: string): number[] | undefined {
  const names = table.columns.map(({ name }) => name);
  const all = range(names.length);
  for (const form of FORMS) {
    const [firsts, seconds] = form.map((isPart) => all.filter((column) => isPart(names[column])));
    if (firsts.length === 0 || firsts.length !== seconds.length) continue;
    const named = firsts.flatMap((first, pair) => [first, seconds[pair]]);
    const others = names.slice(0, -named.length);
    const areNumbers = others.every((name) => ROW_NUMBERS.test(name) || NUMBERING.test(name));
    const areLast = new Set(named.filter((column) => column >= others.length)).size === named.length;
    return areLast && (areNumbers || names.length >= WIDE) ? named : undefined;
  }
  // Wireless InSite numbers each row with its element, and some versions with its point before that.
  const lead = 2 - (names.length % 2);
  if (!/hmatrix/i.test(fileName) && (lead > 1 || names.length < WIDE)) return;
  const numbers = leadingNumbers(table, lead);
  const counts = numbers.every((number, row) => number === numbers[0] || number === numbers[row - 1] + 1);
  return names.length > lead && counts && [0, 1].includes(numbers[0]) ? all.slice(lead) : undefined;
}

/**
 * The sides that the rows make. If the second of two leading columns restarts its count, they are points × elements.
 */
function rowSides(table: Table, lead: number, rows: number): number[] {
  const numbers = lead > 1 ? leadingNumbers(table, lead) : [];
  const period = numbers.indexOf(numbers[0], 1);
  return period > 1 && rows % period === 0 ? [rows / period, period] : [rows];
}

/** The table as an array, or undefined if its columns are different quantities. A single column makes a vector. */
export function textMatrix(
  table: Table,
  fileName: string,
): (StoredArray & Pick<NamedArray, 'settled' | 'parted'>) | undefined {
  const isHeaded = table.columns.some(({ name }) => name !== '');
  const from = isHeaded && ROW_NUMBERS.test(table.columns[0].name) ? 1 : 0;
  const columns = table.columns.slice(from);
  const hasComplexCells = columns.some(({ isComplex }) => isComplex);
  const parts = hasComplexCells ? undefined : partColumns(table, fileName);
  const areNamed = columns.some(({ name }) => !/^\d*$/.test(name));
  if (areNamed && !parts && !columns.every(({ isComplex }) => isComplex)) return;

  const taken = parts ?? range(table.columns.length).slice(from);
  const read = (): Float64Array => numbersIn(table, taken, hasComplexCells);
  const isComplex = hasComplexCells || parts !== undefined;
  // Complex numbers show that this is a matrix, so a bad cell among them is refused. Real ones may be a list of paths.
  const outcome = isComplex ? ({ ok: true, value: read() } as const) : attempt(read);
  if (!outcome.ok) return;
  const real = outcome.value;
  const step = isComplex ? 2 : 1;
  const width = parts ? parts.length / 2 : taken.length;
  const lead = table.columns.length - taken.length;
  const shape = [...rowSides(table, lead, real.length / step / width), ...(width > 1 ? [width] : [])];
  const values = {
    real,
    imaginary: isComplex ? real.subarray(1) : null,
    strides: stridesOf(shape, false, step),
  };
  const skipped =
    lead > 0 ? `, after ${counted(lead, 'column')} that ${lead > 1 ? 'are' : 'is'} not used` : '';
  const settled =
    parts && (width > 1 || lead > from)
      ? `Each row holds the two parts of ${counted(width, 'complex number')}${skipped}.`
      : undefined;
  const names = parts?.slice(0, 2).map((column) => table.columns[column].name);
  const parted = names && PHASE_WORD.test(names[1]) ? names : undefined;
  return { shape, kind: isComplex ? 'complex' : 'real', settled, parted, load: () => values };
}
