/** Right-aligned columns under their headings. */
export function formatTable(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const lines = [headings, ...rows];
  const widths = headings.map((_, column) => Math.max(...lines.map((cells) => cells[column].length)));
  return lines
    .map((cells) => cells.map((cell, column) => cell.padStart(widths[column])).join('  '))
    .join('\n');
}

/** Never "-0.00". */
export const twoDecimals = (value: number): string => Number(value.toFixed(2)).toFixed(2);

export const NONE = 'none';
export const orNone = (figure: number | null): string => (figure === null ? NONE : twoDecimals(figure));
