// Finds the parts of a large JSON text without parsing it, so that only what is needed takes memory.

import { InputError } from '../../design/input-error.ts';
import { checkPathCount } from '../../encoding/limits.ts';

/** From the first byte up to the one after the last, and how many plain values lie between at most. */
export type Span = readonly [from: number, to: number, values: number];

export const [OPEN, CLOSE, COMMA, QUOTE] = [1, 2, 3, 4];
/** By byte. */
export const KINDS = new Uint8Array(256);
for (const [letters, kind] of [
  ['[{', OPEN],
  [']}', CLOSE],
  [',', COMMA],
  ['"', QUOTE],
] as const)
  for (const letter of letters) KINDS[letter.charCodeAt(0)] = kind;
export const BACKSLASH = 0x5c;

/** The items of the array or object that opens at `open`, and where it ends. */
export function itemsFrom(bytes: Uint8Array, open: number): { items: Span[]; end: number } {
  const items: Span[] = [];
  for (let at = open + 1, from = at, depth = 0, commas = 0, values = 1; at < bytes.length; at++) {
    const kind = KINDS[bytes[at]];
    if (kind === 0) continue;
    if (kind === QUOTE) {
      while (++at < bytes.length && KINDS[bytes[at]] !== QUOTE) if (bytes[at] === BACKSLASH) at++;
    } else if (kind === OPEN) {
      depth++;
      commas = 0;
    } else if (depth > 0) {
      if (kind === CLOSE) [depth, commas] = [depth - 1, 0];
      else {
        values++;
        checkPathCount(++commas + 1);
      }
    } else {
      checkPathCount(items.push([from, at, values]));
      [from, values] = [at + 1, 1];
      if (kind === CLOSE) return { items, end: from };
    }
  }
  throw new InputError('A bracket is never closed, as if the file were cut short. Copy it again.');
}
