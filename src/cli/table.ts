import { range } from '../numerics/scalars.ts';
import type { DelayedPath } from '../channels/paths.ts';
import { printableLine } from './terminal.ts';

type Rows = readonly (readonly string[])[];

/** Right-aligned columns under their headings. */
export function formatTable(headings: readonly string[], rows: Rows): string {
  const lines = [headings, ...rows].map((cells) => cells.map(printableLine));
  const widths = headings.map((_, column) =>
    lines.reduce((widest, cells) => Math.max(widest, cells[column].length), 0),
  );
  return lines
    .map((cells) => cells.map((cell, column) => cell.padStart(widths[column])).join('  '))
    .join('\n');
}

/**
 * A table whose first `labelCount` columns say what each row is. If it is wider than `width`, the labels that all rows
 * share become a caption, and the figures are split into several tables, each of which repeats the other labels.
 */
export function fitTable(headings: readonly string[], rows: Rows, labelCount: number, width: number): string {
  const tableOf = (columns: readonly number[]): string =>
    formatTable(
      columns.map((column) => headings[column]),
      rows.map((cells) => columns.map((column) => cells[column])),
    );
  const fits = (columns: readonly number[]): boolean => tableOf(columns).indexOf('\n') <= width;
  const all = range(headings.length);
  if (fits(all)) return tableOf(all);

  const varied = range(labelCount).filter((column) =>
    rows.some((cells) => cells[column] !== rows[0][column]),
  );
  const caption = range(labelCount)
    .filter((column) => !varied.includes(column))
    .map((column) => printableLine(`${headings[column]}: ${rows[0][column]}`));
  const parts: number[][] = [];
  for (const column of all.slice(labelCount)) {
    const last = parts.at(-1);
    if (last && fits([...last, column])) last.push(column);
    else parts.push([...varied, column]);
  }
  return [caption.join('\n'), ...parts.map(tableOf)].filter(Boolean).join('\n\n');
}

/** Never "-0.00". */
const decimals = (value: number, digits: number): string => Number(value.toFixed(digits)).toFixed(digits);
const twoDecimals = (value: number): string => decimals(value, 2);

export const NO_VALUE = 'none';
export const orNone = (figure: number | null): string => (figure === null ? NO_VALUE : twoDecimals(figure));

const PATH_HEADINGS = ['Azimuth (°)', 'Elevation (°)', 'Power (dB)', 'Phase (°)'];
const DELAY_HEADING = 'Delay (ns)';

/** Line by line, as a site has millions. No figure but a delay is wider than its heading. */
export function* pathLines(
  paths: Iterable<DelayedPath>,
  digits: number,
  hasDelays = false,
): Generator<string, void> {
  const headings = hasDelays ? [...PATH_HEADINGS, DELAY_HEADING] : PATH_HEADINGS;
  yield headings.join('  ');
  for (const { azimuthDeg, elevationDeg, powerDb, phaseDeg, delayNs } of paths) {
    const figures = [azimuthDeg, elevationDeg, powerDb, phaseDeg, delayNs];
    const cellOf = (figure?: number): string => (figure === undefined ? NO_VALUE : decimals(figure, digits));
    yield headings.map(({ length }, column) => cellOf(figures[column]).padStart(length)).join('  ');
  }
}
