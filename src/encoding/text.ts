// The lines of a text in UTF-8.

import { InputError } from '../design/input-error.ts';

/** A large file is decoded in pieces, so that it is never one string. */
const PIECE_BYTES = 2 ** 18;
const LONGEST_LINE_MB = 8;

/** Enough to tell a file's kind, and to find a table's header. */
export const textStart = (bytes: Uint8Array): string =>
  new TextDecoder().decode(bytes.subarray(0, PIECE_BYTES));

export function checkLineLength(line: string): void {
  if (line.length > LONGEST_LINE_MB * 2 ** 20)
    throw new InputError(
      `A line is past the limit of ${LONGEST_LINE_MB} MB. Check that this is a list with a path on each line.`,
    );
}

/** Whole lines, some thousands at a time, with \n for any kind of line end. */
export function* lineBlocks(bytes: Uint8Array): Generator<string, void> {
  const decoder = new TextDecoder();
  let rest = '';
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    const piece = decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true });
    // A \r at the very end may be half of a \r\n.
    const text = (rest + piece).replace(/\r\n|\r(?!$)/g, '\n');
    const end = text.lastIndexOf('\n') + 1;
    rest = text.slice(end);
    checkLineLength(rest);
    if (end > 0) yield text.slice(0, end);
  }
  if (rest !== '') yield `${rest.replace(/\r$/, '')}\n`;
}

const [LINE_FEED, RETURN, ZERO, NINE] = [0x0a, 0x0d, 0x30, 0x39];

/** How many lines have a digit. It stops soon after `most`. */
export function linesWithDigits(bytes: Uint8Array, most: number): number {
  const lineEnd =
    bytes.subarray(0, PIECE_BYTES).includes(LINE_FEED) || !bytes.includes(RETURN) ? LINE_FEED : RETURN;
  let count = 0;
  for (let at = 0; at < bytes.length && count <= most; at++) {
    if (bytes[at] < ZERO || bytes[at] > NINE) continue;
    count++;
    at = bytes.indexOf(lineEnd, at);
    if (at < 0) break;
  }
  return count;
}

/** Each line that is no comment and not empty, with its number from 1. */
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
