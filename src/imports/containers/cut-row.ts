// A text without a final line end may have been cut inside its last row, and a cut number is still a number. Many
// whole files lack that line end too, so the row is judged against those before it.

import { LINE_FEED, RETURN } from '../../encoding/ascii.ts';
import { lineBlocks } from '../../encoding/text.ts';
import { anyNumberIn, numberIn } from './cells.ts';
import type { Layout } from './text-layout.ts';
import { filledCount, isComment, isSureMarker, numberCount, splitLine } from './text-rows.ts';
import type { Remark } from './tree.ts';

const COMPARED_BYTES = 2 ** 14;
/** Fewer rows say nothing of how a column is written. */
const LEAST_COMPARED_ROWS = 3;
/** A number that loses a digit before its point, or its exponent, changes by a factor of 10 or more. */
const TELLING_FACTOR = 3;

type Verdict = 'cut' | 'doubtful' | 'whole';

/** A number's decimals and its exponent. */
const endingOf = (cell: string): string => cell.replace(/^\D?\d*/, '');

function verdictOnCell(cell: string, above: readonly string[]): Verdict {
  if (!above.every((each) => /\d/.test(each) && anyNumberIn(each))) return 'whole';
  if (/^[-+]$/.test(cell) || anyNumberIn(cell) === null) return /^[-+(.\d]/.test(cell) ? 'cut' : 'whole';
  if (above.length < LEAST_COMPARED_ROWS) return 'whole';
  if (cell === '') return 'doubtful';
  const [size, ...sizes] = [cell, ...above].map((each) => Math.abs(numberIn(each) ?? NaN));
  const isFarOff =
    size > 0 && (TELLING_FACTOR * size < Math.min(...sizes) || size > TELLING_FACTOR * Math.max(...sizes));
  if (!isFarOff || above.some(({ length }) => length <= cell.length)) return 'whole';
  return above.every((each) => endingOf(each).length > endingOf(cell).length) ? 'cut' : 'doubtful';
}

function verdictOnRow(last: readonly string[], above: readonly string[][]): Verdict {
  if (above.length === 0 || isComment(last) || isSureMarker(last) || !/^-$|\d/.test(last.join('')))
    return 'whole';
  if (above.every((cells) => cells.length > last.length && filledCount(cells) > filledCount(last)))
    return 'cut';
  const column = last.length - 1;
  const cells = above.flatMap((row) => row[column]?.trim() ?? []);
  return cells.length > 0 ? verdictOnCell(last[column].trim(), cells) : 'whole';
}

function lineCount(bytes: Uint8Array): number {
  let count = 0;
  for (const block of lineBlocks(bytes)) count += block.split('\n').length - 1;
  return count;
}

/** The bytes to read, and what to say of the last row. */
export function withoutCutRow(
  bytes: Uint8Array,
  { delimiter, firstLine }: Layout,
): { kept: Uint8Array; remarks: Remark[] } {
  const tail = bytes.subarray(-COMPARED_BYTES);
  const lastLength = tail.length - 1 - Math.max(tail.lastIndexOf(LINE_FEED), tail.lastIndexOf(RETURN));
  if (lastLength === 0) return { kept: bytes, remarks: [] };
  const lines = [...lineBlocks(tail)].join('').split('\n');
  const rows = lines
    .slice(tail.length < bytes.length ? 1 : firstLine, -1)
    .map((line) => splitLine(line, delimiter));
  const above = rows.slice(0, -1).filter((cells) => numberCount(cells) > 1 && !isSureMarker(cells));
  const verdict = verdictOnRow(rows.at(-1) ?? [], above);
  if (verdict === 'whole') return { kept: bytes, remarks: [] };
  const outcome =
    verdict === 'cut' ? 'That row was left out' : 'That row was kept, but its last cell may be wrong';
  const message = `The file seems to be cut short in line ${lineCount(bytes)}. ${outcome}. Copy the file again or, if the row is whole, add a line end after it.`;
  return {
    kept: verdict === 'cut' ? bytes.subarray(0, -lastLength) : bytes,
    remarks: [{ code: 'cut-short', message }],
  };
}
