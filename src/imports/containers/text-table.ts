// Tables as people save them in text.

import { range } from '../../numerics/scalars.ts';
import { InputError } from '../../design/input-error.ts';
import { counted } from '../../design/wording.ts';
import { MOST_LISTED_PATHS } from '../../channels/path-lists.ts';
import { lineCounts } from '../../encoding/text.ts';
import type { ImportWarning } from '../doubt.ts';
import { complexIn } from './cells.ts';
import { type Layout, MOST_COLUMNS, type Vocabulary } from './text-layout.ts';
import { COMMENT, filledCount, isComment, numberCount, textRows } from './text-rows.ts';
import { ONLY_LINK, type Table } from './tree.ts';

type LineTest = (cells: readonly string[], line: number) => boolean | undefined;

/** A table, with what is needed to tell its rows from its other lines. */
export interface TextTable extends Table {
  /** The lines down to the header, the header, and the first rows. */
  above: readonly string[][];
  header: readonly string[];
  body: readonly string[][];
  /** Whether any line below the header may be something else than a row. */
  hasOddLines: boolean;
  scanWithout: (isLeftOut: LineTest, needed: number, visit: LineTest) => void;
  /** Adds a warning. Only the first warning of each code is kept. */
  remark: (code: string, message: string) => void;
  settle: (sentence: string) => void;
}

/** This many rows are sampled to tell what a column holds. */
const SAMPLED_ROWS = 50;
const NO_UNIT = /^\s*[[(]?-?[\])]?\s*$/;

function firstRows(bytes: Uint8Array, { delimiter, firstLine }: Layout): string[][] {
  const rows: string[][] = [];
  for (const cells of textRows(bytes, delimiter, firstLine)) {
    rows.push(cells);
    if (rows.length > (cells.length > MOST_COLUMNS ? 1 : SAMPLED_ROWS)) break;
  }
  return rows;
}

/** The names joined with the units in the second line, or null if that line is not one of units. */
function withUnits(
  names: readonly string[],
  second: readonly string[],
  { isUnit }: Vocabulary,
): string[] | null {
  const isUnitRow = second.filter(isUnit).length > second.filter((cell) => /\d/.test(cell)).length;
  if (second.length > 0 && second.every((cell) => NO_UNIT.test(cell))) return [...names];
  return isUnitRow ? names.map((name, column) => `${name} ${second[column] ?? ''}`.trim()) : null;
}

/** R, and pandas between blanks, give the rows' numbers no heading. A decimal comma would add a cell too. */
function hasBareIndex(names: readonly string[], body: readonly string[][]): boolean {
  const numbers = body.map(([first]) => (/^\s*\d+\s*$/.test(first) ? Number(first) : NaN));
  return (
    body.length > 0 &&
    body.every((cells) => filledCount(cells) <= names.length + 1) &&
    filledCount(body[0]) === names.length + 1 &&
    (numbers[0] <= 1 || body.length > 2) &&
    numbers.every((number, row) => number > (numbers[row - 1] ?? -1) || number === numbers[0])
  );
}

function wrongCount(line: number, cells: number, columns: number): InputError {
  const cure =
    cells < columns
      ? 'Complete or remove it.'
      : 'Give every column a heading. With decimal commas, separate the cells by semicolons.';
  return new InputError(
    `Line ${line} has ${counted(cells, 'cell')}, but the table has ${counted(columns, 'column')}. ${cure}`,
  );
}

export function textTable(bytes: Uint8Array, layout: Layout, vocabulary: Vocabulary): TextTable {
  const { delimiter, firstLine, hasHeader, titles } = layout;
  const sample = firstRows(bytes, layout);
  const [first = [], second = []] = sample;
  const header = first.map((text) => text.replace(COMMENT, '').trim());
  // A separator at the end of every line makes no column, but a last column may lack its heading.
  const alike = sample.filter(
    (cells) => cells.length === first.length || (layout.beginsShort && !hasHeader && numberCount(cells) > 1),
  );
  const width = Math.max(0, ...alike.map(filledCount));
  const given = hasHeader ? header.slice(0, width) : range(width).map(() => '');
  const withUnit = hasHeader ? withUnits(given, second, vocabulary) : null;
  const headerRows = Number(hasHeader) + Number(withUnit !== null);
  const body = sample.slice(headerRows).filter((cells) => filledCount(cells) > 0 && !isComment(cells));
  const isIndexed = hasHeader && hasBareIndex(given, body);
  const names = [...(isIndexed ? [''] : []), ...(withUnit ?? given)];
  const lines = lineCounts(bytes, firstLine + headerRows, MOST_LISTED_PATHS);

  const remarks: ImportWarning[] = [];
  const remark = (code: string, message: string): void => {
    if (!remarks.some((each) => each.code === code)) remarks.push({ code, message });
  };
  if (isIndexed && delimiter === ',' && Number(body[0][0]) > 1)
    remark(
      'row-numbers',
      'The rows have one cell more than the header, so their first was taken for a row’s number. With decimal commas, separate the cells by semicolons.',
    );
  const numbersAbove = titles.findLastIndex((cells) => numberCount(cells) > 0);
  if (
    !hasHeader &&
    numberCount(titles[numbersAbove] ?? []) > 2 &&
    numberCount(titles[numbersAbove]) === filledCount(titles[numbersAbove])
  )
    remark(
      'numbers-above',
      `Line ${numbersAbove + 1} has fewer numbers than the rows, so it was left out as a title. If it is a row, give the table a header.`,
    );
  const settled = layout.beginsShort
    ? ['The first row has fewer numbers than later ones, and was read as a row and not as a title.']
    : [];
  const scanWithout: TextTable['scanWithout'] = (isLeftOut, needed, visit) => {
    let line = firstLine;
    let hasRows = false;
    let dividingLine: number | undefined;
    for (const cells of textRows(bytes, delimiter, firstLine)) {
      const filled = filledCount(cells);
      line++;
      if (line <= firstLine + headerRows || filled === 0 || isLeftOut(cells, line)) continue;
      if (isComment(cells)) {
        const isRow = filled === names.length && /\d/.test(cells[filled - 1]);
        if (isRow)
          remark(
            'commented-rows',
            `Line ${line} begins with # or %, so it was left out as a comment, as were all rows like it.`,
          );
        else if (hasRows && /\d/.test(cells.join())) dividingLine ??= line;
        continue;
      }
      hasRows = true;
      if (dividingLine)
        remark(
          'comment-between-rows',
          `Line ${dividingLine} is a comment between rows. If it begins another channel, give each channel its number in a column named user.`,
        );
      if (cells.length < needed) throw wrongCount(line, cells.length, names.length);
      if (filled > names.length) throw wrongCount(line, filled, names.length);
      if (visit(cells, line)) return;
    }
  };
  return {
    columns: names.map((name, column) => ({
      name,
      isComplex: body.some((cells) => complexIn(cells[column] ?? '') !== null),
    })),
    links: ONLY_LINK,
    mostRows: lines.filled,
    leastRows: lines.rows,
    remarks,
    settled,
    placeOf: (_link, _step, line) => `Line ${line}`,
    scan: (_link, _step, visit, needed) => scanWithout(() => false, needed, visit),
    above: hasHeader ? [...titles, first] : titles,
    header: hasHeader ? first : [],
    body,
    hasOddLines: lines.hasOdd,
    scanWithout,
    remark,
    settle(sentence) {
      if (!settled.includes(sentence)) settled.push(sentence);
    },
  };
}
