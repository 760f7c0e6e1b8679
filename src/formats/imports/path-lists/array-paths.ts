// Path lists as named arrays in an NPZ or MAT file: a vector each, or links × paths.

import { range } from '../../../numerics/scalars.ts';
import { InputError } from '../../../design/input-error.ts';
import { describeArray, entryCount, linesAlong, type StoredArray } from '../../arrays/stored-array.ts';
import { checkLinkCount } from '../../encoding/limits.ts';
import { type Heading, holdsNumbers, isAngle, namesTwoAngles, readHeading } from './headings.ts';
import type { PathFile } from './path-file.ts';

const squeezed = (array: StoredArray): StoredArray => ({
  ...array,
  shape: array.shape.filter((side) => side !== 1),
});

interface Column {
  heading: Heading;
  at: (link: number, path: number) => number;
}

/** A complex array is the gain, and gives two columns. */
function columnsOf(array: StoredArray): Column[] {
  const { real, imaginary, step } = array.load();
  const axis = array.shape.length - 1;
  const { startOf, stride } = linesAlong(array, axis);
  const column = (heading: Heading, part: ArrayLike<number>): Column => ({
    heading,
    at: (link, path) => part[step * (startOf(link) + path * stride)],
  });
  const text = array.name;
  return imaginary
    ? [
        column({ text: `real(${text})`, role: 'real' }, real),
        column({ text: `imag(${text})`, role: 'imaginary' }, imaginary),
      ]
    : [column(readHeading(text), real)];
}

function isUsed({ name, kind }: StoredArray): boolean {
  const { role } = readHeading(name);
  if (kind === 'complex') return role === 'complex' || role === 'gain' || role === 'amplitude';
  return kind === 'real' && holdsNumbers(role);
}

/** Null if the arrays' names are not those of two angles. */
export function arrayPaths(arrays: readonly StoredArray[]): PathFile | null {
  const used = arrays.filter(isUsed);
  const first = used.find(({ name }) => isAngle(readHeading(name).role));
  if (!first || !namesTwoAngles(used.map(({ name }) => readHeading(name)))) return null;
  const { shape } = squeezed(first);
  const uneven = used.find((array) => String(squeezed(array).shape) !== String(shape));
  if (uneven) {
    throw new InputError(
      `${describeArray(first)} and ${describeArray(uneven)} differ in shape. Save each as links × paths, for one antenna at either end.`,
    );
  }
  const [links, paths] = [
    Math.max(1, entryCount(shape.slice(0, -1))),
    entryCount(shape) && (shape.at(-1) ?? 1),
  ];
  checkLinkCount(links);
  const columns = used.map(squeezed).flatMap(columnsOf);
  return {
    headings: columns.map(({ heading }) => heading),
    links: range(links).map((link) => ({ id: String(link), steps: 1 })),
    *rows(link) {
      for (let path = 0; path < paths; path++)
        yield {
          values: columns.map(({ at }) => at(link, path)),
          place: `Link ${link}, path ${path} (from 0)`,
        };
    },
    warnings: [],
  };
}
