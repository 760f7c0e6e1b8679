import Papa from 'papaparse';

/** A line for each row, under its keys. Text that a spreadsheet would run as a formula gets an apostrophe. */
export const formatCsv = (rows: object[]): string =>
  `${Papa.unparse(rows, { escapeFormulae: /^[=+\-@\t\r]/, newline: '\n' })}\n`;
