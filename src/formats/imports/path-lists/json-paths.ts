// Path lists as JSON: a record for each path, as the `paths` command prints them, or a list for each column.

import { range } from '../../../numerics/scalars.ts';
import { InputError } from '../../../design/input-error.ts';
import { isRecord } from '../../encoding/json-file.ts';
import { numbersOfCells } from './cells.ts';
import { namesTwoAngles, readHeading } from './headings.ts';
import type { PathFile } from './path-file.ts';
import { fileOfRecords } from './records.ts';

const cellOf = (value: unknown): string =>
  typeof value === 'string' ? value : JSON.stringify(value ?? null);

function recordsIn(document: unknown): unknown[] {
  const content = isRecord(document) ? (document.paths ?? document) : document;
  if (!isRecord(content)) return Array.isArray(content) ? content : [];
  // MATLAB's jsonencode writes a list of one as a bare number.
  const columns = Object.entries(content)
    .filter(([name]) => readHeading(name).role)
    .map(([name, values]) => ({ name, values: Array.isArray(values) ? (values as unknown[]) : [values] }));
  const uneven = columns.find(({ values }) => values.length !== columns[0].values.length);
  if (uneven && namesTwoAngles(columns.map(({ name }) => readHeading(name))))
    throw new InputError(
      `The lists ${columns[0].name} and ${uneven.name} differ in length. Give each an entry for each path.`,
    );
  return range(columns[0]?.values.length ?? 0).map((index) =>
    Object.fromEntries(columns.map(({ name, values }) => [name, values[index]])),
  );
}

/** Null if the document names no two angles. */
export function jsonPaths(document: unknown): PathFile | null {
  const records = recordsIn(document);
  const names = Object.keys(isRecord(records[0]) ? records[0] : {}).filter((name) => readHeading(name).role);
  const headings = names.map(readHeading);
  if (!namesTwoAngles(headings)) return null;
  return fileOfRecords(
    headings,
    records.map((record, index) => {
      const place = `Path ${index + 1}`;
      const cells = names.map((name) => cellOf(isRecord(record) ? record[name] : record));
      return { values: numbersOfCells(cells, headings, place), place, textAt: (column) => cells[column] };
    }),
  );
}
