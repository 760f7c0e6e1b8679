// What the tools' own text formats share: lines of numbers, perhaps under a title.

export const cellsOf = (line: string): string[] => line.match(/[^,;\s]+/g) ?? [];

export const isTitle = (line = ''): boolean => /^["“]?\p{L}/u.test(line);

/** The first lines that are neither empty nor comments, after any title. */
export function linesAfterTitle(start: string, most: number): string[] {
  const lines = start
    .split(/[\r\n]+/, most)
    .map((line) => line.trim())
    .filter((line) => line !== '' && !line.startsWith('#'));
  return lines.slice(isTitle(lines[0]) && lines.length > 2 ? 1 : 0);
}
