import { randomStream, shuffled } from '../numerics/random.ts';
import { range } from '../numerics/scalars.ts';
import { activeCount, type Design, groupCount, type Grouping, OFF } from './design.ts';
import { aroundLocks } from './locks.ts';
import { balanced } from './regroup.ts';

export const PATTERNS = ['contiguous', 'interleaved', 'random'] as const;
/** A grouping made without searching. */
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

/** The pattern over the columns that are on in a design, so that it uses the same antennas. */
export function patternLike(pattern: Pattern, design: Design): Grouping {
  const dealt = patternGrouping(pattern, activeCount(design.grouping), groupCount(design), 1);
  let next = 0;
  return design.grouping.map((group) => (group === OFF ? OFF : dealt[next++]));
}

/** A random grouping that the design could take: its locked columns stay, and the sizes are as even as they allow. */
export function randomAroundLocks(design: Design): Grouping {
  const dealt = aroundLocks(design, patternLike('random', design));
  return balanced(dealt, groupCount(design), new Set(design.constraints.lockedColumns));
}
