// JSON as scientific programs write it: with bare NaN and Infinity, or with a value on each line.

import { checkDepth, countCheck } from '../../encoding/limits.ts';
import { scanJson } from '../../encoding/json-scan.ts';
import { isRecord, parseJson } from '../../encoding/json.ts';
import { asAscii, decodeText } from '../../encoding/text.ts';
import type { Node } from './tree.ts';

const checkValues = countCheck(12_000_000, 'value', ' in JSON. Save it as CSV, or with numpy.savez.');
/** A longer text is not searched for a key that is given twice, as it may have millions of records. */
const MOST_CHECKED_LETTERS = 2 ** 19;
const NOT_JSON = /"(?:[^"\\]|\\.)*"|-?\b(?:NaN|Inf(?:inity)?)\b/g;

/** A number too large for a double is JSON's only way to an infinity. */
const asJson = (token: string): string =>
  token.startsWith('"') ? token : token.endsWith('NaN') ? 'null' : token.replace(/Inf\w*/, '1e999');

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
  let outermost = 0;
  let keys = 0;
  for (const scan of scanJson(asAscii(bytes), { checkDepth, checkValues })) {
    outermost++;
    keys = scan.keys;
  }
  const given = decodeText(bytes).text.replace(/^\uFEFF/, '');
  const text = /NaN|Inf/.test(given) ? given.replace(NOT_JSON, asJson) : given;
  const joined = outermost > 1 ? `[${text.replace(/\}(?=[ \t\r]*\n\s*\{)/g, '},')}]` : text;
  const document = parseJson(joined, joined.length <= MOST_CHECKED_LETTERS ? keys : undefined);
  return withNamedColumns(document) as Node;
}
