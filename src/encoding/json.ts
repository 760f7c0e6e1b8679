import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../design/input-error.ts';
import { counted } from '../design/wording.ts';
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

/** Well beyond any of our formats, and well within the parser's stack and memory. */
const DEEPEST = 64;
const LONGEST_LIST = 100_000;
const MOST_VALUES = 3_000_000;
/** The parser builds a run of blanks letter by letter. */
const LONG_BLANK = /(?<![ \t])[ \t]{1000,}/g;

const pastLimit = (what: string): InputError =>
  new InputError(`The JSON is past the limit of ${what}. Check that this is the right file, or split it.`);

/** JSON.parse, but an error names its line in every runtime, and a key given twice is not passed over. */
export function parseJson(given: string): unknown {
  if (!/\S/.test(given)) throw emptyFile();
  const text = given.replace(LONG_BLANK, ' ');
  const scopes: { keys?: Set<string>; entries: number }[] = [];
  let values = 0;
  const count = (): void => {
    const scope = scopes.at(-1);
    if (scope && ++scope.entries > LONGEST_LIST)
      throw pastLimit(`${counted(LONGEST_LIST, 'item')} in a list`);
    if (++values > MOST_VALUES) throw pastLimit(counted(MOST_VALUES, 'value'));
  };
  const enter = (): void => {
    count();
    if (scopes.push({ entries: 0 }) > DEEPEST) {
      throw new InputError(
        `The JSON is nested more than ${DEEPEST} deep. Check that this is the right file.`,
      );
    }
  };
  const leave = (): void => void scopes.pop();
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onLiteralValue: count,
      onObjectProperty: (key, _offset, _length, line) => {
        const keys = (scopes[scopes.length - 1].keys ??= new Set());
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
  return JSON.parse(given);
}

/** Indented, with each list of numbers on one line. */
export function formatJson(value: unknown): string {
  const indented = JSON.stringify(value, null, 2);
  return `${indented.replace(/\[\n([-+\d.e,\s]+)\]/g, (_, numbers: string) => `[${numbers.trim().replace(/\s+/g, ' ')}]`)}\n`;
}
