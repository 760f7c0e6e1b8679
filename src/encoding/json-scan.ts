// The one pass over JSON's bytes. It checks the syntax and the limits, and notes where each value stands. It makes no
// value, because JSON.parse takes ten times a file's size in memory, and cannot be stopped at a limit.

import { InputError } from '../design/input-error.ts';
import {
  BACKSLASH,
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  isDigit,
  isExponent,
  LINE_FEED,
  MINUS,
  OPEN_LIST,
  OPEN_OBJECT,
  PLUS,
  POINT,
  QUOTE,
  RETURN,
  SPACE,
  TAB,
  ZERO,
} from './ascii.ts';
import { emptyFile } from './refusals.ts';

/** Each check is given a count as it grows, and throws when the count is past its limit. */
export interface JsonRules {
  /** Unless it is strict, the text may hold bare NaN and Infinity, and several outermost values, as JSON Lines do. */
  isStrict: boolean;
  checkDepth: (levels: number) => void;
  /** Checks the number of items in one list or object. */
  checkItems?: (count: number) => void;
  /** Checks the number of values in the whole text. */
  checkValues: (count: number) => void;
}

// The entries follow the text. A key or a plain value has one: the offset of its first byte, or NOTHING for null and NaN.
// A list or an object has a head of three: its kind, its count of items, and its count of entries with the head.
export const NOTHING = -1;
export const LIST = -2;
export const OBJECT = -3;
export const HEAD = 3;

const END = -1;
const STRICT_WORDS = ['null', 'true', 'false'];
const WORDS = [...STRICT_WORDS, 'NaN', '-NaN', 'Infinity', '-Infinity', 'Inf', '-Inf'];
const CHECKED_EVERY = 1024;

const decoder = new TextDecoder();

export function positionOf(bytes: Uint8Array, offset: number): { line: number; column: number } {
  let line = 1;
  let start = 0;
  for (let end = bytes.indexOf(LINE_FEED); end >= 0 && end < offset; end = bytes.indexOf(LINE_FEED, start)) {
    line++;
    start = end + 1;
  }
  return { line, column: decoder.decode(bytes.subarray(start, offset)).length + 1 };
}

class Scan {
  private readonly bytes: Uint8Array;
  private readonly rules: JsonRules;
  private at = 0;
  private entries = new Int32Array(256);
  private count = 0;
  private values = 0;

  constructor(bytes: Uint8Array, rules: JsonRules) {
    this.bytes = bytes;
    this.rules = rules;
  }

  whole(): Int32Array {
    if (this.next() === END) throw emptyFile();
    const head = this.open(LIST);
    let items = 0;
    do {
      this.value(0);
      this.countItem(++items);
      if (this.rules.isStrict) break;
      if (this.next() === COMMA) this.at++;
    } while (this.next() === OPEN_OBJECT || this.next() === OPEN_LIST);
    if (this.next() !== END) throw this.fault('there is more text after the end');
    this.close(head, items);
    this.rules.checkValues(this.values - 1);
    return this.entries.subarray(items > 1 ? 0 : HEAD, this.count);
  }

  /** The next byte that is not blank. */
  private next(): number {
    const { bytes } = this;
    for (; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      if (byte > SPACE || (byte !== SPACE && byte !== LINE_FEED && byte !== RETURN && byte !== TAB))
        return byte;
    }
    return END;
  }

  private note(entry: number): void {
    if (this.count === this.entries.length) {
      const before = this.entries;
      this.entries = new Int32Array(2 * this.count);
      this.entries.set(before);
    }
    this.entries[this.count++] = entry;
  }

  private open(kind: number): number {
    for (let entry = 0; entry < HEAD; entry++) this.note(kind);
    return this.count - HEAD;
  }

  private close(head: number, items: number): void {
    this.rules.checkItems?.(items);
    this.entries[head + 1] = items;
    this.entries[head + 2] = this.count - head;
  }

  private countItem(items: number): void {
    if (++this.values % CHECKED_EVERY > 0) return;
    this.rules.checkItems?.(items);
    this.rules.checkValues(this.values - 1);
  }

  private value(depth: number): void {
    const byte = this.next();
    if (byte === OPEN_LIST) this.items(LIST, CLOSE_LIST, depth + 1);
    else if (byte === OPEN_OBJECT) this.items(OBJECT, CLOSE_OBJECT, depth + 1);
    else if (byte === QUOTE) this.text();
    else if (!this.number()) this.word();
  }

  private items(kind: number, closing: number, depth: number): void {
    this.rules.checkDepth(depth);
    const head = this.open(kind);
    let items = 0;
    for (this.at++; this.next() !== closing; this.countItem(++items)) {
      if (items > 0) this.pass(COMMA, 'a comma is missing');
      if (kind === OBJECT) {
        if (this.next() !== QUOTE)
          throw this.fault('a key in double quotes is missing, or a comma is left over');
        this.text();
        this.pass(COLON, 'a colon is missing');
      }
      this.value(depth);
    }
    this.at++;
    this.close(head, items);
  }

  private pass(mark: number, cause: string): void {
    if (this.next() !== mark) throw this.fault(cause);
    this.at++;
  }

  private text(): void {
    const { bytes } = this;
    this.note(this.at);
    let at = this.at + 1;
    for (let byte; (byte = bytes[at]) !== QUOTE; at++) {
      if (!(byte >= SPACE))
        throw this.fault(
          byte === TAB ? 'a text has a tab in place of \\t' : 'a closing quote is missing',
          at,
        );
      if (byte === BACKSLASH && !/^(["\\/bfnrt]|u[\da-fA-F]{4})/.test(this.letters(++at, 5)))
        throw this.fault('a backslash must be written twice', at - 1);
    }
    this.at = at + 1;
  }

  /** Where a run of digits ends, or END if none begins there. */
  private afterDigits(from: number): number {
    const { bytes } = this;
    let at = from;
    while (at < bytes.length && isDigit(bytes[at])) at++;
    return at > from ? at : END;
  }

  private number(): boolean {
    const { bytes } = this;
    const first = bytes[this.at] === MINUS ? this.at + 1 : this.at;
    let at = this.afterDigits(first);
    if (at === END || (bytes[first] === ZERO && at > first + 1)) return false;
    if (bytes[at] === POINT) at = this.afterDigits(at + 1);
    if (isExponent(bytes[at]))
      at = this.afterDigits(bytes[at + 1] === MINUS || bytes[at + 1] === PLUS ? at + 2 : at + 1);
    if (at === END) return false;
    this.note(this.at);
    this.at = at;
    return true;
  }

  private word(): void {
    const word = (this.rules.isStrict ? STRICT_WORDS : WORDS).find((each) => this.isAt(each));
    if (word === undefined) {
      const found = /^[^\s,:\]}]*/.exec(this.letters(this.at, 20))?.[0];
      throw this.fault(
        found
          ? `${JSON.stringify(found)} does not belong there`
          : 'a value is missing, or a comma is left over',
      );
    }
    this.note(word === 'null' || word.endsWith('NaN') ? NOTHING : this.at);
    this.at += word.length;
  }

  private isAt(word: string): boolean {
    for (let letter = 0; letter < word.length; letter++)
      if (this.bytes[this.at + letter] !== word.charCodeAt(letter)) return false;
    return true;
  }

  private letters(from: number, most: number): string {
    return decoder.decode(this.bytes.subarray(from, from + most));
  }

  private fault(likelyCause: string, at = this.at): InputError {
    const { line, column } = positionOf(this.bytes, at);
    const rest = this.letters(at, 30);
    let cause = likelyCause;
    if (/^\/[/*]/.test(rest)) cause = 'JSON has no comments';
    else if (/^(-?[\d.]*(e[-+]?)?)$/i.test(rest))
      cause = 'the text ends too early, as if the file were cut short';
    return new InputError(
      `This is not valid JSON: at line ${line}, column ${column}, ${cause}. Mend it, or export the file again.`,
    );
  }
}

/** Returns the entries of the outermost value. Several outermost values become one list. */
export const scanJson = (utf8: Uint8Array, rules: JsonRules): Int32Array => new Scan(utf8, rules).whole();
