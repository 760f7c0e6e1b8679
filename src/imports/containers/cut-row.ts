// A text without a final line end may have been cut inside its last row, and a cut number is still a number. Many
// whole files lack that line end too, so the row is judged against those before it.

import { LINE_FEED, RETURN } from '../../encoding/ascii.ts';
import { lineBlocks } from '../../encoding/text.ts';
import type { ImportWarning } from '../doubt.ts';
import { anyNumberIn, numberIn } from './cells.ts';
import type { Layout } from './text-layout.ts';
import { filledCount, isComment, isSureMarker, numberCount, splitLine } from './text-rows.ts';

const COMPARED_BYTES = 2 ** 14;
/**
 * A true gain or loss is at least `leastDb` from 0 dB, and one user's levels in dB differ by less than the factor
 * `spread`.
 */
const LEVEL = { leastDb: 40, spread: 5 };
/** A number that loses a digit before its point changes by a factor of 10, less its column's own spread. */
const TELLING_FACTOR = 3;

type Verdict = 'cut' | 'doubtful' | 'whole';

function verdictOnCell(cell: string, above: readonly string[]): Verdict {
  if (!above.every((each) => /\d/.test(each) && anyNumberIn(each))) return 'whole';
  if (/^[-+]$/.test(cell) || anyNumberIn(cell) === null) return /^[-+(.\d]/.test(cell) ? 'cut' : 'whole';
  if (cell === '') return above.length > 2 ? 'doubtful' : 'whole';
  const [value, ...values] = [cell, ...above].map((each) => numberIn(each) ?? NaN);
  const sizes = values.map(Math.abs);
  const size = Math.abs(value);
  const least = Math.min(...sizes);
  const most = Math.max(...sizes);
  if (above.every((each) => /\de-/i.test(each)) && size > 100 * most && !/e-0*[1-9]/i.test(cell))
    return 'cut';
  if (!/^\D?\d+$/.test(cell) || size === 0) return 'whole';
  const areLevels = least >= LEVEL.leastDb && (values.every((each) => each < 0) || most < 2 * least);
  if (areLevels && LEVEL.spread * size < least) return 'cut';
  const isOdd = areLevels || above.every((each) => /[.,]/.test(each));
  return isOdd && TELLING_FACTOR * size < least ? 'doubtful' : 'whole';
}

function verdictOnRow(last: readonly string[], above: readonly string[][]): Verdict {
  if (above.length === 0 || isComment(last) || isSureMarker(last) || !/^-$|\d/.test(last.join('')))
    return 'whole';
  if (above.every((cells) => cells.length > last.length && numberCount(cells.slice(filledCount(last))) > 0))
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
): { kept: Uint8Array; remarks: ImportWarning[] } {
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
