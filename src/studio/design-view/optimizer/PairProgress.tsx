import type { ReactNode } from 'react';
import type { Measurement } from '../../measuring/live-sweep.ts';

/** How far the trials of a search's two designs have come. */
export function PairProgress({ before, after }: Record<'before' | 'after', Measurement>): ReactNode {
  return (
    <progress
      aria-label="Trials done"
      className="progress max-w-none"
      value={(before.share + after.share) / 2}
    />
  );
}
