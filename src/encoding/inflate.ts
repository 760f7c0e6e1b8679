import adler32 from 'adler-32';
import { Inflate } from 'fflate';
import { damaged } from './refusals.ts';

/** DEFLATE expands its input at most 1,032 times, so small pieces bound the work that is done past `most`. */
const FIRST_PIECE = 256;
const LARGEST_PIECE = 16_384;

/** The start of a raw DEFLATE stream, up to `most` bytes. Nothing further is inflated. */
export function inflateStart(deflated: Uint8Array, most: number): Uint8Array {
  const inflated = new Uint8Array(most);
  let filled = 0;
  const inflater = new Inflate((piece) => {
    const wanted = piece.subarray(0, most - filled);
    inflated.set(wanted, filled);
    filled += wanted.length;
  });
  try {
    for (let at = 0, size = FIRST_PIECE; at < deflated.length && filled < most;) {
      inflater.push(deflated.subarray(at, at + size), at + size >= deflated.length);
      at += size;
      size = Math.min(2 * size, LARGEST_PIECE);
    }
  } catch {
    throw damaged('The compressed data cannot be inflated');
  }
  return inflated.subarray(0, filled);
}

/** Inflates a whole stream, but refuses one that grows past its declared size. */
export function inflateDeclared(deflated: Uint8Array, declared: number): Uint8Array {
  const inflated = inflateStart(deflated, declared + 1);
  if (inflated.length > declared)
    throw damaged('The compressed data inflates past the size that it declares');
  return inflated;
}

/** zlib puts two bytes before a DEFLATE stream, and a checksum of four after it. fflate does not check that. */
export const zlibStream = (packed: Uint8Array): Uint8Array => packed.subarray(2, -4);

export function hasZlibChecksum(packed: Uint8Array, inflated: Uint8Array): boolean {
  return (
    packed.length > 4 &&
    packed.subarray(-4).reduce((word, byte) => (word << 8) | byte) === adler32.buf(inflated)
  );
}
