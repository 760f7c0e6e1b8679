// The rows of one source of paths, or of several in turn.

import { sum } from '../../numerics/scalars.ts';
import { variableName } from '../containers/variables.ts';
import type { Doubt } from '../doubt.ts';
import { checkLinkCount } from '../path-limits.ts';
import type { PathReading } from '../reading.ts';
import { arrayTable } from './array-table.ts';
import { dividesRows, type FullColumns, hasRowForEachUser } from './columns.ts';
import { withRowForEachPath } from './numbered-columns.ts';
import type { SourceRows } from './source-rows.ts';
import type { PathSource } from './sources.ts';

function tableOf(source: PathSource, columns: FullColumns, reading: PathReading): SourceRows {
  const { table } = source;
  if (!table) return arrayTable(source, columns, reading);
  const applies = ({ code }: Doubt): boolean =>
    code !== 'comment-between-rows' || !(dividesRows(columns) || reading.columns?.link);
  const stems = source.fields.flatMap(({ numbered }) => (numbered ? [numbered] : []));
  return {
    ...(hasRowForEachUser(columns) ? withRowForEachPath(table, stems) : table),
    doubts: () => table.remarks.filter(applies),
  };
}

/** What tells each source from the others, as a file's name does in a folder. */
function labelsOf(sources: readonly PathSource[]): string[] {
  const isShared = (name: string, level: number): boolean =>
    sources.every(({ path }) => path[level] === name);
  return sources.map(({ path }) =>
    variableName({ path: path.filter((name, level) => !isShared(name, level)) }),
  );
}

/** Several sources with the same fields, such as a file for each user, give their links in turn. */
export function rowsOfSources(
  sources: readonly PathSource[],
  columns: FullColumns,
  reading: PathReading,
): SourceRows {
  const tables = sources.map((source) => tableOf(source, columns, reading));
  if (tables.length === 1) return tables[0];
  const labels = labelsOf(sources);
  const parts = tables.flatMap((table, index) =>
    table.links.map((link, own) => ({ ...link, table, own, label: labels[index] })),
  );
  checkLinkCount(parts.length);
  const qualifiedId = ({ id, table, label }: (typeof parts)[number]): string =>
    table.links.length > 1 ? `${label},${id}` : label;
  const areDistinct = new Set(parts.map(({ id }) => id)).size === parts.length;

  return {
    links: parts.map((part) => ({ id: areDistinct ? part.id : qualifiedId(part), steps: part.steps })),
    gainAxes: tables[0].gainAxes,
    hasTwoPorts: tables.every(({ hasTwoPorts }) => hasTwoPorts),
    mostRows: sum(tables.map(({ mostRows }) => mostRows)),
    leastRows: sum(tables.map(({ leastRows = 0 }) => leastRows)),
    isPadding: (link) => parts[link].table.isPadding?.(parts[link].own) ?? false,
    scan: (link, ...rest) => parts[link].table.scan(parts[link].own, ...rest),
    placeOf: (link, ...rest) =>
      `${parts[link].label}: ${parts[link].table.placeOf(parts[link].own, ...rest)}`,
    doubts: () => [
      ...new Map(tables.flatMap(({ doubts }) => doubts()).map((doubt) => [doubt.code, doubt])).values(),
    ],
  };
}
