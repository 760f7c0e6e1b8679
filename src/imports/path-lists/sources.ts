// The places in a file that may be path lists: its tables, and the arrays of each struct or group.

import { shallowEqual } from 'fast-equals';
import { range } from '../../numerics/scalars.ts';
import { cached } from '../../numerics/collections.ts';
import { axesOfLength, entryCount, isNumeric } from '../../encoding/arrays/stored-array.ts';
import type { TableCell, TableColumn } from '../containers/tree.ts';
import {
  leafName,
  type NamedArray,
  type NamedTable,
  type NamePath,
  variableName,
} from '../containers/variables.ts';
import { indexed } from '../axes.ts';
import type { VariableScope } from '../file-content.ts';
import {
  type Heading,
  headingOf,
  namesSide,
  namesTwoAngles,
  readHeading,
  readHeadings,
} from '../headings.ts';
import { coordinatesAround, MOST_SAMPLED, firstValuesOf } from '../positions.ts';
import { isAngle, isCoordinate, isGain } from '../roles.ts';
import { TOOLS } from '../tools/registry.ts';
import { numberedRepeats, stemsOf } from './numbered-columns.ts';
import { type HeadedArray, withPathCounts } from './path-counts.ts';

/** A table's column, or an array. */
export interface SourceField extends Heading, Omit<TableColumn, 'name'> {
  index: number;
  array?: NamedArray;
  /** If the field counts each link's paths: how many of those counts are 0. */
  rowlessLinks?: number;
  /** It tells the links apart, but its values would make poor names for them. */
  isNameless?: boolean;
  /** The field is a time stamp that differs in every row, and so is not taken for the step. */
  stampsEachRow?: boolean;
  /** If the field is the name that numbered columns share: the index of each path's column. */
  numbered?: readonly number[];
}

export interface PathSource {
  path: NamePath;
  fields: SourceField[];
  /** The table, if the source is one. Otherwise each field has its own array. */
  table?: NamedTable;
  /** The variables that it is made of. */
  members: readonly { path: NamePath }[];
}

export const isKnown = ({ fields }: PathSource): boolean => namesTwoAngles(fields);

/** More columns than these make a matrix, and no table. */
const MOST_BARE_COLUMNS = 32;

const columnName = (column: number): string => `column ${column + 1}`;

/** Some of a field's cells, from its start. */
export function firstCells({ table }: PathSource, field?: SourceField): TableCell[] {
  if (!field) return [];
  if (field.array) return firstValuesOf(field.array);
  const found: TableCell[] = [];
  const keep = (cells: readonly TableCell[]): boolean => {
    found.push(cells[field.index] ?? '');
    return found.length >= MOST_SAMPLED;
  };
  table?.scan(0, 0, keep, 1);
  return found;
}

/** A log may give each row a time stamp of its own. Such a column is not taken for the step. */
function withRowStamps(source: PathSource): PathSource {
  const stampsEachRow = (field: SourceField): boolean => {
    const stamps = source.table && /stamp/i.test(field.text) ? firstCells(source, field) : [];
    return stamps.length > 1 && new Set(stamps).size === stamps.length;
  };
  const fields = source.fields.map((field) =>
    field.role === 'step' && stampsEachRow(field)
      ? { ...field, role: undefined, stampsEachRow: true }
      : field,
  );
  return { ...source, fields };
}

/**
 * A table's fields. Unless its own columns are the angles, the names that its numbered columns share are fields too.
 */
function tableSource(table: NamedTable, tracerName?: string): PathSource {
  const names = table.columns.map(({ name }, column) => name || columnName(column));
  const own = readHeadings(names, tracerName).map((heading, column) => ({
    ...heading,
    isComplex: table.columns[column].isComplex,
  }));
  const stemsIn = (numbered: readonly string[]): Omit<SourceField, 'index'>[] => {
    const stems = stemsOf(numbered);
    return readHeadings(stems.map(({ name }) => name)).map((heading, stem) => ({
      ...heading,
      isLoose: heading.tool?.hasMisleadingNames,
      numbered: stems[stem].columns,
      isComplex: stems[stem].columns.some((column) => own[column]?.isComplex),
    }));
  };
  const given = table.columns.map(({ name }) => name);
  // Angles alone may repeat for the two ends of one path.
  const repeated = stemsIn(numberedRepeats(given));
  const hasRepeats = namesTwoAngles(repeated) && repeated.some(({ role }) => isGain(role));
  if (hasRepeats)
    for (const column of repeated.flatMap(({ numbered = [] }) => numbered))
      own[column] &&= { ...own[column], role: undefined };
  const shared = hasRepeats ? repeated : namesTwoAngles(own) ? [] : stemsIn(given);
  const fields = [...own, ...shared].map((field, index) => ({ ...field, index }));
  return { path: table.path, fields, table, members: [table] };
}

type Named = readonly [name: string, array: NamedArray];

function headed(named: readonly Named[], tracerName?: string): HeadedArray[] {
  const headings = readHeadings(
    named.map(([name]) => name),
    tracerName,
  );
  // Only numbers can have a role, apart from text that may hold them or name a link.
  return named.map(([, array], index) => ({
    ...headings[index],
    ...(!isNumeric(array) && array.kind !== 'text' && { role: undefined }),
    array,
  }));
}

function arraySource(
  path: NamePath,
  arrays: readonly HeadedArray[],
  members: readonly NamedArray[],
): PathSource {
  const fields = withPathCounts(arrays).map((field, index) => ({
    ...field,
    index,
    isComplex: field.array.kind === 'complex',
  }));
  return { path, members, fields };
}

/** A direction that is saved as a pair gives two fields, named as MATLAB's writetable names them. */
function fieldsOf(array: NamedArray, group: NamePath, siblings: readonly NamedArray[]): Named[] {
  const name = array.path.slice(group.length).join('.') || (array.parted ? 'a' : variableName(array));
  const isPair =
    array.kind === 'real' && readHeading(`${name}_2`).tool !== undefined && !readHeading(name).role;
  const pairs = isPair ? axesOfLength(array.shape, 2) : [];
  // Of two paths, MATLAB puts each in a column, unless the other quantities have one in each row.
  const isByColumn =
    array.isMatlab && !(pairs.length > 1 && siblings.some(({ shape }) => shallowEqual(shape, [2, 1])));
  const axis = (isByColumn ? pairs.find((each) => each >= array.lists.length) : undefined) ?? pairs.at(-1);
  return axis === undefined
    ? [[name, array]]
    : [0, 1].map((index) => [`${name}_${index + 1}`, indexed(array, axis, index)]);
}

/** In {aoa: {az, el}, power}, the angles belong to the level above. */
const groupOf = ({ path }: NamedArray): NamePath => path.slice(0, namesSide(path.at(-2) ?? '') ? -2 : -1);

const isWithin = (group: NamePath, path: NamePath): boolean =>
  group.every((name, level) => path[level] === name);

function groupSources({ arrays, all }: VariableScope, tracerName?: string): PathSource[] {
  const groups = new Map<string, NamedArray[]>();
  for (const array of arrays) cached(groups, JSON.stringify(groupOf(array)), () => []).push(array);
  const coordinatesFor = coordinatesAround(all.arrays);
  return [...groups.values()].map((own) => {
    const path = groupOf(own[0]);
    // Parts named real and imag alone are joined under the group's own name.
    const members = [
      ...own,
      ...(path.length > 0 ? (groups.get(JSON.stringify(path.slice(0, -1))) ?? []) : []).filter(
        (array) => array.parted && isWithin(path, array.path),
      ),
    ];
    const fields = headed(
      members.flatMap((array) => fieldsOf(array, path, members)),
      tracerName,
    );
    const angle = fields.find(({ role }) => isAngle(role));
    // The coordinates come after the group's own arrays, so that those keep their numbers.
    const coordinates = coordinatesFor(path, angle?.tool).filter(({ array }) => !members.includes(array));
    return arraySource(path, [...fields, ...coordinates], members);
  });
}

/** An array of real numbers whose last axis holds the figures of a path. */
function bareSource(array: NamedArray): PathSource[] {
  const axis = array.shape.length - 1;
  const width = array.shape[axis];
  const isPoints = headingOf(array).role === 'points';
  if (array.kind !== 'real' || axis < 1 || width < 2 || width > MOST_BARE_COLUMNS || isPoints) return [];
  const { headings = [] } =
    TOOLS.flatMap(({ bareTables = {} }) => Object.entries(bareTables)).find(
      ([name, { widths }]) => name === leafName(array) && widths.includes(width),
    )?.[1] ?? {};
  const columns = range(width).map((column): Named => [
    headings[column] ?? columnName(column),
    indexed(array, axis, column),
  ]);
  return [arraySource(array.path, headed(columns), [array])];
}

function hasLikeArrays({ fields }: PathSource): boolean {
  const sizes = fields.flatMap(({ array, role }) =>
    array?.kind === 'real' && entryCount(array.shape) > 1 && !isCoordinate(role) && role !== 'points'
      ? entryCount(array.shape)
      : [],
  );
  return new Set(sizes).size < sizes.length;
}

/**
 * Every possible path list. Those whose names show two angles come first, and the others need the user to name their
 * columns.
 */
export function pathSourcesIn(scope: VariableScope, tracerName?: string): PathSource[] {
  const { arrays, tables } = scope;
  const tabled = new Set(tables.map(variableName));
  const all = [
    ...tables
      .filter(({ columns }) => columns.length > 1)
      .map((table) => withRowStamps(tableSource(table, tracerName))),
    ...groupSources(scope, tracerName).filter(
      (source) => source.fields.some(({ role }) => isAngle(role)) || hasLikeArrays(source),
    ),
    ...arrays.filter((array) => !tabled.has(variableName(array))).flatMap(bareSource),
  ];
  return [...all.filter(isKnown), ...all.filter((source) => !isKnown(source))];
}
