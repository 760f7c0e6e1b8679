// Scanned JSON, whose values are read from its bytes on demand. A value is identified by the index of its first entry,
// as json-scan.ts lays them out.

import { sum } from '../numerics/scalars.ts';
import { InputError } from '../design/input-error.ts';
import { joinedPieces } from './arrays/pieces.ts';
import type { Cell } from './arrays/stored-array.ts';
import { BACKSLASH, isDigit, isExponent, MINUS, PLUS, POINT, QUOTE, ZERO } from './ascii.ts';
import { HEAD, LIST, NOTHING, OBJECT, positionOf } from './json-scan.ts';

export const ROOT = 0;
/** Stands where there is no value, and reads as null. */
export const ABSENT = -1;

/** The values of true, false and Infinity, by their first letters. */
const WORD_VALUES: Partial<Record<string, number>> = { t: 1, f: 0, I: Infinity };
/** These powers are exact in a double, so a whole number divided by one of them rounds exactly as `Number` would. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

const decoder = new TextDecoder();

function numberAt(bytes: Uint8Array, from: number): number {
  const sign = bytes[from] === MINUS ? -1 : 1;
  let at = sign < 0 ? from + 1 : from;
  if (!isDigit(bytes[at])) return sign * (WORD_VALUES[String.fromCharCode(bytes[at])] ?? NaN);
  let whole = 0;
  let decimals = 0;
  for (; isDigit(bytes[at]); at++) whole = 10 * whole + (bytes[at] - ZERO);
  if (bytes[at] === POINT)
    for (at++; isDigit(bytes[at]); at++, decimals++) whole = 10 * whole + (bytes[at] - ZERO);
  if (isExponent(bytes[at])) {
    at++;
    while (isDigit(bytes[at]) || bytes[at] === MINUS || bytes[at] === PLUS) at++;
  } else if (Number.isSafeInteger(whole) && decimals < POWERS_OF_TEN.length) {
    return (sign * whole) / POWERS_OF_TEN[decimals];
  }
  return Number(decoder.decode(bytes.subarray(from, at)));
}

export class JsonIndex {
  private readonly bytes: Uint8Array;
  private readonly entries: Int32Array;
  /** The keys of the object that was read last. Records repeat their keys, which then need no decoding. */
  private latest = { keys: [] as number[], names: [] as string[] };

  constructor(utf8: Uint8Array, entries: Int32Array) {
    this.bytes = utf8;
    this.entries = entries;
  }

  /** Joins several files into one list, whose items are their roots. */
  static listOf(parts: readonly JsonIndex[]): JsonIndex {
    const all = new Int32Array(HEAD + sum(parts.map(({ entries }) => entries.length)));
    all.set([LIST, parts.length, all.length]);
    let at = HEAD;
    let shift = 0;
    for (const { bytes, entries } of parts) {
      all.set(entries, at);
      for (const end = at + entries.length; at < end; at += all[at] < NOTHING ? HEAD : 1)
        if (all[at] >= 0) all[at] += shift;
      shift += bytes.length;
    }
    return new JsonIndex(joinedPieces(parts.map(({ bytes }) => bytes)), all);
  }

  /** The number of entries, which is above every value's index. */
  get size(): number {
    return this.entries.length;
  }

  /** True and false count as numbers. */
  kindOf(value: number): 'null' | 'list' | 'object' | 'text' | 'number' {
    const entry = value === ABSENT ? NOTHING : this.entries[value];
    if (entry >= 0) return this.bytes[entry] === QUOTE ? 'text' : 'number';
    if (entry === NOTHING) return 'null';
    return entry === LIST ? 'list' : 'object';
  }

  /** The number of items in a list, or of fields in an object. */
  lengthOf(value: number): number {
    return this.entries[value + 1];
  }

  /** The items of a list, or the values of an object. The key of each is the value before it. */
  itemsOf(value: number, into: Int32Array = new Int32Array(this.lengthOf(value)), from = 0): Int32Array {
    const keys = this.entries[value] === OBJECT ? 1 : 0;
    for (let at = from, end = from + this.lengthOf(value), item = value + HEAD + keys; at < end; at++) {
      into[at] = item;
      item = this.after(item) + keys;
    }
    return into;
  }

  /** A key that is given twice is refused, as one of its values would be lost. */
  eachField(object: number, visit: (name: string, value: number) => void): void {
    if (!this.hasLatestKeys(object)) {
      const keys = [] as number[];
      const names = new Set<string>();
      for (const item of this.itemsOf(object)) {
        const name = this.textOf(item - 1);
        if (names.has(name)) {
          const { line } = positionOf(this.bytes, this.entries[item - 1]);
          throw new InputError(`Line ${line} gives ${JSON.stringify(name)} a second time. Keep one.`);
        }
        names.add(name);
        keys.push(item - 1);
      }
      this.latest = { keys, names: [...names] };
    }
    let item = object + HEAD + 1;
    for (const name of this.latest.names) {
      visit(name, item);
      item = this.after(item) + 1;
    }
  }

  /** The value under a key, which must be ASCII. ABSENT if the key is missing, or `value` is not an object. */
  fieldOf(value: number, name: string): number {
    if (this.kindOf(value) !== 'object') return ABSENT;
    return this.itemsOf(value).find((item) => this.isKeyOf(item, name)) ?? ABSENT;
  }

  checkKeys(): void {
    const { entries } = this;
    for (let value = ROOT; value < entries.length; value += entries[value] < NOTHING ? HEAD : 1)
      if (entries[value] === OBJECT) this.eachField(value, () => undefined);
  }

  /** The whole number that the key of an object's value spells, or NaN. */
  numberOfKey(item: number): number {
    const { bytes } = this;
    let at = this.entries[item - 1] + 1;
    let whole = isDigit(bytes[at]) ? 0 : NaN;
    for (; isDigit(bytes[at]); at++) whole = 10 * whole + (bytes[at] - ZERO);
    return bytes[at] === QUOTE ? whole : NaN;
  }

  /** Whether an object has keys, and all are whole numbers. */
  isNumbered(object: number): boolean {
    const end = this.after(object);
    for (let item = object + HEAD + 1; item < end; item = this.after(item) + 1)
      if (Number.isNaN(this.numberOfKey(item))) return false;
    return this.lengthOf(object) > 0;
  }

  /** The number or the text of a value. Null, a list and an object give NaN. */
  cellOf(value: number): Cell {
    const kind = this.kindOf(value);
    if (kind === 'number') return numberAt(this.bytes, this.entries[value]);
    return kind === 'text' ? this.textOf(value) : NaN;
  }

  private isKeyOf(item: number, name: string): boolean {
    return this.bytes[this.entries[item - 1] + 1] === name.charCodeAt(0) && this.textOf(item - 1) === name;
  }

  private textOf(value: number): string {
    const { bytes } = this;
    const from = this.entries[value];
    let to = from + 1;
    while (bytes[to] !== QUOTE) to += bytes[to] === BACKSLASH ? 2 : 1;
    return JSON.parse(decoder.decode(bytes.subarray(from, to + 1))) as string;
  }

  private after(value: number): number {
    return value + (this.entries[value] < NOTHING ? this.entries[value + 2] : 1);
  }

  private hasLatestKeys(object: number): boolean {
    const { bytes, entries, latest } = this;
    if (this.lengthOf(object) !== latest.keys.length) return false;
    let key = object + HEAD;
    for (const known of latest.keys) {
      let at = entries[key] + 1;
      const distance = entries[known] - entries[key];
      for (; bytes[at] !== QUOTE; at++)
        if (bytes[at] !== bytes[at + distance] || bytes[at] === BACKSLASH) return false;
      if (bytes[at + distance] !== QUOTE) return false;
      key = this.after(key + 1);
    }
    return true;
  }
}
