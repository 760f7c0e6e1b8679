import { randomStream, shuffled } from '../numerics/random.ts';
import { range } from '../numerics/scalars.ts';
import type { Grouping } from '../design/design.ts';

export const PATTERNS = ['contiguous', 'interleaved', 'random'] as const;
export type Pattern = (typeof PATTERNS)[number];

/** Groups of equal size, to within a column. `contiguous` is what the paper calls uniform. */
export function patternGrouping(pattern: Pattern, columns: number, groups: number, seed: number): Grouping {
  const contiguous = range(columns).map((column) => 1 + Math.floor((column * groups) / columns));
  switch (pattern) {
    case 'contiguous':
      return contiguous;
    case 'interleaved':
      return range(columns).map((column) => 1 + (column % groups));
    case 'random':
      return shuffled(contiguous, randomStream(seed, 'pattern'));
  }
}
