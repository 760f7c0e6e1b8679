// The lines of a text in UTF-8.

import { InputError } from '../design/input-error.ts';
import { HASH, isDigit, LINE_FEED, MINUS, PERCENT, PLUS, POINT, QUOTE, RETURN, SPACE, TAB } from './ascii.ts';

/** A large file is decoded in pieces, so that it is never one string. */
const PIECE_BYTES = 2 ** 18;
const LONGEST_LINE_MB = 8;

/** East Asian keyboards give digits and signs in a wide form, and ２ is the same user as 2. */
export const narrowed = (text: string): string =>
  text.replace(/[０-９＋－．]/g, (wide) => wide.normalize('NFKC'));

/** The start of a text, which is enough to tell a file's kind and to find a table's header. */
export const textStart = (bytes: Uint8Array): string =>
  narrowed(new TextDecoder().decode(bytes.subarray(0, PIECE_BYTES)));

export function checkLineLength(line: string): void {
  if (line.length > LONGEST_LINE_MB * 2 ** 20)
    throw new InputError(
      `A line is past the limit of ${LONGEST_LINE_MB} MB. Check that this is a list with a path on each line.`,
    );
}

/** The text of the bytes, one piece at a time. */
export function* decodedPieces(bytes: Uint8Array, encoding = 'utf-8'): Generator<string, void> {
  const decoder = new TextDecoder(encoding);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    yield decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true });
}

/** Whole lines, some thousands at a time, with \n for any kind of line end. */
export function* lineBlocks(bytes: Uint8Array): Generator<string, void> {
  let rest = '';
  for (const piece of decodedPieces(bytes)) {
    // A \r at the very end may be half of a \r\n.
    const text = (rest + narrowed(piece)).replace(/\r\n|\r(?!$)/g, '\n');
    const end = text.lastIndexOf('\n') + 1;
    rest = text.slice(end);
    checkLineLength(rest);
    if (end > 0) yield text.slice(0, end);
  }
  if (rest !== '') yield `${rest.replace(/\r$/, '')}\n`;
}

interface LineCounts {
  /** The lines that are not empty. */
  filled: number;
  /** The lines that may be rows: they are not comments, and have at least two runs of digits. */
  rows: number;
  /** Whether some line is not a row, or does not begin with a number. */
  hasOdd: boolean;
}

const mayPrecedeDigits = (byte: number): boolean =>
  byte === MINUS || byte === SPACE || byte === TAB || byte === QUOTE || byte === PLUS || byte === POINT;

/** Counts the lines from `firstLine` on, without decoding them. It stops soon after `enough` rows. */
export function lineCounts(bytes: Uint8Array, firstLine: number, enough: number): LineCounts {
  const lineEnd =
    bytes.subarray(0, PIECE_BYTES).includes(LINE_FEED) || !bytes.includes(RETURN) ? LINE_FEED : RETURN;
  const counts = { filled: 0, rows: 0, hasOdd: false };
  for (let at = 0, line = 0; at < bytes.length && counts.rows <= enough; line++) {
    while (mayPrecedeDigits(bytes[at])) at++;
    const first = bytes[at];
    if (line >= firstLine && (bytes[at - 1] === MINUS || (first !== LINE_FEED && first !== RETURN))) {
      let runs = 0;
      for (; at < bytes.length && bytes[at] !== lineEnd && runs < 2; at++)
        if (isDigit(bytes[at]) && !isDigit(bytes[at + 1])) runs++;
      counts.filled++;
      if (runs > 1 && first !== HASH && first !== PERCENT) counts.rows++;
      counts.hasOdd ||= runs < 2 || !isDigit(first);
    }
    const end = bytes.indexOf(lineEnd, at);
    at = end < 0 ? bytes.length : end + 1;
  }
  return counts;
}

/** Each line that is neither a comment nor empty, with its number from 1. */
export function* numberedLines(bytes: Uint8Array): Generator<[text: string, number: number], void> {
  let number = 0;
  for (const block of lineBlocks(bytes)) {
    for (const line of block.slice(0, -1).split('\n')) {
      const text = line.trim();
      number++;
      if (text !== '' && !text.startsWith('#')) yield [text, number];
    }
  }
}
