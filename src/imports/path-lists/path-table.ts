// A path list as rows, whatever container it came from.

import type { Table } from '../containers/tree.ts';
import { nameOf } from '../containers/variables.ts';
import { checkLinkCount } from '../../encoding/limits.ts';
import type { Doubt } from '../doubt.ts';
import type { PathReading } from '../reading.ts';
import type { NamedAxes } from '../stated-axes.ts';
import { arrayTable } from './array-table.ts';
import { dividesRows, type FullColumns } from './columns.ts';
import type { PathSource } from './sources.ts';

/** Its cells are in the order of the source's fields. */
export interface PathTable extends Omit<Table, 'columns' | 'remarks'> {
  /** Good once the rows have been scanned. */
  doubts: () => readonly Doubt[];
  /** Of arrays, whose links also go by their place, from 0. */
  axes?: NamedAxes;
  /** The labels of the gain's axes, where a tool's layout gives them. */
  gainAxes?: readonly string[];
  /** The transmitter's number, where the links' ids leave out the only one. */
  onlyTransmitter?: string;
  /** A field that was to be used, but does not fit the others. */
  misfit?: number;
}

function tableOf(source: PathSource, columns: FullColumns, reading: PathReading): PathTable {
  const { table } = source;
  if (!table) return arrayTable(source, columns, reading);
  const applies = ({ code }: Doubt): boolean =>
    code !== 'comment-between-rows' || !(dividesRows(columns) || reading.columns?.link);
  return { ...table, doubts: () => table.remarks.filter(applies) };
}

/** What tells each source from the others, as a file's name does in a folder. */
function labelsOf(sources: readonly PathSource[]): string[] {
  const isShared = (name: string, level: number): boolean =>
    sources.every(({ path }) => path[level] === name);
  return sources.map(({ path }) => nameOf({ path: path.filter((name, level) => !isShared(name, level)) }));
}

/** Several sources with the same fields, such as a file for each user, give their links in turn. */
export function pathTableOf(
  sources: readonly PathSource[],
  columns: FullColumns,
  reading: PathReading,
): PathTable {
  const tables = sources.map((source) => tableOf(source, columns, reading));
  if (tables.length === 1) return tables[0];
  const labels = labelsOf(sources);
  const parts = tables.flatMap((table, index) =>
    table.links.map((link, own) => ({ ...link, table, own, label: labels[index] })),
  );
  checkLinkCount(parts.length);
  const areDistinct = new Set(parts.map(({ id }) => id)).size === parts.length;
  const total = (count: (table: PathTable) => number): number =>
    tables.reduce((sum, table) => sum + count(table), 0);
  return {
    links: parts.map(({ id, steps, table, label }) => ({
      id: areDistinct ? id : table.links.length > 1 ? `${label},${id}` : label,
      steps,
    })),
    gainAxes: tables[0].gainAxes,
    mostRows: total(({ mostRows }) => mostRows),
    leastRows: total(({ leastRows = 0 }) => leastRows),
    scan: (link, ...rest) => parts[link].table.scan(parts[link].own, ...rest),
    placeOf: (link, ...rest) =>
      `${parts[link].label}: ${parts[link].table.placeOf(parts[link].own, ...rest)}`,
    doubts: () => [
      ...new Map(tables.flatMap(({ doubts }) => doubts()).map((doubt) => [doubt.code, doubt])).values(),
    ],
  };
}
