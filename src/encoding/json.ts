// JSON.parse reads every value. The slower jsonc-parser runs only on a faulty text, to name the fault and its line.

import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../design/input-error.ts';
import { emptyFile } from './refusals.ts';

const CAUSES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  CommaExpected: 'a comma is missing',
  ColonExpected: 'a colon is missing',
  ValueExpected: 'a value is missing, or a comma is left over',
  PropertyNameExpected: 'a key in double quotes is missing, or a comma is left over',
  CloseBraceExpected: 'a closing } is missing, as if the file were cut short',
  CloseBracketExpected: 'a closing ] is missing, as if the file were cut short',
  UnexpectedEndOfString: 'a closing quote is missing',
  InvalidCommentToken: 'JSON has no comments',
  EndOfFileExpected: 'there is more text after the end',
};

/** The parser builds a run of blanks letter by letter. */
const LONG_BLANK = /(?<![ \t])[ \t]{1000,}/g;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function refuseFirstFault(given: string): void {
  if (!/\S/.test(given)) throw emptyFile();
  const text = given.replace(LONG_BLANK, ' ');
  const keysByLevel: Set<string>[] = [];
  visit(
    text,
    {
      onObjectBegin: () => void keysByLevel.push(new Set()),
      onObjectEnd: () => void keysByLevel.pop(),
      onObjectProperty: (key, _offset, _length, line) => {
        const keys = keysByLevel[keysByLevel.length - 1];
        if (keys.has(key))
          throw new InputError(`Line ${line + 1} gives ${JSON.stringify(key)} a second time. Keep one.`);
        keys.add(key);
      },
      onError: (code, offset, length, line, column) => {
        const found = JSON.stringify(text.slice(offset, offset + Math.min(length, 20)));
        const cause = CAUSES[printParseErrorCode(code)] ?? `${found} does not belong there`;
        throw new InputError(
          `This is not valid JSON: at line ${line + 1}, column ${column + 1}, ${cause}. Mend it, or export the file again.`,
        );
      },
    },
    { disallowComments: true },
  );
}

function keyCount(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const items: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return items.reduce((count: number, item) => count + keyCount(item), isRecord(value) ? items.length : 0);
}

/**
 * Parses a text whose limits `scanJson` has checked. JSON.parse keeps only the last value of a key that is given
 * twice, so the text is refused if the result has fewer keys than the scan counted.
 */
export function parseJson(text: string, scannedKeys?: number): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    refuseFirstFault(text);
    throw error;
  }
  if (scannedKeys !== undefined && keyCount(value) < scannedKeys) refuseFirstFault(text);
  return value;
}

/** Indented, with each list of numbers on one line. */
export function formatJson(value: unknown): string {
  const indented = JSON.stringify(value, null, 2);
  return `${indented.replace(/\[\n([-+\d.e,\s]+)\]/g, (_, numbers: string) => `[${numbers.trim().replace(/\s+/g, ' ')}]`)}\n`;
}
