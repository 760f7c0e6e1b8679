// Path lists as people save tables.

import Papa from 'papaparse';
import { InputError } from '../../../design/input-error.ts';
import { counted } from '../../../design/wording.ts';
import { type ImportWarning, quoted } from '../reading.ts';
import { checkLineLength, lineBlocks, textStart } from '../../encoding/text.ts';
import { numbersOfCells } from './cells.ts';
import { type Heading, namesTwoAngles, readHeading, unitIn } from './headings.ts';
import type { PathFile } from './path-file.ts';
import { fileOfRecords, type PathRecord } from './records.ts';

/** Stands for any run of blanks. */
const BLANKS = ' ';
const SEPARATORS = [',', ';', '\t', '|', BLANKS];
const HEADER_WITHIN_ROWS = 200;
const MOST_COLUMNS = 1000;
const COMMENT = /^\s*[#%]/;
/** As #N/A and #DIV/0! are, which would otherwise pass for comments. */
const SPREADSHEET_ERROR = /^#(N\/A|[\p{Lu}/0]+[!?])$/u;

interface Parsed {
  data: string[][];
  meta: { cursor: number };
}

/** Between blanks, a unit in brackets stays with its heading. */
const splitAtBlanks = (line: string): string[] =>
  line.replace(/^\s*[#%]\s*/, (mark) => mark.trim()).match(/"[^"]*"|\S+(?: ?[([][^)\]]{1,20}[)\]])?/g) ?? [];

/** Rows of cells. A quoted cell may hold a line end, and so run on from one block into the next. */
function* rowsOf(blocks: Iterable<string>, delimiter: string): Generator<string[], void> {
  let rest = '';
  for (const block of blocks) {
    if (delimiter === BLANKS) {
      for (const line of block.slice(0, -1).split('\n'))
        yield splitAtBlanks(line).map((cell) => cell.replaceAll('"', ''));
      continue;
    }
    const { data, meta } = new Papa.Parser({ delimiter, newline: '\n' }).parse(
      rest + block,
      0,
      true,
    ) as Parsed;
    rest = (rest + block).slice(meta.cursor);
    checkLineLength(rest);
    yield* data;
  }
  if (rest !== '')
    throw new InputError(`A quote is never closed, from ${quoted(rest)} on. Close or remove it.`);
}

interface Layout {
  delimiter: string;
  /** From 0. */
  headerLine: number;
  known: number;
}

/** Of the lines before the first numbers, the one that names the most, with two angles. A title loses a tie. */
function layoutOf(start: string): Layout | undefined {
  let best: Layout | undefined;
  for (const [headerLine, line] of start.split(/\r\n?|\n/, HEADER_WITHIN_ROWS).entries()) {
    const layouts = SEPARATORS.flatMap((delimiter) => {
      const cells =
        delimiter === BLANKS ? splitAtBlanks(line) : Papa.parse<string[]>(line, { delimiter }).data[0];
      const headings = (cells ?? []).slice(0, MOST_COLUMNS).map(readHeading);
      const known = headings.filter(({ role }) => role).length;
      // A title such as "Azimuth and elevation at site 2" names two angles too.
      const isProse =
        delimiter === BLANKS && (/[,;|]|\b(and|of|the|vs)\b/i.test(line) || 2 * known <= headings.length);
      return namesTwoAngles(headings) && !isProse ? { delimiter, headerLine, known } : [];
    });
    if (best && layouts.length === 0 && /\d/.test(line)) break;
    const [layout] = layouts.sort((a, b) => b.known - a.known);
    if (layout && layout.known >= (best?.known ?? 0)) best = layout;
  }
  return best;
}

function* afterLines(blocks: Iterable<string>, count: number): Generator<string, void> {
  for (let block of blocks) {
    for (; count > 0 && block !== ''; count--) block = block.slice(block.indexOf('\n') + 1);
    if (block !== '') yield block;
  }
}

/** Every cell is a unit or empty, as in a second header line. */
const isUnitRow = (cells: readonly string[], headings: readonly Heading[]): boolean =>
  cells.some(unitIn) && headings.every(({ role }, column) => !role || !/\d/.test(cells[column] ?? ''));

function* recordsOf(
  rows: Iterable<string[]>,
  headings: readonly Heading[],
  firstLine: number,
  onCommentedRow: (place: string) => void,
): Generator<PathRecord, void> {
  let line = firstLine - 1;
  for (const cells of rows) {
    const place = `Line ${++line}`;
    const filled = cells.findLastIndex((cell) => cell.trim() !== '') + 1;
    if (filled === 0) continue;
    if (COMMENT.test(cells[0]) && !SPREADSHEET_ERROR.test(cells[0])) {
      if (filled === headings.length && /\d/.test(cells[filled - 1])) onCommentedRow(place);
      continue;
    }
    const isShort = headings.slice(cells.length).some(({ role }) => role && role !== 'phase');
    if (filled > headings.length || isShort) {
      const cure = isShort
        ? 'Complete or remove it.'
        : 'Give every column a heading, row numbers too. With decimal commas, separate the cells by semicolons.';
      throw new InputError(
        `${place} has ${counted(isShort ? cells.length : filled, 'cell')}, but the header has ${headings.length}. ${cure}`,
      );
    }
    yield { values: numbersOfCells(cells, headings, place), place, textAt: (column) => cells[column].trim() };
  }
}

function* prepended<T>(first: T | void, rest: Iterable<T>): Generator<T, void> {
  if (first) yield first;
  yield* rest;
}

export function tablePaths(bytes: Uint8Array): PathFile {
  const start = textStart(bytes);
  const layout = layoutOf(start);
  if (!layout) {
    const found = /\p{Cc}/u.test(start.replace(/\s/g, ''))
      ? 'it is not text'
      : `it begins ${quoted(start.trim())}`;
    throw new InputError(
      `This is not an NPY, NPZ or MAT file, nor a table whose header names two angles: ${found}. ` +
        'A table needs a header such as azimuth_deg,elevation_deg,power_db,phase_deg.',
    );
  }
  const rows = rowsOf(afterLines(lineBlocks(bytes), layout.headerLine), layout.delimiter);
  const header = (rows.next().value ?? []).map((text) => text.replace(COMMENT, '').trim());
  const names = header.slice(0, header.findLastIndex((text) => text !== '') + 1);
  if (names.length > MOST_COLUMNS)
    throw new InputError(
      `The table is past the limit of ${MOST_COLUMNS} columns. Give each path a row, not a column.`,
    );
  const second = rows.next().value;
  const units = second && isUnitRow(second, names.map(readHeading)) ? second : null;
  const headings = names.map((name, column) => readHeading(`${name} ${units?.[column] ?? ''}`.trim()));
  const [body, firstLine] = units
    ? [rows, layout.headerLine + 3]
    : [prepended(second, rows), layout.headerLine + 2];
  const warnings: ImportWarning[] = [];
  const warnOnce = (place: string): void => {
    const message = `${place} begins with # or %, so it was left out as a comment, as is any such row.`;
    warnings[0] ??= { code: 'commented-rows', message };
  };
  const file = fileOfRecords(headings, recordsOf(body, headings, firstLine, warnOnce));
  return { ...file, warnings: [...warnings, ...file.warnings] };
}
