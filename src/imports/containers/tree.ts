// What every container yields: arrays and tables, in records and lists as the file nests them.

import { type Cell, type StoredArray, unreadable } from '../../encoding/arrays/stored-array.ts';
import { JsonIndex } from '../../encoding/json-index.ts';
import type { ImportWarning } from '../doubt.ts';

export interface Link {
  /** `TX,RX`, or the receiver alone, in the file's own numbers. */
  id: string;
  steps: number;
}

export interface TableColumn {
  /** With its unit, if a second line gives one. Empty where the file has no heading. */
  name: string;
  /** Its cells are complex numbers, as text. */
  isComplex?: boolean;
}

export type TableCell = Cell | readonly [real: number, imaginary: number];

/** The cells are valid only during the call. `row` is for `placeOf`. The visitor returns true to stop the scan. */
export type RowVisitor = (cells: readonly TableCell[], row: number) => boolean | undefined;

/** Rows of cells, in the blocks that the file itself keeps apart. A plain table has one link, with one step. */
export interface Table {
  columns: readonly TableColumn[];
  /** The names of the file's other fields, which are not columns. */
  skipped?: readonly string[];
  /** There is at least one link. */
  links: readonly Link[];
  /** An upper bound on the number of rows in all links and steps. */
  mostRows: number;
  /** A lower bound on the number of rows, where that is quick to tell. */
  leastRows?: number;
  /** Each row must have the first `needed` cells. */
  scan(link: number, step: number, visit: RowVisitor, needed: number): void;
  /** For messages, as in "Line 7". */
  placeOf(link: number, step: number, row: number): string;
  /** What was left out or assumed. It may grow during a scan. */
  remarks: readonly ImportWarning[];
  /** A sentence for each thing that the file's layout settled. It is complete once the rows have been scanned. */
  settled?: readonly string[];
}

export const ONLY_LINK: readonly Link[] = [{ id: '0', steps: 1 }];

export const mostSteps = (links: readonly Link[]): number =>
  links.reduce((most, { steps }) => Math.max(most, steps), 0);

/** An array, a table, or a grid of numbers that could be either. */
export class Leaf {
  readonly array: StoredArray | undefined;
  readonly table: Table | undefined;

  constructor({ array, table }: { array?: StoredArray; table?: Table }) {
    this.array = array;
    this.table = table;
  }
}

export const unreadableLeaf = (kind: string, shape?: readonly number[]): Leaf =>
  new Leaf({ array: unreadable(kind, shape) });

/** A JSON file is one node, since it may have more values than the heap has room for. */
export type Node = Leaf | JsonIndex | string | null | readonly Node[] | Fields;
export interface Fields {
  readonly [name: string]: Node;
}

export const isList = (node: Node): node is readonly Node[] => Array.isArray(node);

export const hasFields = (node: Node): node is Fields =>
  typeof node === 'object' &&
  node !== null &&
  !isList(node) &&
  !(node instanceof Leaf || node instanceof JsonIndex);

/** Sorts names so that user_2 comes before user_10. */
export const NATURAL_ORDER = new Intl.Collator('en', { numeric: true });
