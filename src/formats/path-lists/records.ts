import { checkPathCount } from '../limits.ts';
import { type Heading, isAngle, type Role } from './headings.ts';
import { ONLY_LINK, type PathFile, type Row } from './path-file.ts';

export interface PathRecord extends Row {
  /** A cell as it is written, as links may have names. */
  textAt: (column: number) => string;
}

/** Whether a row has any angle. Tools fill their arrays up with rows of NaN. */
export function pathTest(headings: readonly Heading[]): (row: Row) => boolean {
  const angles = headings.flatMap(({ role }, column) => (isAngle(role) ? column : []));
  return ({ values }) => angles.some((column) => !Number.isNaN(values[column]));
}

/** A path to each record, gathered into links and steps by the columns that name them. */
export function fileOfRecords(headings: readonly Heading[], records: Iterable<PathRecord>): PathFile {
  const columnsOf = (...roles: Role[]): number[] =>
    roles
      .map((role) => headings.findIndex((heading) => heading.role === role))
      .filter((column) => column >= 0);
  const [linkColumns, stepColumns] = [columnsOf('tx', 'rx'), columnsOf('step')];
  const isPath = pathTest(headings);
  const stepsByLink = new Map<string, Map<string, Row[]>>();
  let count = 0;
  for (const record of records) {
    const { values, place, textAt } = record;
    const [id, step] = [linkColumns, stepColumns].map((columns) => columns.map(textAt).join());
    // Padding still tells of a link or a step that has no paths.
    if (!isPath(record) && id.replace(',', '') + step === '') continue;
    const steps = stepsByLink.get(id) ?? new Map<string, Row[]>();
    const rows = steps.get(step) ?? [];
    if (isPath(record) || !steps.has(step)) checkPathCount(++count);
    stepsByLink.set(id, steps.set(step, rows));
    if (isPath(record)) rows.push({ values, place });
  }
  const links = [...stepsByLink].map(([id, steps]) => ({ id: id || ONLY_LINK, lists: [...steps.values()] }));
  if (links.length === 0) links.push({ id: ONLY_LINK, lists: [[]] });
  return {
    headings,
    links: links.map(({ id, lists }) => ({ id, steps: lists.length })),
    rows: (link, step) => links[link].lists[step],
    warnings: [],
  };
}
