// Text as rows of cells.

import Papa from 'papaparse';
import { InputError } from '../../design/input-error.ts';
import { quoted } from '../../encoding/refusals.ts';
import { checkLineLength, lineBlocks } from '../../encoding/text.ts';
import { anyNumberIn } from './cells.ts';

/** Stands for any run of blanks. */
export const BLANKS = ' ';
export const SEPARATORS = [',', ';', '\t', '|', BLANKS];
export const COMMENT = /^\s*[#%]/;
/** Matches a spreadsheet's errors, such as #N/A and #DIV/0!, which would otherwise pass for comments. */
const SPREADSHEET_ERROR = /^#(N\/A|[\p{Lu}/0]+[!?])$/u;

export const isComment = ([first = '']: readonly string[]): boolean =>
  COMMENT.test(first) && !SPREADSHEET_ERROR.test(first);

const USER = /^[\W_]*(?:(?:new|next) )?(?:user|ue|rx|receiver|link|channel)/.source;
/**
 * A line that names a user. A note may follow the number, as in "User 2: x = 10", but the rest of a sentence may not.
 */
export const NAMES_USER = new RegExp(
  `${USER}(?:[\\W_]*(?:id|index|no|number)?[\\W_]*\\d+\\s*(?:\\W*$|[:(\\[=@]|[,;-] ?[a-z])|\\W*$)`,
  'i',
);
export const RULE_OR_TAG = /^(?:[-=*_~+`]{2,}|<[^<>]+>|\[[a-z][^\]]*\])$/i;

/** A line's text, without its delimiters and without a comment's sign. */
export const lineText = (cells: readonly string[]): string =>
  cells.join(' ').replace(COMMENT, '').replace(/\s+/g, ' ').trim();

/** Whether the line is clearly a marker between users. */
export function isSureMarker(cells: readonly string[]): boolean {
  const text = lineText(cells);
  return NAMES_USER.test(text) || (!isComment(cells) && RULE_OR_TAG.test(text));
}

/** The number of cells up to the last that is not empty. */
export function filledCount(cells: readonly string[]): number {
  let count = cells.length;
  while (count > 0 && cells[count - 1].trim() === '') count--;
  return count;
}

/** NA and a spreadsheet's errors stand where a number should, so their line is a row. Dashes may be a rule. */
const isNumber = (cell: string): boolean =>
  SPREADSHEET_ERROR.test(cell) || (/[\da-z]/i.test(cell) && anyNumberIn(cell) !== null);

export const numberCount = (cells: readonly string[]): number =>
  isComment(cells) ? 0 : cells.filter(isNumber).length;

/** Between blanks, a unit in brackets stays with its heading, but a complex number is a cell of its own. */
const splitAtBlanks = (line: string): string[] =>
  (
    line
      .replace(/^\s*[#%]\s*/, (mark) => mark.trim())
      .match(/"[^"]*"|\(\S+|\S+(?: ?[([](?![^)\]]*\d[ij]\))[^)\]]{1,20}[)\]])?/g) ?? []
  ).map((cell) => cell.replaceAll('"', ''));

export const splitLine = (line: string, delimiter: string): string[] =>
  delimiter === BLANKS ? splitAtBlanks(line) : (Papa.parse<string[]>(line, { delimiter }).data[0] ?? []);

interface Parsed {
  data: string[][];
  meta: { cursor: number };
}

function* afterLines(blocks: Iterable<string>, count: number): Generator<string, void> {
  for (let block of blocks) {
    for (; count > 0 && block !== ''; count--) block = block.slice(block.indexOf('\n') + 1);
    if (block !== '') yield block;
  }
}

/** The rows from a line on. A quoted cell may hold a line end, and so run on from one block into the next. */
export function* textRows(
  bytes: Uint8Array,
  delimiter: string,
  firstLine: number,
): Generator<string[], void> {
  let rest = '';
  for (const block of afterLines(lineBlocks(bytes), firstLine)) {
    if (delimiter === BLANKS) {
      yield* block.slice(0, -1).split('\n').map(splitAtBlanks);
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
