// What of a path list's file was not used.

import { variableName } from '../containers/variables.ts';
import { unusedNames } from '../accounting.ts';
import type { VariableScope } from '../file-content.ts';
import { readHeading } from '../headings.ts';
import { sceneOf } from './chosen-rows.ts';
import { type FullColumns, hasRowForEachUser, usedFields } from './columns.ts';
import type { PathSource, SourceField } from './sources.ts';

/** `used` has the columns of each port. */
export function unusedIn(
  scope: VariableScope,
  sources: readonly PathSource[],
  used: readonly FullColumns[],
): string[] {
  const [{ fields, table, members }] = sources;
  const indices = used.flatMap(usedFields).map(({ index }) => index);
  const arraysIn = (source: PathSource): PathSource['members'] =>
    indices.flatMap((index) => source.fields[index].array ?? []);
  const usedArrays = arraysIn(sources[0]).map(variableName);
  const numbered = fields.flatMap((field) => field.numbered ?? []);
  // Either the stems or their numbered columns are named, and an array of points stands for its coordinates.
  const isNamed = ({ index, array, numbered: own }: SourceField): boolean =>
    (hasRowForEachUser(used[0]) ? !numbered.includes(index) : !own) &&
    !(
      array &&
      readHeading(array.path.at(-1) ?? '').role === 'points' &&
      (!members.includes(array) || usedArrays.includes(variableName(array)))
    );
  const idle = fields
    .filter((field) => !indices.includes(field.index) && isNamed(field))
    .sort((a, b) => Number(!!a.role) - Number(!!b.role));
  const read = [
    ...sources.flatMap((source) => [...source.members, ...arraysIn(source)]),
    ...sceneOf(scope, sources).members,
  ];
  return unusedNames(scope.all, read, [...idle.map(({ text }) => text), ...(table?.skipped ?? [])]);
}
