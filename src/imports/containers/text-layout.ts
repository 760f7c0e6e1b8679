// Where a text table's header stands, and what separates its cells.

import { anyNumberIn, complexIn } from './cells.ts';
import {
  BLANKS,
  COMMENT,
  filledCount,
  isComment,
  isSureMarker,
  numberCount,
  SEPARATORS,
  splitLine,
} from './text-rows.ts';

/** What the caller knows of the words in headers. */
export interface Vocabulary {
  /** How many of the names are known, or 0 unless they are those of a table that is looked for. */
  knownIn: (names: readonly string[]) => number;
  isUnit: (text: string) => boolean;
}

export interface Layout {
  delimiter: string;
  /** The line of the header, or else of the first row, counted from 0. */
  firstLine: number;
  hasHeader: boolean;
  /** The header's names are known. */
  isKnown: boolean;
  /** The first row has too few numbers to be recognized as a row by itself. */
  beginsShort?: boolean;
  /** The cells of the lines before the first. */
  titles: readonly string[][];
}

type Placement = Omit<Layout, 'titles'>;

export const MOST_COLUMNS = 1000;
const LAST_ROWS = 8;
/** The least share of a table's lines that are rows. The others may be markers between users. */
const LEAST_SHARE_OF_ROWS = 0.3;
const JUDGED_LINES = 40;
const HEADER_WITHIN_LINES = 200;
/** This many letters of a line are enough to tell what it is. */
const TELLING_LETTERS = 20_000;

/**
 * Finds the header by its names: the line above the numbers that has the most known names. In a tie, the later line
 * wins, as the earlier is a title.
 */
function knownLayout(lines: readonly string[], { knownIn }: Vocabulary): Placement | undefined {
  let best: (Placement & { known: number }) | undefined;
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
    const row = lines.slice(firstLine + 1).find((each) => /\d\D+\d/.test(each) && !COMMENT.test(each));
    const excess = ({ delimiter }: Placement): number => {
      if (row === undefined) return Number(delimiter === BLANKS);
      return Number(splitLine(line, delimiter).length > splitLine(row, delimiter).length);
    };
    const [layout] = layouts.sort((a, b) => excess(a) - excess(b) || b.known - a.known);
    if (layout && layout.known >= (best?.known ?? 0)) best = layout;
  }
  return best;
}

/** pandas heads the columns of a bare matrix with 0, 1, 2 and so on. */
function isNumbering(cells: readonly string[], next: readonly string[] | undefined): boolean {
  const numbers = cells[0] === '' ? cells.slice(1) : cells;
  return (
    next !== undefined &&
    numbers.every((cell, column) => cell === String(column)) &&
    (numbers.length > 2 || cells[0] === '' || next.some((cell) => !/^\d+$/.test(cell)))
  );
}

interface Line {
  number: number;
  /** The cells up to the last that is filled. */
  cells: string[];
  /** The number of cells, with the empty ones at the end. */
  width: number;
  /** The number of cells that are numbers. */
  count: number;
}

function filledLines(lines: readonly string[], delimiter: string): Line[] {
  return lines.flatMap((line, number) => {
    const all = splitLine(line, delimiter);
    const cells = all.slice(0, filledCount(all));
    return cells.length > 0 ? { number, cells, width: all.length, count: numberCount(cells) } : [];
  });
}

/** A typical full row: the one with the most numbers among the last rows. The very last may be short, or a marker. */
function fullRowOf(lines: readonly Line[]): Line | undefined {
  const last = lines.filter(({ count }) => count > 0).slice(-LAST_ROWS);
  const mostlyNumbers = last.filter(({ count, cells }) => 2 * count >= cells.length);
  return mostlyNumbers.toSorted((a, b) => a.count - b.count).at(-1) ?? last.at(-1);
}

/**
 * Where the table begins if this is its delimiter. `share` and `count` measure the numbers among a full row's cells.
 */
function placementWith(
  text: readonly string[],
  delimiter: string,
  { isUnit }: Vocabulary,
): (Placement & { share: number; count: number }) | undefined {
  const lines = filledLines(text, delimiter);
  const full = fullRowOf(lines);
  if (!full) return;
  // A title may hold a number too, but not as many as the rows do.
  const hasManyNumbers = ({ cells, count }: Line): boolean =>
    2 * count > full.count && (full.count > 1 || cells.length === full.cells.length);
  // No heading is a complex number, so such a line is a row, however damaged its other cells are.
  const hasComplexCell = ({ cells, width }: Line): boolean =>
    width === full.width &&
    !isComment(cells) &&
    cells.some((cell, column) => complexIn(cell) && complexIn(full.cells[column] ?? ''));
  const firstFull = lines.findIndex((line) => hasManyNumbers(line) || hasComplexCell(line));
  const firstCells = lines[firstFull].cells;
  const fitsRows = ({ cells: { length } }: Line): boolean =>
    length === firstCells.length ||
    // The rows' numbers may have no heading.
    (length === firstCells.length - 1 && (length > 1 || /^\d+$/.test(firstCells[0]))) ||
    (length >= full.cells.length && length <= full.width);
  const headerAbove = (row: number): Line | undefined =>
    lines
      .slice(0, row)
      .filter(
        ({ cells }) => !isSureMarker(cells) && !cells.every((name) => /^-*$/.test(name) || isUnit(name)),
      )
      .slice(-1)
      .find(fitsRows);

  // Shorter lines above the first full row are rows too, if they begin as a row does and something else supports that.
  const beginsAsRow = ({ cells, count, width }: Line): boolean =>
    count > (width < full.width ? 1 : 0) &&
    cells.every(
      (cell, column) => anyNumberIn(cell) !== null || anyNumberIn(full.cells[column] ?? '') === null,
    );
  const firstShort =
    lines.slice(0, firstFull).findLastIndex((line) => !beginsAsRow(line) && !isSureMarker(line.cells)) + 1;
  const short = lines.slice(firstShort, firstFull).find(beginsAsRow);
  const beginsShort =
    short !== undefined &&
    (short.width >= full.width ||
      headerAbove(firstShort) !== undefined ||
      lines.slice(firstFull, -1).some((line) => beginsAsRow(line) && line.count !== full.count));
  const first = beginsShort ? lines.indexOf(short) : firstFull;
  const header = isNumbering(lines[first].cells, lines[first + 1]?.cells) ? lines[first] : headerAbove(first);
  return {
    delimiter,
    firstLine: (header ?? lines[first]).number,
    hasHeader: header !== undefined,
    isKnown: false,
    beginsShort,
    share: full.count / full.cells.length,
    count: full.count,
  };
}

/** Prose and programs have lines with numbers too, and may name two angles, but most of their lines are words. */
function isTabular(
  text: readonly string[],
  { delimiter, firstLine, hasHeader, isKnown }: Placement,
): boolean {
  const lines = filledLines(text.slice(firstLine + Number(hasHeader)), delimiter).filter(
    ({ cells }) => !isComment(cells) && !isSureMarker(cells),
  );
  const rows = lines.filter(({ cells }) => {
    const figures = cells.filter((cell) => /^\W*(\d|nan|inf)/i.test(cell.trim())).length;
    return 2 * figures > cells.length || (figures > 1 && (isKnown || delimiter !== BLANKS));
  });
  return (
    LEAST_SHARE_OF_ROWS * lines.length <= rows.length ||
    (isKnown && delimiter !== BLANKS && lines.every(({ width }) => width === lines[0].width))
  );
}

/** Finds a table's layout. Returns undefined if the text is not a table of numbers. */
export function layoutOf(start: string, vocabulary: Vocabulary): Layout | undefined {
  const lines = start.split(/\r\n?|\n/, HEADER_WITHIN_LINES);
  const cut = lines.map((line) =>
    line.length > TELLING_LETTERS ? line.slice(0, TELLING_LETTERS).replace(/[^,;|\s]*$/, '') : line,
  );
  // A comma may be a decimal mark, so another separator wins unless it leaves fewer cells that are numbers.
  const placement =
    knownLayout(lines, vocabulary) ??
    SEPARATORS.flatMap((delimiter) => placementWith(cut, delimiter, vocabulary) ?? [])
      .filter(({ share, count, delimiter }) => share >= 0.5 || (count >= 2 && delimiter !== BLANKS))
      .sort((a, b) => b.share - a.share || b.count - a.count)
      .at(0);
  if (!placement || !isTabular(cut.slice(0, placement.firstLine + JUDGED_LINES), placement)) return;
  return {
    ...placement,
    titles: cut.slice(0, placement.firstLine).map((line) => splitLine(line, placement.delimiter)),
  };
}
