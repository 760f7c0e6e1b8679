import { InputError } from '../design/input-error.ts';

const GUESSED =
  'The file is not UTF-8, so it was read as Windows-1252. If its text looks wrong, save it as UTF-8.';
/** A large file is decoded in pieces, so that it is never one string. */
const PIECE_BYTES = 2 ** 18;
const LONGEST_LINE_MB = 8;
const QUESTION_MARK = 0x3f;

/** UTF-16 shows itself by its byte-order mark, or by the zero byte of an ASCII first character. */
function markedEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/** Only when it streams does Node decode Windows-1252's dashes and quotes, and not as Latin-1. */
const decodeWindows1252 = (bytes: Uint8Array): string =>
  new TextDecoder('windows-1252').decode(bytes, { stream: true });

/** Text as editors save it. Where the encoding is a guess, a warning says so. */
export function decodeText(bytes: Uint8Array): { text: string; warnings: string[] } {
  try {
    return { text: new TextDecoder(markedEncoding(bytes), { fatal: true }).decode(bytes), warnings: [] };
  } catch {
    return { text: decodeWindows1252(bytes), warnings: [GUESSED] };
  }
}

/** As `decodeText`, piece by piece. It is for files whose meaning is in ASCII, so no guess needs a warning. */
function* textPieces(bytes: Uint8Array): Generator<string, void> {
  const encoding = markedEncoding(bytes);
  let decoder: InstanceType<typeof TextDecoder> | null = new TextDecoder(encoding, {
    fatal: encoding === 'utf-8',
  });
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    const piece = bytes.subarray(at, at + PIECE_BYTES);
    let text;
    try {
      text = decoder?.decode(piece, { stream: at + PIECE_BYTES < bytes.length });
    } catch {
      decoder = null;
    }
    yield text ?? decodeWindows1252(piece);
  }
}

/** Enough to tell a file's kind, and to find a table's header. */
export const textStart = (bytes: Uint8Array): string => textPieces(bytes).next().value ?? '';

export function checkLineLength(line: string): void {
  if (line.length > LONGEST_LINE_MB * 2 ** 20)
    throw new InputError(
      `A line is past the limit of ${LONGEST_LINE_MB} MB. Check that this is a list with a path on each line.`,
    );
}

/** Whole lines, some thousands at a time, with \n for any kind of line end. */
export function* lineBlocks(bytes: Uint8Array): Generator<string, void> {
  let rest = '';
  for (const piece of textPieces(bytes)) {
    // A \r at the very end may be half of a \r\n.
    const text = (rest + piece).replace(/\r\n|\r(?!$)/g, '\n');
    const end = text.lastIndexOf('\n') + 1;
    rest = text.slice(end);
    checkLineLength(rest);
    if (end > 0) yield text.slice(0, end);
  }
  if (rest !== '') yield `${rest.replace(/\r$/, '')}\n`;
}

/** The same bytes, unless they are UTF-16: then a byte for each character, and ? for any beyond Latin-1. */
export function asAscii(bytes: Uint8Array): Uint8Array {
  const encoding = markedEncoding(bytes);
  if (encoding === 'utf-8') return bytes;
  const low = encoding === 'utf-16le' ? 0 : 1;
  const narrow = new Uint8Array(bytes.length >> 1);
  for (let i = 0; i < narrow.length; i++)
    narrow[i] = bytes[2 * i + 1 - low] === 0 ? bytes[2 * i + low] : QUESTION_MARK;
  return narrow;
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
