// Text as editors save it becomes UTF-8 here, once. Everything after this assumes UTF-8.

import { analyse } from 'chardet';
import { startsWith } from './arrays/bytes.ts';
import { joinedPieces } from './arrays/pieces.ts';
import { decodedPieces } from './text.ts';

const UNICODE = /^UTF-(8|16)/;
/** A table has too few words to tell one 8-bit encoding from another, so all of them are read as this one. */
const EIGHT_BIT = 'windows-1252';
const SAMPLE_BYTES = 256;

/** The high bit of each of four bytes. */
const BEYOND_ASCII = 0x80808080;
const BYTE_ORDER_MARK = '\xef\xbb\xbf';

/** The detector would take a minute over a large file. It gets the start, and the first bytes beyond ASCII. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const lastWord = bytes.length - 4;
  let at = 0;
  while (at < lastWord && (words.getInt32(at) & BEYOND_ASCII) === 0) at += 4;
  return joinedPieces([bytes.subarray(0, Math.min(at, SAMPLE_BYTES)), bytes.subarray(at, at + SAMPLE_BYTES)]);
}

function converted(bytes: Uint8Array, encoding: string): Uint8Array {
  const encoder = new TextEncoder();
  return joinedPieces(Array.from(decodedPieces(bytes, encoding), (piece) => encoder.encode(piece)));
}

/** Converts a text to UTF-8 without a byte-order mark. A file that is UTF-8 already is not copied. */
export function toUtf8(bytes: Uint8Array): { utf8: Uint8Array; isGuessed: boolean } {
  const encoding = analyse(sampleOf(bytes)).find(({ name }) => UNICODE.test(name))?.name ?? EIGHT_BIT;
  const utf8 = encoding === 'UTF-8' ? bytes : converted(bytes, encoding);
  return {
    utf8: utf8.subarray(startsWith(utf8, BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0),
    isGuessed: encoding === EIGHT_BIT,
  };
}
