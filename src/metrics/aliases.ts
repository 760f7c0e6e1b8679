// Aliases in elevation. A column's T chains lie M·d_z wavelengths apart, so under any single beam their
// outputs repeat, but for a common factor, with a period in v = sin(elevation) of
//   1 / (M·d_z).
// A sub-interval that is wider than this holds elevations which its group cannot tell apart.
// The paper, section III-A, shows this ambiguity for the wide beam. The check on the widths is our addition.

import { coveredInterval, type Design, subInterval } from '../design/design.ts';
import { GROUPS } from '../design/validation.ts';

/** A sub-interval exactly one period wide, as with three groups on the paper's array, passes. */
const TIE_TOLERANCE = 1.001;

export function aliasPeriod({ array }: Pick<Design, 'array'>): number {
  return 1 / (array.subarraySize * array.spacing.vertical);
}

/** The fewest even sub-intervals that are free of aliases, or null if the panel cannot hold so many. */
export function fewestGroupsWithoutAlias(design: Design): number | null {
  const { low, high } = coveredInterval(design);
  const groups = Math.ceil((high - low) / (aliasPeriod(design) * TIE_TOLERANCE));
  return groups <= Math.min(GROUPS.max, design.array.columns) ? groups : null;
}

/** What to say about a single wide beam, if the covered elevations hold aliases under it. */
export function wideBeamAliasNote(design: Design): string | null {
  if (fewestGroupsWithoutAlias(design) === 1) return null;
  return `Under the wide beam, elevations ${aliasPeriod(design).toFixed(3)} apart in sine look alike, so a path may come back as its alias.`;
}

/** How much wider than the period a sub-interval is, as a share of it; 0 if it holds no alias. */
export function excessWidth(design: Design, group: number): number {
  const { low, high } = subInterval(design, group);
  const periods = (high - low) / aliasPeriod(design);
  return periods > TIE_TOLERANCE ? periods - 1 : 0;
}
