import type { Design } from '../design/design.ts';

const LONGEST_STEM = 80;

/** Letters, digits and hyphens only, so that no shell or file system reads anything into it. */
export function fileStem(name: string, otherwise: string): string {
  const words = name
    .toLowerCase()
    .replace(/['’]/g, '')
    .match(/[\p{L}\p{N}]+/gu);
  return words?.join('-').slice(0, LONGEST_STEM) ?? otherwise;
}

/** A file name of its own for each design. */
export function designFileNames(designs: readonly Design[]): string[] {
  const stems = designs.map(({ name }) => fileStem(name, 'design'));
  return stems.map((stem, index) =>
    stems.indexOf(stem) < index ? `${stem}_${index + 1}.json` : `${stem}.json`,
  );
}
