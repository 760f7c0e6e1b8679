// An XLSX workbook's sheets as text, so that they are read exactly as text tables are.

import Papa from 'papaparse';
import type readWorkbook from 'read-excel-file/universal';
import { sum } from '../../numerics/scalars.ts';
import { checkFileSize, countCheck, PastLimit, totalSize } from '../../encoding/limits.ts';
import { damaged } from '../../encoding/refusals.ts';
import { type Member, memberOf, storedZip } from './zip.ts';

export type WorkbookLibrary = typeof readWorkbook;

/** The library holds a sheet as one string, and then as a list for each row. */
const MOST_MEGABYTES = 64;
const checkCellCount = countCheck(
  10_000_000,
  'cell',
  ' in a workbook, with the empty ones between. Save it as CSV.',
);
const ROW = /<(?:\w+:)?row\s[^>]*?\br=["']([^"']*)/g;
const FILLED_CELL = /<(?:\w+:)?c\s[^>]*?\br=["']([A-Z]*)(\d*)[^>]*(?<!\/)>/g;

export const isWorkbook = (members: readonly Member[]): boolean =>
  members.some(({ name }) => name === 'xl/workbook.xml');

/** The library fills the whole rectangle up to the farthest cell. */
function cellsSpanned(sheet: Uint8Array): number {
  const text = new TextDecoder().decode(sheet);
  let rows = 0;
  let letters = 'A';
  for (const [, row] of text.matchAll(ROW)) rows = Math.max(rows, Number(row) || 0);
  for (const [, column, row] of text.matchAll(FILLED_CELL)) {
    rows = Math.max(rows, Number(row));
    if (column.length > letters.length || (column.length === letters.length && column > letters))
      letters = column;
  }
  return rows * [...letters].reduce((column, letter) => 26 * column + parseInt(letter, 36) - 9, 0);
}

function cellText(cell: unknown): string {
  if (typeof cell === 'string') return cell.replace(/\s+/g, ' ');
  return cell === null ? '' : JSON.stringify(cell).replaceAll('"', '');
}

/** A member for each sheet that is not empty. */
export async function sheetsOf(library: WorkbookLibrary, members: readonly Member[]): Promise<Member[]> {
  const needed = members.filter(({ name }) => /\.(xml|rels)$/.test(name));
  checkFileSize(totalSize(needed), 'The workbook would inflate to', MOST_MEGABYTES);
  // The library is given them inflated, as it would follow a stream past the size that it declares.
  const inflated = needed.map(({ name, whole }) => memberOf(name, whole()));
  checkCellCount(sum(inflated.map(({ whole }) => cellsSpanned(whole()))));
  const sheets = await library(storedZip(inflated).buffer as ArrayBuffer).catch((error: unknown) => {
    // On a slow machine, the library runs out of stack in a sheet of some 800,000 rows.
    if (error instanceof Error && error.cause instanceof RangeError)
      throw new PastLimit('The workbook has more rows than can be read. Save it as CSV.');
    throw damaged('The workbook cannot be read');
  });
  const encoder = new TextEncoder();
  // The library gives no data for a sheet of a chart, a macro or a dialog, although its types say otherwise.
  return sheets
    .filter(({ data }) => Array.isArray(data) && data.length > 0)
    .map(({ sheet, data }) => {
      const rows = data.map((row) => row.map(cellText));
      return memberOf(sheet, encoder.encode(`${Papa.unparse(rows, { delimiter: '\t' })}\r\n`));
    });
}
