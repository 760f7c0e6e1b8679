import { range, sinDeg } from '../numerics/scalars.ts';
import {
  type AntennaArray,
  type Design,
  elementCount,
  groupCount,
  groupNumbers,
  polarizationsOf,
} from './design.ts';
import { InputError, requireWhole, requireWithin } from './input-error.ts';
import { counted, listed, numbered } from './wording.ts';

export const SIDE = { min: 1, max: 1024 };
export const MOST_ANTENNAS = 65_536;
export const SPACING = { min: 0.05, max: 10 };
export const ANGLE = { min: -90, max: 90 };
export const GROUPS = { min: 1, max: 32 };
export const SRL_SLACK = { min: 0.01, max: 1000 };
export const POLARIZATIONS = { min: 1, max: 2 };
export const PHASE_BITS = { min: 1, max: 16 };

function nearestDivisors(of: number, near: number): number[] {
  const divisors = range(of + 1).filter((candidate) => of % candidate === 0);
  return [divisors.findLast((size) => size < near), divisors.find((size) => size > near)].filter(
    (size) => size !== undefined,
  );
}

function checkSubarrays({ rows, subarraySize }: AntennaArray): void {
  if (rows % subarraySize === 0) return;
  const below = rows - (rows % subarraySize);
  const rowCounts = [below, below + subarraySize].filter((count) => count > 0 && count <= SIDE.max);
  throw new InputError(
    `${counted(rows, 'row')} cannot be split into subarrays of ${subarraySize}. ` +
      `Use subarrays of ${listed(nearestDivisors(rows, subarraySize), 'or')}, ` +
      `or ${listed(rowCounts, 'or')} rows.`,
    'array.subarraySize',
  );
}

export function checkArray(array: AntennaArray): void {
  requireWhole(array.columns, SIDE, 'Columns', 'array.columns');
  requireWhole(array.rows, SIDE, 'Rows', 'array.rows');
  requireWhole(array.subarraySize, SIDE, 'The subarray size', 'array.subarraySize');
  const polarizations = polarizationsOf(array);
  if (polarizations !== POLARIZATIONS.min && polarizations !== POLARIZATIONS.max)
    throw new InputError(`The polarizations must be 1 or 2, not ${polarizations}.`, 'array.polarizations');
  const antennas = elementCount(array);
  if (antennas > MOST_ANTENNAS) {
    throw new InputError(
      `${array.columns} × ${array.rows} elements are past the limit of ${counted(MOST_ANTENNAS, 'antenna')}. ` +
        'Use fewer columns or rows.',
      'array',
    );
  }
  checkSubarrays(array);
  for (const axis of ['horizontal', 'vertical'] as const) {
    requireWithin(
      array.spacing[axis],
      SPACING,
      `The ${axis} spacing in wavelengths`,
      `array.spacing.${axis}`,
    );
  }
  if (array.phaseBits !== null) requireWhole(array.phaseBits, PHASE_BITS, 'Phase bits', 'array.phaseBits');
  for (const element of array.failedElements) {
    requireWhole(element, { min: 0, max: antennas - 1 }, "A failed element's index", 'array.failedElements');
  }
}

export function checkGroupCount(groups: number, columns: number): void {
  const field = 'beams.elevationEdgesDeg';
  requireWhole(groups, GROUPS, 'The number of groups', field);
  if (groups > columns) {
    throw new InputError(
      `There are more groups (${groups}) than columns (${columns}), and each group needs a column. ` +
        'Use fewer groups or more columns.',
      field,
    );
  }
}

function checkRisingAngles(anglesDeg: readonly number[], what: string, field: string): void {
  const shown = (degrees: number): string => `${Number(degrees.toFixed(3))}°`;
  anglesDeg.forEach((angle, index) => {
    requireWithin(angle, ANGLE, `${what} in degrees`, field);
    if (index > 0 && sinDeg(angle) <= sinDeg(anglesDeg[index - 1])) {
      throw new InputError(
        `${what} are out of order: ${shown(angle)} follows ${shown(anglesDeg[index - 1])}. ` +
          'Each must be above the one before.',
        field,
      );
    }
  });
}

function checkGrouping(design: Design): void {
  const { grouping, array } = design;
  if (grouping.length !== array.columns) {
    throw new InputError(
      `The grouping lists ${counted(grouping.length, 'column')}, but the array has ${array.columns}. ` +
        'Give one group for each column.',
      'grouping',
    );
  }
  const bounds = { min: 0, max: groupCount(design) };
  grouping.forEach((group, column) =>
    requireWhole(group, bounds, `The group of column ${column}`, 'grouping'),
  );
  const empty = groupNumbers(design).filter((group) => !grouping.includes(group));
  if (empty.length > 0) {
    throw new InputError(
      `${numbered('Group', empty, 'is', 'are')} left empty, and a beam without columns measures nothing. ` +
        'Keep a column in each group, or use fewer groups.',
      'grouping',
    );
  }
}

/** Returns the design, or throws an InputError for the first thing in it that cannot work. */
export function checked(design: Design): Design {
  const { array, beams, constraints } = design;
  checkArray(array);
  if (beams.elevationEdgesDeg.length < 2) {
    throw new InputError('Give two edges or more: G groups have G + 1.', 'beams.elevationEdgesDeg');
  }
  checkGroupCount(groupCount(design), array.columns);
  checkRisingAngles(beams.elevationEdgesDeg, 'The elevation edges', 'beams.elevationEdgesDeg');
  checkRisingAngles(beams.azimuthRangeDeg, 'The azimuth limits', 'beams.azimuthRangeDeg');
  checkGrouping(design);
  requireWithin(constraints.srlSlack, SRL_SLACK, 'The SRL slack', 'constraints.srlSlack');
  for (const column of constraints.lockedColumns) {
    requireWhole(column, { min: 0, max: array.columns - 1 }, 'A locked column', 'constraints.lockedColumns');
  }
  return design;
}
