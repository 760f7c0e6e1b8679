import Papa from 'papaparse';

const FORMULA = '[ "]*[=+\\-@＝＋－＠]';
const FORMULA_AT_START = new RegExp(`^([\\t\\r]|${FORMULA})`);
/**
 * A spreadsheet that splits at semicolons or tabs ignores a quote that follows a comma. It therefore starts a new cell
 * at each such separator or line break inside a quoted text, and quoting alone does not keep the rest as text.
 */
const BEFORE_INNER_FORMULA = new RegExp(`[;\\t\\r\\n](?=${FORMULA})`, 'g');

const guarded = (cell: unknown): unknown =>
  typeof cell === 'string' ? cell.replace(BEFORE_INNER_FORMULA, "$&'") : cell;

/** A line for each row, under the first row's keys. Text that a spreadsheet would run as a formula gets an apostrophe. */
export function formatCsv(rows: object[], header = true): string {
  const keys = Object.keys(rows[0] ?? {});
  const lines = rows.map((row) => keys.map((key) => guarded((row as Record<string, unknown>)[key])));
  return `${Papa.unparse(header ? [keys.map(guarded), ...lines] : lines, {
    quotes: (cell) => typeof cell === 'string' && /[;\t]/.test(cell),
    escapeFormulae: FORMULA_AT_START,
    newline: '\n',
  })}\n`;
}
