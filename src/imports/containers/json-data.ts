// JSON as scientific programs write it: with bare NaN and Infinity, or with a value on each line.

import { checkDepth, countCheck } from '../../encoding/limits.ts';
import { isRecord } from '../../encoding/json-file.ts';
import { parseJson } from '../../encoding/json.ts';
import { asAscii, decodeText } from '../../encoding/text.ts';
import { BACKSLASH, CLOSE, COMMA, KINDS, OPEN, QUOTE } from './json-spans.ts';
import type { Node } from './tree.ts';

const checkValueCount = countCheck(12_000_000, 'value', ' in JSON. Save it as CSV, or with numpy.savez.');
/** The parser that names a line, and finds a key that is given twice, is slow. */
const MOST_CHECKED_LETTERS = 2 ** 19;
const NOT_JSON = /"(?:[^"\\]|\\.)*"|-?\b(?:NaN|Inf(?:inity)?)\b/g;

/** Checks the limits, and counts the values at the top. */
function topLevelCount(bytes: Uint8Array): number {
  let [count, values, depth] = [0, 0, 0];
  for (let at = 0; at < bytes.length; at++) {
    const kind = KINDS[bytes[at]];
    if (kind === 0) continue;
    if (kind === QUOTE) {
      while (++at < bytes.length && KINDS[bytes[at]] !== QUOTE) if (bytes[at] === BACKSLASH) at++;
    } else if (kind === OPEN) {
      if (depth === 0) count++;
      checkDepth(++depth);
    } else if (kind === CLOSE) depth--;
    if (kind === COMMA || kind === OPEN) checkValueCount(++values);
  }
  return count;
}

/** A number too large for a double is JSON's only way to an infinity. */
const asJson = (token: string): string =>
  token.startsWith('"') ? token : token.endsWith('NaN') ? 'null' : token.replace(/Inf\w*/, '1e999');

function parsed(text: string): unknown {
  if (text.length <= MOST_CHECKED_LETTERS) return parseJson(text);
  try {
    return JSON.parse(text);
  } catch {
    return parseJson(text);
  }
}

/** pandas' `split` layout keeps the names apart from the rows. */
function withNamedColumns(document: unknown): unknown {
  if (!isRecord(document) || !Array.isArray(document.columns) || !Array.isArray(document.data))
    return document;
  const { columns, data } = document;
  return Object.fromEntries(
    columns.map((name, column) => [
      String(name),
      data.map((row) => (Array.isArray(row) ? (row[column] as unknown) : null) ?? null),
    ]),
  );
}

export function jsonContent(bytes: Uint8Array): Node {
  const isSeveral = topLevelCount(asAscii(bytes)) > 1;
  const given = decodeText(bytes).text.replace(/^\uFEFF/, '');
  const text = /NaN|Inf/.test(given) ? given.replace(NOT_JSON, asJson) : given;
  const document = parsed(isSeveral ? `[${text.replace(/\}(?=[ \t\r]*\n\s*\{)/g, '},')}]` : text);
  return withNamedColumns(document) as Node;
}
