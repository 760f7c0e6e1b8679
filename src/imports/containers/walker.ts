// What is needed to walk a tree, whether its nodes are objects or places in a JSON file.

import { entryCount } from '../../encoding/arrays/stored-array.ts';
import { type Stacked, stacked } from './stacking.ts';
import { type Fields, hasFields, isList, Leaf, type Node } from './tree.ts';

/** An array, which may be a typed one. */
export interface Nodes<N> {
  readonly length: number;
  [index: number]: N;
  some(test: (node: N) => boolean): boolean;
}

export type NodeKind = 'list' | 'fields' | 'value' | 'vacant';

export interface Walker<N> {
  /** Fields that are all numbered count as a list, as pandas' rows and a folder's numbered files are one. */
  kindOf(node: N): NodeKind;
  lengthOf(list: N): number;
  putItems(list: N, into: Nodes<N>, from: number): void;
  eachField(fields: N, visit: (name: string, field: N) => void): void;
  vacancies(count: number): Nodes<N>;
  /** The nodes as one array, or undefined if they are not alike. */
  stacked(nodes: Nodes<N>, shape: readonly number[]): Stacked | undefined;
}

function isNumbered(fields: Fields): boolean {
  const names = Object.keys(fields);
  return names.length > 0 && names.every((name) => /^\d+$/.test(name));
}

/** MATLAB leaves an empty matrix in a cell or a field that holds nothing. */
const isVacant = (node: Node): boolean =>
  node === null || (node instanceof Leaf && node.array !== undefined && entryCount(node.array.shape) === 0);

export const TREE_WALKER: Walker<Node> = {
  kindOf(node) {
    if (hasFields(node)) return isNumbered(node) ? 'list' : 'fields';
    if (isList(node)) return 'list';
    return isVacant(node) ? 'vacant' : 'value';
  },
  lengthOf: (list: Fields) => Object.values(list).length,
  putItems: (list: Fields, into, from) => Object.values(list).forEach((item, at) => (into[from + at] = item)),
  eachField: (fields: Fields, visit) => Object.entries(fields).forEach((field) => visit(...field)),
  vacancies: (count) => new Array<Node>(count).fill(null),
  stacked,
};
