// One pass over the punctuation of JSON. It checks a file's limits before JSON.parse takes any memory, and it finds
// the parts of a file that is too large to parse whole. It reads no values, and does not check the syntax.

/** Each is told a count as it grows, and throws when that is past the limit. */
export interface JsonLimits {
  checkDepth?: (levels: number) => void;
  /** In one list or object. */
  checkItems?: (count: number) => void;
  /** In all of the text. */
  checkValues?: (count: number) => void;
}

/** Is told where each item of an outermost list or object ends, and how many commas the scan has passed. */
type ItemVisitor = (end: number, commas: number) => void;

const OPEN = 1;
const CLOSE = 2;
const COMMA = 3;
const COLON = 4;
const QUOTE = 5;
const BACKSLASH = 0x5c;
const PUNCTUATION = { '[': OPEN, '{': OPEN, ']': CLOSE, '}': CLOSE, ',': COMMA, ':': COLON, '"': QUOTE };
const KIND_OF_BYTE = new Uint8Array(256);
for (const [letter, kind] of Object.entries(PUNCTUATION)) KIND_OF_BYTE[letter.charCodeAt(0)] = kind;

/** Yields after each outermost list or object, with the number of keys so far. */
export function* scanJson(
  bytes: Uint8Array,
  { checkDepth, checkItems, checkValues }: JsonLimits,
  visitItem?: ItemVisitor,
): Generator<{ keys: number; isClosed: boolean }, void> {
  const itemsByLevel: number[] = [];
  let brackets = 0;
  let commas = 0;
  let keys = 0;
  for (let at = 0; at < bytes.length; at++) {
    const kind = KIND_OF_BYTE[bytes[at]];
    if (kind === 0) continue;
    const depth = itemsByLevel.length;
    if (kind === QUOTE) {
      while (++at < bytes.length && KIND_OF_BYTE[bytes[at]] !== QUOTE) if (bytes[at] === BACKSLASH) at++;
    } else if (kind === COLON) {
      keys++;
    } else if (kind === OPEN) {
      itemsByLevel.push(1);
      brackets++;
      checkDepth?.(depth + 1);
      checkValues?.(brackets + commas);
    } else if (depth > 0) {
      if (depth === 1) visitItem?.(at, commas);
      if (kind === COMMA) {
        itemsByLevel[depth - 1]++;
        commas++;
        checkItems?.(itemsByLevel[depth - 1]);
        checkValues?.(brackets + commas);
      } else {
        itemsByLevel.pop();
        if (depth === 1) yield { keys, isClosed: true };
      }
    }
  }
  if (itemsByLevel.length > 0) yield { keys, isClosed: false };
}
