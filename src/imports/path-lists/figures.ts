// A row's cells as the five figures of a path, still in the file's own units.

import { InputError } from '../../design/input-error.ts';
import { quoted } from '../../encoding/refusals.ts';
import { anyNumberIn, complexIn, numberIn } from '../containers/cells.ts';
import type { TableCell } from '../containers/tree.ts';
import { unitIn } from '../headings.ts';
import { isAngle, type Unit } from '../roles.ts';
import type { FullColumns } from './columns.ts';
import type { SourceField } from './sources.ts';

/**
 * The place of each figure within a row. A complex gain's parts take the places of the gain and the phase, and ROW
 * holds the row's number.
 */
export const AZIMUTH = 0;
export const VERTICAL = 1;
export const GAIN = 2;
export const PHASE = 3;
export const RAW_DELAY = 4;
export const ROW = 5;
export const FIGURES_PER_ROW = 6;

/**
 * The unit that a column's cells may repeat, as in "12°". An angle without a unit takes that of the other angle, so
 * degree signs are refused beside radians.
 */
function unitOfCells(
  { unit, role, tool }: SourceField,
  { azimuth, vertical }: FullColumns,
): Unit | undefined {
  if (unit || tool) return unit;
  if (role === 'phase') return 'degrees';
  return isAngle(role) && azimuth.unit !== 'radians' && vertical.unit !== 'radians' ? 'degrees' : undefined;
}

function notANumber(cell: TableCell, { text }: SourceField, place: string): InputError {
  const cure =
    typeof cell === 'object' || complexIn(String(cell))
      ? 'Only a gain can be complex, and its column must have a complex number in its first rows.'
      : 'Mend it, or remove that row. A unit belongs in the header.';
  return new InputError(`${place}: ${quoted(String(cell))} under ${quoted(text)} is not a number. ${cure}`);
}

/** Writes the figures from `at` on. One that the row lacks is NaN, as is a delay that cannot be read. */
type FigureReader = (
  cells: readonly TableCell[],
  figures: Float64Array,
  at: number,
  place: () => string,
) => void;

export function figureReader(columns: FullColumns): FigureReader {
  const { azimuth, vertical, complex, real, imaginary, gain, phase, delay } = columns;
  const fields = [azimuth, vertical, real ?? gain, imaginary ?? phase, delay];
  const unitTests = fields.map((field) => {
    const unit = field && unitOfCells(field, columns);
    return (suffix: string): boolean => unit !== undefined && unitIn(suffix) === unit;
  });
  return (cells, figures, at, place) => {
    for (let figure = 0; figure < fields.length; figure++) {
      const field = fields[figure];
      const cell = field ? (cells[field.index] ?? NaN) : NaN;
      let value = typeof cell === 'number' ? cell : null;
      if (typeof cell === 'string') value = numberIn(cell, unitTests[figure]);
      if (value === null && field && figure !== RAW_DELAY) throw notANumber(cell, field, place());
      figures[at + figure] = value ?? NaN;
    }
    if (!complex) return;
    const parts = anyNumberIn(cells[complex.index]);
    if (!parts) throw notANumber(cells[complex.index], complex, place());
    figures[at + GAIN] = parts[0];
    figures[at + PHASE] = parts[1];
  };
}
