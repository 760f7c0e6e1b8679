// What a design becomes when a sweep sets its G or its subarray size.

import { columnsOf, type Design, type Grouping, OFF } from '../design/design.ts';
import { withArray, withConstraints, withEvenEdges, withGroupCount, withGrouping } from '../design/edits.ts';
import { attempt, InputError } from '../design/input-error.ts';
import { optimizeGrouping } from '../grouping/optimize.ts';
import { lockedColumnsWhere } from '../design/locks.ts';
import { randomAroundLocks } from '../design/patterns.ts';
import type { SweepPlan } from './plan.ts';

/** Of all the searches for low side lobes, this one's groupings give the lowest error: see docs/results.md. */
const SEARCH = { method: 'anneal', objective: 'psl', effort: 0.1, seed: 1 } as const;

export const REGROUPING_NOTE =
  `Each point has a new grouping, found by annealing on the PSL within the SRL limits (effort ${SEARCH.effort}, ` +
  `seed ${SEARCH.seed}), or a random one where the columns are too few for that. Columns that are off stay off.`;

export const regroups = ({ groups, subarraySize }: SweepPlan): boolean =>
  groups.length + subarraySize.length > 0;

/** The list, or the one value that stands in for an empty one. */
export const orElse = <T>(list: readonly T[], usual: T): readonly T[] => (list.length > 0 ? list : [usual]);

/** Puts the design's name on a refusal. */
export function aboutDesign<T>({ name }: Design, work: () => T): T {
  const outcome = attempt(work);
  if (!outcome.ok) throw new InputError(`${name}: ${outcome.message}`);
  return outcome.value;
}

/**
 * The design with this many groups, and even sub-intervals. A lock holds if its group still exists, unless the locks
 * leave too few columns for the other groups.
 */
function atGroupCount(design: Design, groups: number): Design {
  const holding = (lockedColumns: number[]): Design =>
    withEvenEdges(withGroupCount(withConstraints(design, { lockedColumns }), groups));
  const held = attempt(() =>
    holding(lockedColumnsWhere(design, (column) => design.grouping[column] <= groups)),
  );
  return held.ok ? held.value : holding([]);
}

/** Every design at every G and subarray size. */
export function variantsOf(plan: SweepPlan): Design[] {
  return plan.designs.flatMap((design) =>
    aboutDesign(design, () =>
      orElse(
        plan.groups.map((groups) => atGroupCount(design, groups)),
        design,
      ).flatMap((grouped) =>
        orElse(
          plan.subarraySize.map((subarraySize) => withArray(grouped, { subarraySize })),
          grouped,
        ),
      ),
    ),
  );
}

/** The variants that need an `annealedGrouping` before the sweep can run. */
export const variantsToRegroup = (plan: SweepPlan): Design[] => (regroups(plan) ? variantsOf(plan) : []);

export function annealedGrouping(design: Design): Grouping {
  const random = randomAroundLocks(design);
  const lockedColumns = [...design.constraints.lockedColumns, ...columnsOf(random, OFF)];
  const start = withConstraints(withGrouping(design, random), { lockedColumns });
  const search = attempt(() => [...optimizeGrouping(start, SEARCH)].at(-1));
  return search.ok && search.value ? search.value.design.grouping : random;
}
