import { InputError } from '../../../design/input-error.ts';
import { quoted } from '../reading.ts';
import { type Heading, holdsNumbers, isAngle, type Unit, unitIn } from './headings.ts';

const NUMBER = /^([-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][-+]?\d+)?)\s*(\D*)$/i;
const MISSING = /^(-?nan|#?n\/?a|null|none|-*)$/i;
const LONGEST_NUMBER = 400;

/** With a decimal point or comma and any kind of minus. NaN for a cell that says "none"; null for other text. */
export function numberIn(cell: string, unit?: Unit): number | null {
  // Number would also take blanks, hexadecimal and the like.
  if (/^-?\d/.test(cell) && !/^0[box]/i.test(cell) && !Number.isNaN(+cell)) return +cell;
  if (cell.length > LONGEST_NUMBER) return null;
  const text = cell
    .replace(/[−–‐‑]/g, '-')
    .trim()
    .replace(/^'/, '');
  if (MISSING.test(text)) return NaN;
  if (/^-(inf(inity)?|∞)$/i.test(text)) return -Infinity;
  const [, digits, suffix] = NUMBER.exec(text) ?? [];
  if (!digits || (suffix !== '' && (unit === undefined || unitIn(suffix) !== unit))) return null;
  return Number(digits.replace(',', '.').replace(/d/i, 'e'));
}

/**
 * The unit that a column's cells may repeat. An angle without one takes that of the other angle, so beside
 * radians its degree signs would be overruled.
 */
function unitOfCells({ unit, role, side, source }: Heading, headings: readonly Heading[]): Unit | undefined {
  if (unit || source) return unit;
  if (role === 'phase') return 'degrees';
  const isRadianAngle = (other: Heading): boolean =>
    other.unit === 'radians' && other.side === side && isAngle(other.role);
  return isAngle(role) && !headings.some(isRadianAngle) ? 'degrees' : undefined;
}

/** The numbers of a row's cells. Those of columns that are not used as numbers are NaN. */
export function numbersOfCells(
  cells: readonly string[],
  headings: readonly Heading[],
  place: string,
): number[] {
  return headings.map((heading, column) => {
    if (!holdsNumbers(heading.role)) return NaN;
    const value = numberIn(cells[column] ?? '', unitOfCells(heading, headings));
    if (value !== null) return value;
    const cure = /\d[ij]\)?\s*$/.test(cells[column].slice(-9))
      ? 'Give a complex gain two columns, a_real and a_imag.'
      : 'Mend it, or remove that row. A unit belongs in the header.';
    throw new InputError(
      `${place}: ${quoted(cells[column])} under ${quoted(heading.text)} is not a number. ${cure}`,
    );
  });
}
