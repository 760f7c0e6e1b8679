// What the first of a path list's rows show about its columns.

import { anyNumberIn } from '../containers/cells.ts';
import type { TableCell } from '../containers/tree.ts';
import { mastAmong, MOST_SAMPLED, sampleOf, type Samples, tripleOf } from '../positions.ts';
import type { MastEnd } from './columns.ts';
import type { PathSource, SourceField } from './sources.ts';

const MOST_SOURCES = 20;

function cellsOf({ table }: PathSource, field?: SourceField): TableCell[] {
  if (field?.array) return sampleOf(field.array);
  const found: TableCell[] = [];
  if (field) table?.scan(0, 0, (cells) => found.push(cells[field.index] ?? '') >= MOST_SAMPLED, 1);
  return found;
}

export function mastEndOf(sources: readonly PathSource[]): MastEnd {
  const samplesOf = (end: 'tx' | 'rx'): Samples =>
    sources
      .slice(0, MOST_SOURCES)
      .map((source) =>
        tripleOf(source.fields, end).map((field) =>
          cellsOf(source, field).map((cell) => anyNumberIn(cell)?.[0] ?? NaN),
        ),
      );
  return mastAmong({ tx: samplesOf('tx'), rx: samplesOf('rx') });
}

/** A log may give each row a time of its own. */
export function withRowStamps(source: PathSource): PathSource {
  const stampsEachRow = (field: SourceField): boolean => {
    const stamps = source.table && /stamp/i.test(field.text) ? cellsOf(source, field) : [];
    return stamps.length > 1 && new Set(stamps).size === stamps.length;
  };
  const fields = source.fields.map((field) =>
    field.role === 'step' && stampsEachRow(field)
      ? { ...field, role: undefined, stampsEachRow: true }
      : field,
  );
  return { ...source, fields };
}
