// What a file or a folder holds, told by its bytes and never by the ending of its name.

import QuickLRU from 'quick-lru';
import { cached } from '../numerics/collections.ts';
import { listedBriefly } from '../design/wording.ts';
import { entryCount, isNumeric } from '../encoding/arrays/stored-array.ts';
import { ABSENT, JsonIndex, ROOT } from '../encoding/json-index.ts';
import { quoted } from '../encoding/refusals.ts';
import { areParts, asParts, withPartsJoined } from './containers/complex-parts.ts';
import { NoData } from './containers/known-formats.ts';
import { openTree, openTreeAtOnce, type Source, type ToolKnowledge } from './containers/open.ts';
import { sharedName } from './containers/siblings.ts';
import { hasFields, Leaf, type Node } from './containers/tree.ts';
import {
  describeArray,
  leafName,
  type NamedArray,
  type NamePath,
  variableName,
  type Variables,
  variablesOf,
} from './containers/variables.ts';
import { TOOLS } from './tools/registry.ts';
import { Unsettled } from './doubt.ts';
import { type Heading, namesTwoAngles, readHeadings, unitIn } from './headings.ts';
import { isAngle } from './roles.ts';
import { weightHeadingCount } from './weight-table.ts';

function firstOf<T>(find: (tool: (typeof TOOLS)[number]) => T | undefined): T | undefined {
  for (const tool of TOOLS) {
    const found = find(tool);
    if (found) return found;
  }
}

const TOOL_KNOWLEDGE: ToolKnowledge = {
  knownIn(names) {
    const headings = readHeadings(names);
    return namesTwoAngles(headings) ? headings.filter(({ role }) => role).length : weightHeadingCount(names);
  },
  holdsWeights: (names) => weightHeadingCount(names) > 0 && !namesTwoAngles(readHeadings(names)),
  userColumnIn: (names) =>
    readHeadings(names)
      .flatMap(({ role }, column) => (role === 'rx' || role === 'run' ? column : []))
      .at(0),
  isUnit: (text) => unitIn(text) !== undefined,
  ownFormat: (...file) => firstOf(({ ownFormat }) => ownFormat?.(...file)),
  partsOf: (stem) => firstOf(({ partsOf }) => partsOf?.(stem)),
};

const OUR_KEYS = ['format', 'array', 'beams', 'grouping'];

/** The variables that a reading may use, and in `all` every variable of the file. */
export interface VariableScope extends Variables {
  all: Variables;
  /** Whether the user asked for the variables together, by a pattern such as h_*. */
  areLike?: boolean;
}

/** HDF5 writes /a/b, and MATLAB a(2).b or a{2}.b. */
const dotted = (name: string): string =>
  name
    .replace(/^\//, '')
    .replaceAll('/', '.')
    .replace(/\((\d+)\)(?=\.|$)/g, '{$1}');

/** A grid of numbers is described as the array that it is too. */
export function describeVariables({ arrays, tables }: Variables): string {
  const grids = new Set(arrays.map(variableName));
  const named = tables.map(variableName).filter((name) => !grids.has(name));
  const all = [
    ...named.map((name) => (name ? `the table ${quoted(name)}` : 'a table')),
    ...arrays.map(describeArray),
  ];
  return listedBriefly(all) || 'no variables';
}

/** An opened file. Its numbers are read when a reading needs them. */
export class FileContent {
  readonly kind = 'opened file';
  private readonly root: Node;
  private readonly scopes = new QuickLRU<string | undefined, VariableScope>({ maxSize: 2 });

  constructor(root: Node) {
    this.root = root;
  }

  /** Whether the file is one of our designs or results. */
  get isOurDocument(): boolean {
    const { root } = this;
    return (
      root instanceof JsonIndex &&
      String(root.cellOf(root.fieldOf(ROOT, 'format'))).startsWith('beam-studio/')
    );
  }

  /** Whether the file is JSON with a key of our designs or results, as a design that was typed by hand would be. */
  get resemblesOurDocument(): boolean {
    const { root } = this;
    return root instanceof JsonIndex && OUR_KEYS.some((key) => root.fieldOf(ROOT, key) !== ABSENT);
  }

  /** The JSON in which a set that `simulate` wrote describes itself. Null for any other file. */
  get aboutSet(): string | null {
    const about = hasFields(this.root) ? this.root.about : null;
    const text = about instanceof Leaf && about.array?.kind === 'text' ? about.array.load().real[0] : about;
    return typeof text === 'string' && text.startsWith('{"format":"beam-studio/set"') ? text : null;
  }

  scope(variable?: string): VariableScope {
    return cached(this.scopes, variable, () => {
      if (variable !== undefined) return this.narrowed(variable);
      const all = this.variables();
      return { ...all, all };
    });
  }

  private variables(wanted?: string): Variables {
    const { arrays, tables } = variablesOf(this.root, wanted);
    return { arrays: withPartsJoined(arrays), tables };
  }

  /**
   * The variables that a name selects. The name may leave out the structs above a variable, or begin with the folder
   * that holds the files. Two names with a comma between are a real and an imaginary part.
   */
  private narrowed(variable: string): VariableScope {
    const wanted = dotted(variable);
    const all = wanted.includes('{') ? this.variables(wanted) : this.scope().all;
    const names = variable.split(',').filter((name) => name.includes('*'));
    const like = all.arrays.filter((array) => names.length > 0 && names.includes(sharedName(array)));
    if (like.length > 0) return { arrays: like, tables: [], all, areLike: true };
    const tests = [
      (name: string): boolean => `${name}.`.startsWith(`${wanted}.`),
      (name: string): boolean =>
        `.${name}.`.includes(`.${wanted}.`) ||
        (name !== '' && wanted.endsWith(`.${name}`) && variable.includes('/')),
    ];
    for (const isWanted of tests) {
      const has = (each: { path: NamePath; parted?: readonly string[] }): boolean =>
        [variableName(each), ...(each.parted ?? [])].some((name) => isWanted(dotted(name)));
      const arrays = all.arrays.filter(has);
      const tables = all.tables.filter(has);
      // An array goes before others whose names only begin with its own, as h does before h.5GHz.
      const exact = arrays.filter((array) => variableName(array) === variable);
      if (arrays.length + tables.length > 0)
        return { arrays: exact.length > 0 ? exact : arrays, tables, all };
    }
    const [real, imaginary] = variable
      .split(',')
      .map((name) => all.arrays.find((array) => variableName(array) === name.trim()));
    if (real && imaginary && areParts(real, imaginary))
      return { arrays: [asParts(real, imaginary)], tables: [], all };
    throw new Unsettled(
      `There is no variable ${quoted(variable)}: the file holds ${describeVariables(all)}.`,
      ['variable'],
    );
  }
}

/** Data has an array of several numbers, or else names an angle: one path has only scalars, and numbers may be text. */
function mayHoldData({ arrays }: Variables): boolean {
  const headingsOf = (some: readonly NamedArray[]): Heading[] => readHeadings(some.map(leafName));
  const numeric = arrays.filter(isNumeric);
  return (
    numeric.some(({ shape }) => entryCount(shape) > 1) ||
    headingsOf(numeric).some(({ role }) => isAngle(role)) ||
    headingsOf(arrays).some(({ role }) => role === 'azimuth' || role === 'phi')
  );
}

/** Refuses JSON without data, since programs keep their settings in JSON too. */
function contentOf(root: Node): FileContent {
  const content = new FileContent(root);
  if (root instanceof JsonIndex && !content.resemblesOurDocument && !mayHoldData(content.scope()))
    throw new NoData('JSON without lists of numbers');
  return content;
}

export const openContent = async (source: Source): Promise<FileContent> =>
  contentOf(await openTree(source, TOOL_KNOWLEDGE));

export const contentAtOnce = (source: Source): FileContent =>
  contentOf(openTreeAtOnce(source, TOOL_KNOWLEDGE));
