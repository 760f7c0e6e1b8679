import type { DelayedPath } from '../channels/paths.ts';

/** Right-aligned columns under their headings. */
export function formatTable(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const lines = [headings, ...rows];
  const widths = headings.map((_, column) =>
    lines.reduce((widest, cells) => Math.max(widest, cells[column].length), 0),
  );
  return lines
    .map((cells) => cells.map((cell, column) => cell.padStart(widths[column])).join('  '))
    .join('\n');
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
