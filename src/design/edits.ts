// Each edit returns a new, valid design, or throws an InputError.

import { deepEqual } from 'fast-equals';
import { asinDeg, sinDeg } from '../numerics/scalars.ts';
import {
  type AngleRange,
  type AntennaArray,
  coveredElevationDeg,
  coveredInterval,
  type Design,
  evenEdgesDeg,
  groupCount,
  type Grouping,
  isMeasuredObjective,
  placeOf,
} from './design.ts';
import { deadColumns } from './failures.ts';
import { aroundLocks, checkLocksHold } from './locks.ts';
import { regroupForColumns, regroupForGroups } from './regroup.ts';
import { checkArray, checked, checkGroupCount } from './validation.ts';

type Changes = Partial<Pick<Design, 'array' | 'beams' | 'grouping' | 'constraints'>>;

/** After a change, the record of an optimization would describe another design, so it goes. */
function edited(design: Design, changes: Changes): Design {
  const parts = Object.keys(changes) as (keyof Changes)[];
  if (parts.every((part) => deepEqual(changes[part], design[part]))) return design;
  return checked({ ...design, ...changes, optimization: undefined });
}

/** Failed elements keep their column and row, and go if the panel has no such place. */
function relocatedFailures(from: AntennaArray, to: AntennaArray): number[] {
  return from.failedElements.flatMap((element) => {
    const { column, row } = placeOf(from, element);
    return column < to.columns && row < to.rows ? [column * to.rows + row] : [];
  });
}

export function withArray(design: Design, changes: Partial<Omit<AntennaArray, 'failedElements'>>): Design {
  const resized = { ...design.array, ...changes };
  const array = { ...resized, failedElements: relocatedFailures(design.array, resized) };
  checkArray(array);
  if (array.columns === design.array.columns) return edited(design, { array });
  checkGroupCount(groupCount(design), array.columns);
  return edited(design, { array, grouping: regroupForColumns(design, array.columns) });
}

const risingOnce = (indices: readonly number[]): number[] => [...new Set(indices)].sort((a, b) => a - b);

/** The search for low side lobes sees only columns that fail whole, so other failures leave its record true. */
export function withFailedElements(design: Design, elements: readonly number[]): Design {
  const changed = edited(design, { array: { ...design.array, failedElements: risingOnce(elements) } });
  const isUnseen = deepEqual(deadColumns(changed.array), deadColumns(design.array));
  const isHeld = changed !== design && !isMeasuredObjective(design.optimization?.objective) && isUnseen;
  return isHeld ? { ...changed, optimization: design.optimization } : changed;
}

export function withConstraints(
  design: Design,
  { lockedColumns, ...changes }: Partial<Design['constraints']>,
): Design {
  const locks = lockedColumns && { lockedColumns: risingOnce(lockedColumns) };
  return edited(design, { constraints: { ...design.constraints, ...changes, ...locks } });
}

/** Locks the columns, or unlocks them if all are locked. */
export function withLocksToggled(design: Design, columns: readonly number[]): Design {
  const locked = design.constraints.lockedColumns;
  const lockedColumns = columns.every((column) => locked.includes(column))
    ? locked.filter((column) => !columns.includes(column))
    : [...locked, ...columns];
  return withConstraints(design, { lockedColumns });
}

export function withGroupCount(design: Design, groups: number): Design {
  if (groups === groupCount(design)) return design;
  checkGroupCount(groups, design.array.columns);
  return edited(design, {
    beams: { ...design.beams, elevationEdgesDeg: evenEdgesDeg(coveredElevationDeg(design), groups) },
    grouping: regroupForGroups(design, groups),
  });
}

export function withBeams(design: Design, changes: Partial<Design['beams']>): Design {
  return edited(design, { beams: { ...design.beams, ...changes } });
}

/** The inner edges keep their shares of sin(elevation), so even ones stay even. */
export function withElevations(design: Design, [lowDeg, highDeg]: AngleRange): Design {
  if (deepEqual(coveredElevationDeg(design), [lowDeg, highDeg])) return design;
  const { low, high } = coveredInterval(design);
  const stretch = (sinDeg(highDeg) - sinDeg(lowDeg)) / (high - low);
  const inner = design.beams.elevationEdgesDeg
    .slice(1, -1)
    .map((edge) => asinDeg(sinDeg(lowDeg) + stretch * (sinDeg(edge) - low)));
  return withBeams(design, { elevationEdgesDeg: [lowDeg, ...inner, highDeg] });
}

export function withEvenEdges(design: Design): Design {
  return withBeams(design, {
    elevationEdgesDeg: evenEdgesDeg(coveredElevationDeg(design), groupCount(design)),
  });
}

export function withGrouping(design: Design, grouping: Grouping): Design {
  return edited(design, { grouping });
}

/** The locked columns stay where they are. If they are all that would move, the edit is refused. */
export function withUnlockedRegrouped(design: Design, grouping: Grouping): Design {
  const regrouped = withGrouping(design, aroundLocks(design, grouping));
  if (regrouped === design) checkLocksHold(design, grouping);
  return regrouped;
}

export function withColumnsMoved(design: Design, columns: readonly number[], group: number): Design {
  const moved = new Set(columns);
  return withUnlockedRegrouped(
    design,
    design.grouping.map((current, column) => (moved.has(column) ? group : current)),
  );
}

export function withColumnsSwapped(design: Design, first: number, second: number): Design {
  const { grouping } = design;
  const swapped = grouping.with(first, grouping[second]).with(second, grouping[first]);
  checkLocksHold(design, swapped);
  return withGrouping(design, swapped);
}
