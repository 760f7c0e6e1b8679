// A container's tree as a flat list of named arrays and tables.

import { range } from '../../numerics/scalars.ts';
import { type StoredArray, unreadable } from '../../encoding/arrays/stored-array.ts';
import { JsonIndex, ROOT } from '../../encoding/json-index.ts';
import { checkDepth, checkVariableCount, countCheck } from '../../encoding/limits.ts';
import { quoted } from '../../encoding/refusals.ts';
import { JsonWalker } from './json-data.ts';
import { UNLIKE } from './known-formats.ts';
import { Leaf, type Node, type Table } from './tree.ts';
import { type NodeKind, type Nodes, TREE_WALKER, type Walker } from './walker.ts';

/** The names from the top of the file down. Empty for a file of one array or table. */
export type NamePath = readonly string[];

export interface NamedArray extends StoredArray {
  path: NamePath;
  /** The name of each list that gave one of the first axes. */
  lists: readonly string[];
  /** The axes along which some of those lists' elements were shorter than others. */
  padded: readonly number[];
  /** Whether it is a field of structs in a matrix of cells, some of which hold no struct. */
  lacksStructs?: boolean;
  /** The names of the real and the imaginary part, if those were saved apart. */
  parted?: readonly string[];
  /** The similar arrays that were joined along the first axis, if the file holds them apart. */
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

/** The last name of the path, as "h" of "scene.h". */
export const leafName = ({ path }: { path: NamePath }): string => path.at(-1) ?? '';

/** "“h” (4608 × 12, complex)" */
export const describeArray = (array: NamedArray): string =>
  `${array.path.length > 0 ? quoted(variableName(array)) : 'the array'} (${array.shape.join(' × ') || 1}, ${array.kind})`;

const PADDED = ' in lists that are padded to one length. Save each quantity as one array, of links × paths.';
const checkPaddedCount = countCheck(2 ** 24, 'value', PADDED);
const checkPaddedTotal = countCheck(2 ** 27, 'value', PADDED);

/** All the nodes of one name in the lists above them. */
interface Level<N> {
  walker: Walker<N>;
  path: NamePath;
  /** The nodes fill the shape, with the last axis running fastest. */
  nodes: Nodes<N>;
  shape: readonly number[];
  lists: readonly string[];
  padded: readonly number[];
  lacksStructs?: boolean;
}

function topLevel<N>(walker: Walker<N>, path: NamePath, node: N): Level<N> {
  const nodes = walker.vacancies(1);
  nodes[0] = node;
  return { walker, path, nodes, shape: [], lists: [], padded: [] };
}

/**
 * Goes one level down, into the nodes' items. A plain value counts as a list of one, as MATLAB's jsonencode writes it.
 */
function intoLists<N>({ walker, path, nodes, shape, lists, padded }: Level<N>): Level<N> {
  let shortest = Infinity;
  let longest = 0;
  for (let at = 0; at < nodes.length; at++) {
    const kind = walker.kindOf(nodes[at]);
    const length = kind === 'list' ? walker.lengthOf(nodes[at]) : Number(kind !== 'vacant');
    if (length > 0) shortest = Math.min(shortest, length);
    longest = Math.max(longest, length);
  }
  checkPaddedCount(nodes.length * longest);
  const items = walker.vacancies(nodes.length * longest);
  for (let at = 0; at < nodes.length; at++) {
    const kind = walker.kindOf(nodes[at]);
    if (kind === 'list') walker.putItems(nodes[at], items, at * longest);
    else if (kind !== 'vacant') items[at * longest] = nodes[at];
  }
  return {
    walker,
    path,
    nodes: items,
    shape: [...shape, longest],
    lists: [...lists, path.at(-1) ?? ''],
    padded: shortest < longest ? [...padded, shape.length] : padded,
  };
}

function intoFields<N>(level: Level<N>): Level<N>[] {
  const { walker, path, nodes } = level;
  const fields = new Map<string, Nodes<N>>();
  let at = 0;
  const put = (name: string, field: N): void => {
    let column = fields.get(name);
    if (!column) {
      checkVariableCount(fields.size + 1);
      checkPaddedCount((fields.size + 1) * nodes.length);
      column = walker.vacancies(nodes.length);
      fields.set(name, column);
    }
    column[at] = field;
  };
  for (; at < nodes.length; at++) if (walker.kindOf(nodes[at]) === 'fields') walker.eachField(nodes[at], put);
  return [...fields].map(([name, column]) => ({ ...level, path: [...path, name], nodes: column }));
}

/** One JSON file, or several that are numbered in a folder, are walked on from their roots. */
function intoJson<N>({ nodes, ...level }: Level<N>): Level<number> | undefined {
  if (!(nodes[0] instanceof JsonIndex)) return;
  const files = Array.from<unknown>(nodes);
  if (!files.every((file) => file instanceof JsonIndex)) return;
  const json = files.length > 1 ? JsonIndex.listOf(files) : files[0];
  const walker = new JsonWalker(json);
  const roots = files.length > 1 ? json.itemsOf(ROOT) : Int32Array.of(ROOT);
  return { ...level, walker, nodes: roots.map((root) => walker.dataIn(root)) };
}

class Flattening {
  readonly found: Variables = { arrays: [], tables: [] };
  private readonly wanted: string;
  private nodeCount = 0;

  constructor(wanted: string) {
    this.wanted = wanted;
  }

  add<N>(level: Level<N>): void {
    const json = intoJson(level);
    if (json) return this.add(json);
    const { walker, path, nodes, shape } = level;
    checkDepth(path.length + shape.length);
    this.nodeCount += nodes.length;
    checkPaddedTotal(this.nodeCount);
    const has = (kind: NodeKind): boolean => nodes.some((node) => walker.kindOf(node) === kind);
    const only = nodes[0];
    if (shape.length === 0 && only instanceof Leaf) {
      if (only.table) this.found.tables.push({ ...only.table, path });
      if (only.array) this.addArray(level, { ...only.array, padded: [] });
    } else if (has('list')) {
      const items = intoLists(level);
      const name = `${variableName(level)}{`;
      if (shape.length > 0 || !this.wanted.startsWith(name)) this.add(items);
      else this.addElements(items, [parseInt(this.wanted.slice(name.length)) - 1]);
    } else if (!has('value') && has('fields')) {
      const lacksStructs = shape.length === 2 && level.padded.length === 0 && has('vacant');
      for (const field of intoFields({ ...level, lacksStructs })) this.add(field);
    } else {
      const array = walker.stacked(nodes, shape);
      if (!array && shape.length === 1) this.addElements(level, range(nodes.length));
      else this.addArray(level, array ?? { ...unreadable(UNLIKE, shape), padded: [] });
    }
  }

  /** Adds each element as a variable of its own, under a name such as c{2}. */
  private addElements<N>({ walker, path, nodes }: Level<N>, indices: readonly number[]): void {
    for (const index of indices.filter((each) => each in nodes))
      this.add(topLevel(walker, [...path.slice(0, -1), `${path.at(-1) ?? ''}{${index + 1}}`], nodes[index]));
  }

  private addArray<N>(
    { path, lists, padded, lacksStructs }: Level<N>,
    array: StoredArray & Pick<NamedArray, 'padded'>,
  ): void {
    this.found.arrays.push({ ...array, path, lists, lacksStructs, padded: [...padded, ...array.padded] });
    checkVariableCount(this.found.arrays.length);
  }
}

/** Lists are stacked into arrays. If `wanted` names an element, as in c{2}.h, that list gives this element alone. */
export function variablesOf(root: Node, wanted = ''): Variables {
  const flattening = new Flattening(wanted);
  flattening.add(topLevel(TREE_WALKER, [], root));
  return flattening.found;
}
