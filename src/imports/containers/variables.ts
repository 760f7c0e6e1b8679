// A container's tree as a flat list of named arrays and tables.

import { range } from '../../numerics/scalars.ts';
import { type StoredArray, unreadable } from '../../encoding/arrays/stored-array.ts';
import { checkDepth, checkVariableCount, countCheck } from '../../encoding/limits.ts';
import { quoted } from '../../encoding/refusals.ts';
import { UNLIKE } from './known-formats.ts';
import { isVacant, stacked } from './stacking.ts';
import { hasFields, isList, Leaf, type Node, type Table } from './tree.ts';

/** The names from the top of the file down. Empty for a file of one array or table. */
export type NamePath = readonly string[];

export interface NamedArray extends StoredArray {
  path: NamePath;
  /** The name of each list that gave one of the first axes. */
  lists: readonly string[];
  /** The axes along which some of those lists' elements were shorter than others. */
  padded: readonly number[];
  /** The names of the real and the imaginary part, if those were saved apart. */
  parted?: readonly string[];
  /** The like arrays that its first axis counts, if they were saved apart. */
  members?: readonly NamedArray[];
  /** A sentence on how a table's columns became its entries. */
  settled?: string;
}

export interface NamedTable extends Table {
  path: NamePath;
}

export interface Variables {
  arrays: NamedArray[];
  tables: NamedTable[];
}

export const variableName = ({ path }: { path: NamePath }): string => path.join('.');

/** "“h” (4608 × 12, complex)" */
export const describeArray = (array: NamedArray): string =>
  `${array.path.length > 0 ? quoted(variableName(array)) : 'the array'} (${array.shape.join(' × ') || 1}, ${array.kind})`;

const checkPaddedCount = countCheck(
  2 ** 24,
  'value',
  ' in lists that are padded to one length. Save each quantity as one array, of links × paths.',
);

/** pandas keys the rows of a data frame by their numbers. */
function asList(node: Node): Node {
  if (!hasFields(node)) return node;
  for (const key in node)
    return /^\d+$/.test(key) && Object.keys(node).every((each) => /^\d+$/.test(each))
      ? Object.values(node)
      : node;
  return node;
}

/** All the nodes of one name in the lists above them. */
interface Level {
  path: NamePath;
  /** They fill the shape, with the last axis running fastest. */
  nodes: readonly Node[];
  shape: readonly number[];
  lists: readonly string[];
  padded: readonly number[];
}

/** MATLAB's jsonencode writes a list of one as its element. */
function intoLists({ path, nodes, shape, lists, padded }: Level): Level {
  const elements = nodes.map((node) => (isList(node) ? node : isVacant(node) ? [] : [node]));
  const longest = elements.reduce((most, { length }) => Math.max(most, length), 0);
  checkPaddedCount(nodes.length * longest);
  const isUneven = elements.some(({ length }) => length > 0 && length < longest);
  return {
    path,
    nodes:
      elements.length === 1
        ? elements[0]
        : range(nodes.length * longest).map((at) => elements[Math.floor(at / longest)][at % longest] ?? null),
    shape: [...shape, longest],
    lists: [...lists, path.at(-1) ?? ''],
    padded: isUneven ? [...padded, shape.length] : padded,
  };
}

class Flattening {
  readonly found: Variables = { arrays: [], tables: [] };
  private readonly wanted: string;

  constructor(wanted: string) {
    this.wanted = wanted;
  }

  add(given: Level): void {
    checkDepth(given.path.length + given.shape.length);
    const level = { ...given, nodes: given.nodes.some(hasFields) ? given.nodes.map(asList) : given.nodes };
    const { path, nodes, shape } = level;
    const [only] = nodes;
    if (shape.length === 0 && only instanceof Leaf) {
      if (only.table) this.found.tables.push({ ...only.table, path });
      if (only.array) this.addArray(level, { ...only.array, padded: [] });
    } else if (shape.length === 0 && isList(only) && this.wanted.startsWith(`${variableName(level)}{`)) {
      this.addElements(path, only, [parseInt(this.wanted.slice(variableName(level).length + 1)) - 1]);
    } else if (nodes.some(isList)) {
      this.add(intoLists(level));
    } else if (nodes.some(hasFields) && nodes.every((node) => hasFields(node) || isVacant(node))) {
      this.addFields(level);
    } else {
      const array = stacked(nodes, shape);
      if (!array && shape.length === 1) this.addElements(path, nodes, range(nodes.length));
      else this.addArray(level, array ?? { ...unreadable(UNLIKE, shape), padded: [] });
    }
  }

  private addFields(level: Level): void {
    const names = new Set<string>();
    for (const node of level.nodes)
      if (hasFields(node)) for (const name in node) checkVariableCount(names.add(name).size);
    checkPaddedCount(names.size * level.nodes.length);
    const fieldOf = (node: Node, name: string): Node =>
      hasFields(node) && Object.hasOwn(node, name) ? node[name] : null;
    for (const name of names)
      this.add({
        ...level,
        path: [...level.path, name],
        nodes: level.nodes.map((node) => fieldOf(node, name)),
      });
  }

  /** Each under a name of its own, such as c{2}. */
  private addElements(path: NamePath, elements: readonly Node[], indices: readonly number[]): void {
    for (const index of indices.filter((each) => each in elements))
      this.add(topLevel([...path.slice(0, -1), `${path.at(-1) ?? ''}{${index + 1}}`], elements[index]));
  }

  private addArray({ path, lists, padded }: Level, array: StoredArray & Pick<NamedArray, 'padded'>): void {
    checkVariableCount(
      this.found.arrays.push({ ...array, path, lists, padded: [...padded, ...array.padded] }),
    );
  }
}

const topLevel = (path: NamePath, node: Node): Level => ({
  path,
  nodes: [node],
  shape: [],
  lists: [],
  padded: [],
});

/** A list whose element is `wanted`, as in c{2}.h, gives that element alone. Any other is stacked. */
export function variablesOf(root: Node, wanted = ''): Variables {
  const flattening = new Flattening(wanted);
  flattening.add(topLevel([], root));
  return flattening.found;
}
