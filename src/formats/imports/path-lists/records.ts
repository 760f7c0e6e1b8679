import { checkPathCount } from '../../encoding/limits.ts';
import type { ImportWarning } from '../reading.ts';
import { numberIn } from './cells.ts';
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

/** Numbers rise, and names stay in the order in which they come. */
function inOrder(names: readonly string[]): string[] {
  const numbered = names.map((name) => ({ name, number: numberIn(name) ?? NaN }));
  if (numbered.some(({ number }) => Number.isNaN(number))) return [...names];
  return numbered.sort((a, b) => a.number - b.number).map(({ name }) => name);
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
  const warnings: ImportWarning[] = [];
  const above: (string | undefined)[] = [];
  const nameAt = ({ textAt, place }: PathRecord, column: number): string => {
    if (textAt(column) !== '') return (above[column] = textAt(column));
    const message = `${place} leaves a link or a step blank, as merged cells do, so such rows take it from above.`;
    if (above[column] !== undefined) warnings[0] ??= { code: 'filled-down', message };
    return above[column] ?? '';
  };
  let count = 0;
  for (const record of records) {
    const { values, place, textAt } = record;
    // Padding still tells of a link or a step that has no paths.
    if (!isPath(record) && [...linkColumns, ...stepColumns].every((column) => textAt(column) === ''))
      continue;
    const [id, step] = [linkColumns, stepColumns].map((columns) =>
      columns.map((column) => nameAt(record, column)).join(),
    );
    const steps = stepsByLink.get(id) ?? new Map<string, Row[]>();
    const rows = steps.get(step) ?? [];
    if (isPath(record) || !steps.has(step)) checkPathCount(++count);
    stepsByLink.set(id, steps.set(step, rows));
    if (isPath(record)) rows.push({ values, place });
  }
  if (stepsByLink.size === 0) stepsByLink.set('', new Map([['', []]]));

  const links = [...stepsByLink];
  const stepNames = inOrder([...new Set(links.flatMap(([, steps]) => [...steps.keys()]))]);
  const indices = new Map(stepNames.map((name, index) => [name, index]));
  return {
    headings,
    links: links.map(([id, steps]) => ({
      id: id || ONLY_LINK,
      steps: stepNames.length,
      listedSteps: [...steps.keys()].map((name) => indices.get(name) ?? 0).sort((a, b) => a - b),
    })),
    stepNames,
    rows: (link, step) => links[link][1].get(stepNames[step]) ?? [],
    warnings,
  };
}
