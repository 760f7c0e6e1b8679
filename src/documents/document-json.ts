// The JSON of one of our own files, which is strict and of modest size.

import { InputError } from '../design/input-error.ts';
import { counted } from '../design/wording.ts';
import { JsonIndex } from '../encoding/json-index.ts';
import { type JsonRules, scanJson } from '../encoding/json-scan.ts';

/** Well beyond any of our formats, and well within the parser's stack and memory. */
const DEEPEST = 64;
const LONGEST_LIST = 100_000;
const MOST_VALUES = 3_000_000;

const pastLimit = (what: string): InputError =>
  new InputError(`The JSON is past the limit of ${what}. Check that this is the right file, or split it.`);

const RULES: JsonRules = {
  isStrict: true,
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

/** From text, or from its bytes in UTF-8. */
export function documentIn(json: string | Uint8Array): unknown {
  const utf8 = typeof json === 'string' ? new TextEncoder().encode(json) : json;
  new JsonIndex(utf8, scanJson(utf8, RULES)).checkKeys();
  return JSON.parse(new TextDecoder().decode(utf8));
}
