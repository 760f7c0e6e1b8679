// JSON as scientific programs write it: with bare NaN and Infinity, with a value on each line, or in pandas' layouts.

import type { Cell } from '../../encoding/arrays/stored-array.ts';
import { CLOSE_OBJECT, LINE_FEED, OPEN_OBJECT, RETURN } from '../../encoding/ascii.ts';
import { ABSENT, JsonIndex, ROOT } from '../../encoding/json-index.ts';
import { scanJson } from '../../encoding/json-scan.ts';
import { checkDepth, checkVariableCount, countCheck } from '../../encoding/limits.ts';
import { narrowed } from '../../encoding/text.ts';
import { checkPathCount } from '../path-limits.ts';
import { type Stacked, stackedCells } from './stacking.ts';
import type { NodeKind, Walker } from './walker.ts';

const SAVE_OTHERWISE = 'Save it as CSV, or with numpy.savez.';
const checkValues = countCheck(16_000_000, 'value', ` in JSON. ${SAVE_OTHERWISE}`);
/** Unlike a number, each text takes room on the heap. */
const checkTextCount = countCheck(4_000_000, 'value', ` in JSON’s lists of text. ${SAVE_OTHERWISE}`);
/** In a larger file, a key that is given twice is found later, as the records are read. */
const MOST_CHECKED_BYTES = 2 ** 19;

const narrowedCell = (cell: Cell): Cell => (typeof cell === 'string' ? narrowed(cell) : cell);

/** Counts the records of JSON Lines by their line ends, which is far quicker than scanning them. */
function recordLines(bytes: Uint8Array): number {
  let count = 1;
  for (let at = bytes.indexOf(LINE_FEED); at >= 0; at = bytes.indexOf(LINE_FEED, at + 1))
    if (bytes[at + 1] === OPEN_OBJECT && bytes[at - (bytes[at - 1] === RETURN ? 2 : 1)] === CLOSE_OBJECT)
      count++;
  return count;
}

export function jsonContent(bytes: Uint8Array): JsonIndex {
  checkPathCount(recordLines(bytes));
  const json = new JsonIndex(bytes, scanJson(bytes, { isStrict: false, checkDepth, checkValues }));
  if (new JsonWalker(json).kindOf(ROOT) === 'list') checkPathCount(json.lengthOf(ROOT));
  if (bytes.length <= MOST_CHECKED_BYTES) json.checkKeys();
  return json;
}

export class JsonWalker implements Walker<number> {
  private readonly json: JsonIndex;
  /** pandas' `split` layout keeps the names apart from the rows. For each value, the index of its names, or 0. */
  private readonly splitOf: Uint16Array;
  private readonly splitNames: string[][] = [[]];
  private latestNumbered = ABSENT;
  private texts = 0;

  constructor(json: JsonIndex) {
    this.json = json;
    this.splitOf = new Uint16Array(json.size);
  }

  /** A file's root, or the rows of its `split` layout, which are then walked as records. */
  dataIn(root: number): number {
    const { json } = this;
    const columns = json.fieldOf(root, 'columns');
    const data = json.fieldOf(root, 'data');
    if (json.kindOf(columns) !== 'list' || json.kindOf(data) !== 'list') return root;
    checkVariableCount(json.lengthOf(columns));
    const split = this.splitNames.length;
    this.splitNames.push(Array.from(json.itemsOf(columns), (name) => String(json.cellOf(name))));
    for (const row of json.itemsOf(data)) if (json.kindOf(row) === 'list') this.splitOf[row] = split;
    return data;
  }

  kindOf(value: number): NodeKind {
    const kind = this.json.kindOf(value);
    if (kind === 'list') return this.splitOf[value] > 0 ? 'fields' : 'list';
    if (kind === 'object') return this.isNumbered(value) ? 'list' : 'fields';
    return kind === 'null' ? 'vacant' : 'value';
  }

  lengthOf(list: number): number {
    return this.json.lengthOf(list);
  }

  putItems(list: number, into: Int32Array, from: number): void {
    const { json } = this;
    json.itemsOf(list, into, from);
    if (json.kindOf(list) === 'list') return;
    const items = into.subarray(from, from + json.lengthOf(list));
    const byKey = (a: number, b: number): number => json.numberOfKey(a) - json.numberOfKey(b);
    if (items.some((item, at) => at > 0 && byKey(items[at - 1], item) > 0)) items.sort(byKey);
  }

  eachField(record: number, visit: (name: string, field: number) => void): void {
    const { json } = this;
    checkVariableCount(json.lengthOf(record));
    if (this.splitOf[record] === 0) return json.eachField(record, visit);
    const cells = json.itemsOf(record);
    this.splitNames[this.splitOf[record]].forEach((name, column) => visit(name, cells[column] ?? ABSENT));
  }

  vacancies(count: number): Int32Array {
    return new Int32Array(count).fill(ABSENT);
  }

  stacked(values: Int32Array, shape: readonly number[]): Stacked | undefined {
    const { json } = this;
    let firstText;
    for (let index = 0; index < values.length; index++) {
      const kind = json.kindOf(values[index]);
      if (kind === 'list' || kind === 'object') return;
      if (kind === 'text') firstText ??= json.cellOf(values[index]);
    }
    const array = stackedCells((index) => narrowedCell(json.cellOf(values[index])), firstText, shape);
    if (array.kind === 'text') this.texts += values.length;
    checkTextCount(this.texts);
    return array;
  }

  /** The last answer is kept, because a pandas column has millions of keys and is tested several times in a row. */
  private isNumbered(object: number): boolean {
    if (object !== this.latestNumbered && this.json.isNumbered(object)) this.latestNumbered = object;
    return object === this.latestNumbered;
  }
}
