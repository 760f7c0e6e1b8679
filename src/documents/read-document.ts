// The JSON of one of our own files, which is strict and of modest size.

import { InputError } from '../design/input-error.ts';
import { counted } from '../design/wording.ts';
import { type JsonLimits, scanJson } from '../encoding/json-scan.ts';
import { parseJson } from '../encoding/json.ts';
import { checkFileSize } from '../encoding/limits.ts';
import { asAscii, decodeText } from '../encoding/text.ts';

export interface ReadDocument {
  document: unknown;
  /** What was guessed about the file's encoding. */
  warnings: string[];
}

/** Well beyond any of our formats, and well within the parser's stack and memory. */
const DEEPEST = 64;
const LONGEST_LIST = 100_000;
const MOST_VALUES = 3_000_000;

const pastLimit = (what: string): InputError =>
  new InputError(`The JSON is past the limit of ${what}. Check that this is the right file, or split it.`);

const LIMITS: JsonLimits = {
  checkDepth(levels) {
    if (levels > DEEPEST)
      throw new InputError(
        `The JSON is nested more than ${DEEPEST} deep. Check that this is the right file.`,
      );
  },
  checkItems(count) {
    if (count > LONGEST_LIST) throw pastLimit(`${counted(LONGEST_LIST, 'item')} in a list`);
  },
  checkValues(count) {
    if (count > MOST_VALUES) throw pastLimit(counted(MOST_VALUES, 'value'));
  },
};

export function readDocument(file: string | Uint8Array): ReadDocument {
  checkFileSize(file.length);
  const isText = typeof file === 'string';
  const { text, warnings } = isText ? { text: file, warnings: [] } : decodeText(file);
  // The parser stops at the first fault, so it never reaches a bracket that follows other text or the first value.
  const [scan] = /^\s*[[{]/.test(text)
    ? scanJson(isText ? new TextEncoder().encode(file) : asAscii(file), LIMITS)
    : [];
  return { document: parseJson(text.replace(/^\uFEFF/, ''), scan?.keys), warnings };
}
