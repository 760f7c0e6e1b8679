import type { Path } from '../channels/paths.ts';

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
export const twoDecimals = (value: number): string => decimals(value, 2);

export const NONE = 'none';
export const orNone = (figure: number | null): string => (figure === null ? NONE : twoDecimals(figure));

export function pathTable(paths: readonly Path[], digits: number): string {
  const rows = paths.map(({ azimuthDeg, elevationDeg, powerDb, phaseDeg }) =>
    [azimuthDeg, elevationDeg, powerDb, phaseDeg].map((value) => decimals(value, digits)),
  );
  return formatTable(['Azimuth (°)', 'Elevation (°)', 'Power (dB)', 'Phase (°)'], rows);
}
