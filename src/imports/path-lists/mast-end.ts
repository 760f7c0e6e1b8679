// Which end of a path list's links is the mast, by a sample of its positions.

import { range } from '../../numerics/scalars.ts';
import { entryCount, numbersOf, offsetOf } from '../../encoding/arrays/stored-array.ts';
import { anyNumberIn } from '../containers/cells.ts';
import { mastAmong, type Points, tripleOf } from '../positions.ts';
import type { MastEnd } from './columns.ts';
import type { PathSource, SourceField } from './sources.ts';

const MOST_SOURCES = 20;
const MOST_POINTS = 2000;

function valuesOf({ table }: PathSource, field?: SourceField): number[] {
  if (field?.array) {
    const { shape } = field.array;
    const { real, strides } = numbersOf(field.array);
    return range(Math.min(MOST_POINTS, entryCount(shape))).map((at) =>
      Number(real[offsetOf(shape, strides, at)]),
    );
  }
  const values: number[] = [];
  if (field)
    table?.scan(
      0,
      0,
      (cells) => values.push(anyNumberIn(cells[field.index] ?? '')?.[0] ?? NaN) >= MOST_POINTS,
      1,
    );
  return values;
}

export function mastEndOf(sources: readonly PathSource[]): MastEnd {
  const pointsOf = (end: 'tx' | 'rx'): Points =>
    sources.slice(0, MOST_SOURCES).flatMap((source) => {
      const [x, y, z] = tripleOf(source.fields, end).map((field) => valuesOf(source, field));
      return z.map((height, point) => [x[point], y[point], height]);
    });
  return mastAmong({ tx: pointsOf('tx'), rx: pointsOf('rx') });
}
