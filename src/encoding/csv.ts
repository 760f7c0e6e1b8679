import Papa from 'papaparse';

/** A line for each row, under its keys. Text that a spreadsheet would run as a formula gets an apostrophe. */
export const formatCsv = (rows: object[], header = true): string =>
  `${Papa.unparse(rows, { header, escapeFormulae: /^[=+\-@\t\r]/, newline: '\n' })}\n`;
