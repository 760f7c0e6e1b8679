// Where a text table's header stands, and what separates its cells.

import { anyNumberIn } from './cells.ts';
import { BLANKS, COMMENT, filledCount, isComment, SEPARATORS, splitLine } from './text-rows.ts';

/** What the caller knows of the words in headers. */
export interface Vocabulary {
  /** How many of the names are known, or 0 unless they are those of a table that is looked for. */
  knownIn: (names: readonly string[]) => number;
  isUnit: (text: string) => boolean;
}

export interface Layout {
  delimiter: string;
  /** From 0: the header's, or else the first row's. */
  firstLine: number;
  hasHeader: boolean;
  /** The header's names are known. */
  isKnown: boolean;
}

export const MOST_COLUMNS = 1000;
const HEADER_WITHIN_LINES = 200;
/** Of a line, these are enough to tell what it is. */
const TELLING_LETTERS = 20_000;

/** Of the lines before the first numbers, the one that names the most. A title loses a tie. */
function knownLayout(lines: readonly string[], { knownIn }: Vocabulary): Layout | undefined {
  let best: (Layout & { known: number }) | undefined;
  for (const [firstLine, line] of lines.entries()) {
    const layouts = SEPARATORS.flatMap((delimiter) => {
      const cells = splitLine(line, delimiter).slice(0, MOST_COLUMNS);
      const known = knownIn(cells.map((cell) => cell.replace(COMMENT, '').trim()));
      // A title such as "Azimuth and elevation at site 2" names two angles too.
      const isProse =
        delimiter === BLANKS && (/[,;|]|\b(and|of|the|vs)\b/i.test(line) || 2 * known <= cells.length);
      return known > 0 && !isProse ? { delimiter, firstLine, hasHeader: true, isKnown: true, known } : [];
    });
    if (best && layouts.length === 0 && /\d/.test(line)) break;
    // Blanks also part the words of headings that tabs separate, but then the rows have fewer cells.
    const row = lines.slice(firstLine + 1).find((each) => /\d/.test(each) && !COMMENT.test(each));
    const excess = ({ delimiter }: Layout): number =>
      Number(
        row === undefined
          ? delimiter === BLANKS
          : splitLine(line, delimiter).length > splitLine(row, delimiter).length,
      );
    const [layout] = layouts.sort((a, b) => excess(a) - excess(b) || b.known - a.known);
    if (layout && layout.known >= (best?.known ?? 0)) best = layout;
  }
  return best;
}

const isNumber = (cell: string): boolean => /\d|nan/i.test(cell) && anyNumberIn(cell) !== null;

/** pandas heads the columns of a bare matrix with 0, 1, 2 and so on. */
function isNumbering(cells: readonly string[], next: readonly string[] | undefined): boolean {
  const numbers = cells[0] === '' ? cells.slice(1) : cells;
  return (
    next !== undefined &&
    numbers.every((cell, column) => cell === String(column)) &&
    (numbers.length > 2 || cells[0] === '' || next.some((cell) => !/^\d+$/.test(cell)))
  );
}

/** With the share of numbers among the last line's cells, and their count. */
function layoutWith(
  lines: readonly string[],
  delimiter: string,
  { isUnit }: Vocabulary,
): (Layout & { share: number; count: number }) | undefined {
  const rows = lines
    .map((line, number) => ({ cells: splitLine(line, delimiter), number }))
    .map(({ cells, number }) => ({ cells: cells.slice(0, filledCount(cells)), number }))
    .filter(({ cells }) => cells.length > 0)
    .map((row) => ({ ...row, count: isComment(row.cells) ? 0 : row.cells.filter(isNumber).length }));
  const last = rows.findLast(({ count }) => count > 0);
  if (!last) return;
  // A title may hold a number too, but not as many as the rows do.
  const first = rows.findIndex(
    ({ cells, count }) => 2 * count > last.count && (last.count > 1 || cells.length === last.cells.length),
  );
  const { cells } = rows[first];
  const isHeader = ({ cells: names }: (typeof rows)[number]): boolean =>
    [0, 1].includes(cells.length - names.length);
  const above = rows
    .slice(0, first)
    .filter(({ cells: names }) => !names.every((name) => name === '' || name === '-' || isUnit(name)));
  const header = isNumbering(cells, rows[first + 1]?.cells) ? rows[first] : above.slice(-1).find(isHeader);
  const firstLine = (header ?? rows[first]).number;
  return {
    delimiter,
    firstLine,
    hasHeader: header !== undefined,
    isKnown: false,
    share: last.count / last.cells.length,
    count: last.count,
  };
}

/** Undefined if the text has no rows of numbers. */
export function layoutOf(start: string, vocabulary: Vocabulary): Layout | undefined {
  const lines = start.split(/\r\n?|\n/, HEADER_WITHIN_LINES);
  const known = knownLayout(lines, vocabulary);
  if (known) return known;
  const cut = lines.map((line) =>
    line.length > TELLING_LETTERS ? line.slice(0, TELLING_LETTERS).replace(/[^,;|\s]*$/, '') : line,
  );
  // A comma may be a decimal mark, so another separator wins unless it leaves fewer cells that are numbers.
  return SEPARATORS.flatMap((delimiter) => layoutWith(cut, delimiter, vocabulary) ?? [])
    .filter(({ share, count, delimiter }) => share >= 0.5 || (count >= 2 && delimiter !== BLANKS))
    .sort((a, b) => b.share - a.share || b.count - a.count)[0];
}
