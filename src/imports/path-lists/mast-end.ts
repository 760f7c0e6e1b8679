// Which end of a path list's links is the mast, by a sample of its positions.

import { anyNumberIn } from '../containers/cells.ts';
import { mastAmong, MOST_SAMPLED, sampleOf, type Samples, tripleOf } from '../positions.ts';
import type { MastEnd } from './columns.ts';
import type { PathSource, SourceField } from './sources.ts';

const MOST_SOURCES = 20;

function valuesOf({ table }: PathSource, field?: SourceField): number[] {
  if (field?.array) return sampleOf(field.array);
  const values: number[] = [];
  if (field)
    table?.scan(
      0,
      0,
      (cells) => values.push(anyNumberIn(cells[field.index] ?? '')?.[0] ?? NaN) >= MOST_SAMPLED,
      1,
    );
  return values;
}

export function mastEndOf(sources: readonly PathSource[]): MastEnd {
  const samplesOf = (end: 'tx' | 'rx'): Samples =>
    sources
      .slice(0, MOST_SOURCES)
      .map((source) => tripleOf(source.fields, end).map((field) => valuesOf(source, field)));
  return mastAmong({ tx: samplesOf('tx'), rx: samplesOf('rx') });
}
