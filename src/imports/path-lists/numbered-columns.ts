// A table with a row for each user, whose paths stand side by side in numbered columns, as in 1_phase or delay_1.

import { cached } from '../../numerics/collections.ts';
import { range, sum } from '../../numerics/scalars.ts';
import type { Table, TableCell } from '../containers/tree.ts';

/** The name that numbered columns share. */
interface Stem {
  name: string;
  /** For each path, the index of its column, or −1. */
  columns: number[];
}

/** What stands before a name's first number or its last, the number, and what follows. */
const NUMBERINGS = [/^(\D*)(\d+)(.*)$/, /^(.*?)(\d+)(\D*)$/];

function stemsBy(numbering: RegExp, names: readonly string[]): Stem[] {
  const byStem = new Map<string, Map<number, number>>();
  names.forEach((name, column) => {
    const [, before, number, after] = numbering.exec(name) ?? [];
    if (number === undefined) return;
    const head = /\p{L}/u.test(after) ? before.replace(/^(path|ray|mpc)[ _.-]*$/i, '') : before;
    const stem = (head.replace(/[ _.#([-]+$/, '') + after.replace(/^[)\]]/, '')).replace(/^[ _.-]+/, '');
    if (stem !== '') cached(byStem, stem, () => new Map()).set(Number(number), column);
  });
  const shared = [...byStem].filter(([, columns]) => columns.size > 1);
  const numbers = [...new Set(shared.flatMap(([, columns]) => [...columns.keys()]))].sort((a, b) => a - b);
  return shared.map(([name, columns]) => ({
    name,
    columns: numbers.map((number) => columns.get(number) ?? -1),
  }));
}

/**
 * Numbers the names that repeat, whether exactly or with pandas' suffixes .1 and .2. Every other name becomes empty.
 */
export function numberedRepeats(names: readonly string[]): string[] {
  const bases = names.map((name) => name.replace(/\.\d+$/, ''));
  return bases.map((base, column) =>
    bases.indexOf(base) === bases.lastIndexOf(base)
      ? ''
      : `${bases.slice(0, column).filter((each) => each === base).length}_${base}`,
  );
}

/** A name such as 1_angle2 has two numbers. The paths' is the one that explains the most columns with the fewest stems. */
export function stemsOf(names: readonly string[]): Stem[] {
  const explained = (stems: Stem[]): number =>
    sum(stems.map(({ columns }) => columns.filter((column) => column >= 0).length));
  const [stems] = NUMBERINGS.map((numbering) => stemsBy(numbering, names)).sort(
    (a, b) => explained(b) - explained(a) || a.length - b.length,
  );
  return stems.length > 1 ? stems : [];
}

/** The table with a row for each path. The stems' cells follow those of its own columns. */
export function withRowForEachPath(table: Table, stems: readonly (readonly number[])[]): Table {
  const width = table.columns.length;
  const paths = range(stems[0].length);
  return {
    ...table,
    mostRows: table.mostRows * paths.length,
    leastRows: 0,
    scan(link, step, visit) {
      const visitUser = (own: readonly TableCell[], row: number): boolean => {
        const cells = range(width).map((column) => own[column] ?? '');
        return paths.some((path) => {
          stems.forEach((columns, stem) => (cells[width + stem] = own[columns[path]] ?? ''));
          return visit(cells, row);
        });
      };
      table.scan(link, step, visitUser, 1);
    },
  };
}
