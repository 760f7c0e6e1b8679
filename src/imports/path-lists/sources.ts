// The places in a file that may be path lists: its tables, and the arrays of each struct or group.

import { range } from '../../numerics/scalars.ts';
import { entryCount, isNumeric, longAxes, sliceOf, withoutAxis } from '../../encoding/arrays/stored-array.ts';
import type { TableColumn } from '../containers/tree.ts';
import {
  type NamedArray,
  type NamedTable,
  type NamePath,
  variableName,
  type Variables,
} from '../containers/variables.ts';
import { type Heading, namesSide, namesTwoAngles, readHeading, readHeadings } from '../headings.ts';
import { isAngle } from '../roles.ts';
import { TOOLS } from '../tools/registry.ts';
import { withCompanions } from './companions.ts';

/** A table's column, or an array. */
export interface SourceField extends Heading, Omit<TableColumn, 'name'> {
  index: number;
  array?: NamedArray;
  /** Where it counts each link's paths: how many of those counts are 0. */
  rowlessLinks?: number;
}

export interface PathSource {
  path: NamePath;
  fields: SourceField[];
  /** Otherwise each field has its array. */
  table?: NamedTable;
  /** The variables that it is made of. */
  members: readonly { path: NamePath }[];
}

export const isKnown = ({ fields }: PathSource): boolean => namesTwoAngles(fields);

/** More columns than these make a matrix, and no table. */
const MOST_BARE_COLUMNS = 32;

const numbered = (column: number): string => `column ${column + 1}`;

function tableSource(table: NamedTable): PathSource {
  const headings = readHeadings(table.columns.map(({ name }, column) => name || numbered(column)));
  const fields = headings.map((heading, index) => ({
    ...heading,
    index,
    isComplex: table.columns[index].isComplex,
  }));
  return { path: table.path, fields, table, members: [table] };
}

type Named = readonly [name: string, array: NamedArray];

function arraySource(path: NamePath, named: readonly Named[], members: readonly NamedArray[]): PathSource {
  const headings = readHeadings(named.map(([name]) => name));
  // Only numbers can have a role, apart from text that may hold them or name a link.
  const headed = named.map(([, array], index) => ({
    ...headings[index],
    ...(!isNumeric(array) && array.kind !== 'text' && { role: undefined }),
    array,
  }));
  const fields = withCompanions(headed).map((field, index) => ({
    ...field,
    index,
    isComplex: field.array.kind === 'complex',
  }));
  return { path, members, fields };
}

const lineOf = (array: NamedArray, axis: number, index: number): NamedArray => ({
  ...withoutAxis(sliceOf(array, axis, index), axis),
  lists: array.lists.toSpliced(axis, 1),
});

/** A direction that is saved as a pair gives two fields, named as MATLAB's writetable names them. */
function fieldsOf(array: NamedArray, group: NamePath, siblings: readonly NamedArray[]): Named[] {
  const name = array.path.slice(group.length).join('.') || (array.parted ? 'a' : variableName(array));
  const isPair =
    array.kind === 'real' && readHeading(`${name}_2`).tool !== undefined && !readHeading(name).role;
  const pairs = isPair ? longAxes(array.shape).filter((axis) => array.shape[axis] === 2) : [];
  // Of two paths, MATLAB puts each in a column, unless the other quantities have one in each row.
  const isByColumn =
    array.isMatlab && !(pairs.length > 1 && siblings.some(({ shape }) => String(shape) === '2,1'));
  const axis = (isByColumn ? pairs.find((each) => each >= array.lists.length) : undefined) ?? pairs.at(-1);
  return axis === undefined
    ? [[name, array]]
    : [0, 1].map((index) => [`${name}_${index + 1}`, lineOf(array, axis, index)]);
}

/** In {aoa: {az, el}, power}, the angles belong to the level above. */
const groupOf = ({ path }: NamedArray): NamePath => path.slice(0, namesSide(path.at(-2) ?? '') ? -2 : -1);

const isWithin = (group: NamePath, path: NamePath): boolean =>
  group.every((name, level) => path[level] === name);

function groupSources(arrays: readonly NamedArray[]): PathSource[] {
  const groups = new Map<string, NamedArray[]>();
  for (const array of arrays) {
    const key = JSON.stringify(groupOf(array));
    if (!groups.get(key)?.push(array)) groups.set(key, [array]);
  }
  return [...groups.values()].map((own) => {
    const path = groupOf(own[0]);
    // Parts named real and imag alone are joined under the group's own name.
    const members = [
      ...own,
      ...(path.length > 0 ? (groups.get(JSON.stringify(path.slice(0, -1))) ?? []) : []).filter(
        (array) => array.parted && isWithin(path, array.path),
      ),
    ];
    return arraySource(
      path,
      members.flatMap((array) => fieldsOf(array, path, members)),
      members,
    );
  });
}

/** A matrix of real numbers, with a row for each path. */
function bareSource(array: NamedArray): PathSource[] {
  const [, columns] = array.shape;
  if (array.kind !== 'real' || array.shape.length !== 2 || columns < 2 || columns > MOST_BARE_COLUMNS)
    return [];
  const [, names = []] =
    TOOLS.flatMap(({ bareTables = {} }) => Object.entries(bareTables)).find(
      ([name, { length }]) => name === array.path.at(-1) && length === columns,
    ) ?? [];
  return [
    arraySource(
      array.path,
      range(columns).map((column) => [names[column] ?? numbered(column), lineOf(array, 1, column)]),
      [array],
    ),
  ];
}

function hasLikeArrays({ fields }: PathSource): boolean {
  const sizes = fields.flatMap(({ array }) =>
    array?.kind === 'real' && entryCount(array.shape) > 1 ? entryCount(array.shape) : [],
  );
  return new Set(sizes).size < sizes.length;
}

/** Those whose names say so come first. The others need the user to name their columns. */
export function pathSourcesIn({ arrays, tables }: Variables): PathSource[] {
  const tabled = new Set(tables.map(variableName));
  const all = [
    ...tables.filter(({ columns }) => columns.length > 1).map(tableSource),
    ...groupSources(arrays).filter(
      (source) => source.fields.some(({ role }) => isAngle(role)) || hasLikeArrays(source),
    ),
    ...arrays.filter((array) => !tabled.has(variableName(array))).flatMap(bareSource),
  ];
  return [...all.filter(isKnown), ...all.filter((source) => !isKnown(source))];
}
