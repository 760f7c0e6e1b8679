// The axes of arrays: their labels, the names that a user gives them, and which axes of two arrays correspond.

import { counted } from '../design/wording.ts';
import { axesOfLength, longAxes, sliceOf, withoutAxis } from '../encoding/arrays/stored-array.ts';
import { describeArray, type NamedArray } from './containers/variables.ts';
import type { Axes } from './tools/tool.ts';
import { Unsettled } from './doubt.ts';
import { axesIn, type AxisName } from './reading.ts';

/** An array with a label for each axis. */
export interface Labelled {
  array: NamedArray;
  labels: readonly string[];
}

export const isAntennaLabel = (label: string): boolean => label.endsWith('Antenna');

/** An array may have such an axis although its reference lacks it, or lack it although its reference has it. */
const isExtraLabel = (label: string): boolean =>
  isAntennaLabel(label) || ['step', 'carrier', 'part'].includes(label);

export const sizeOf = ({ array, labels }: Labelled, label: string): number =>
  array.shape[labels.indexOf(label)] ?? 1;

/** How many of the first axes count the elements of lists of arrays. JSON's innermost lists are the array's own. */
export const outerAxes = ({ shape, lists }: NamedArray): number =>
  shape.length > lists.length ? lists.length : 0;

/** The real array at one index of an axis, without that axis. */
export const indexed = (array: NamedArray, axis: number, index: number): NamedArray => ({
  ...withoutAxis(sliceOf(array, axis, index), axis),
  lists: array.lists.toSpliced(axis, 1),
});

/** The labellings of the array that a tool's layouts allow. Only a real array can have an axis for the two parts. */
export function labellings(array: NamedArray, layouts: readonly Axes[] = []): Labelled[] {
  const outer = array.lists.slice(0, outerAxes(array)).map((_, axis) => `list ${axis}`);
  return layouts
    .map((layout) => ({ array, labels: [...outer, ...layout.split(' ')] }))
    .filter(({ labels }) => labels.length === array.shape.length)
    .filter((each) => !each.labels.includes('part') || (array.kind === 'real' && sizeOf(each, 'part') === 2));
}

/** Matches the axes by their lengths, from the last axis back. Axes of lists that both arrays came from match first. */
function bySize(array: NamedArray, reference: Labelled, partAxis?: number): Labelled | undefined {
  const { shape, lists } = reference.array;
  const labels = array.shape.map((_, axis): string => (axis === partAxis ? 'part' : ''));
  let shared = 0;
  for (; shared < Math.min(lists.length, array.lists.length); shared++) {
    if (shape[shared] !== array.shape[shared] || shared === partAxis) break;
    labels[shared] = reference.labels[shared];
  }
  let free = shape.length;
  for (const axis of longAxes(array.shape).reverse()) {
    if (labels[axis] !== '') continue;
    free = shape.slice(0, free).lastIndexOf(array.shape[axis]);
    if (free < shared) return;
    labels[axis] = reference.labels[free];
  }
  return { array, labels };
}

/**
 * Labels the array's axes with those of the reference. A tool's layouts may add axes of antennas, steps, carriers and
 * parts. `mayBePair` asks for an axis of 2 that holds the real and the imaginary part.
 */
export function aligned(
  array: NamedArray,
  reference: Labelled,
  layouts: readonly Axes[] = [],
  mayBePair = false,
): Labelled | undefined {
  const agrees = (each: Labelled): boolean =>
    each.labels.every((label) =>
      reference.labels.includes(label)
        ? [1, sizeOf(reference, label)].includes(sizeOf(each, label))
        : sizeOf(each, label) === 1 || isExtraLabel(label),
    );
  const candidates = labellings(array, layouts).filter(agrees);
  if (!mayBePair) return candidates.find((each) => covers(each, reference)) ?? bySize(array, reference);
  const pairs = axesOfLength(array.shape, 2);
  // A tuple of parts puts them first, and any other way of saving puts them last.
  const ends = array.lists.length === 0 && layouts.length > 0 ? pairs : pairs.reverse();
  return [
    ...candidates.filter(({ labels }) => labels.includes('part')),
    ...ends.map((axis) => bySize(array, reference, axis)),
  ].find((each) => each && covers(each, reference));
}

/** Whether the array has an entry for each link and path of the reference. */
export const covers = (each: Labelled, reference: Labelled): boolean =>
  reference.labels.every((label) => isExtraLabel(label) || sizeOf(each, label) === sizeOf(reference, label));

/** For each label, the step in memory from one index to the next. 0 where the array is the same for all. */
export const stridesAlong = (
  each: Labelled,
  strides: readonly number[],
  labels: readonly string[],
): number[] => labels.map((label) => (sizeOf(each, label) > 1 ? strides[each.labels.indexOf(label)] : 0));

/** The axes that a user names, for the dialog. */
export interface NamedAxes {
  sides: number[];
  names: AxisName[];
}

/** A name for every axis, from the names that the user gave. The user may leave out the axes of length 1. */
export function statedAxes(array: NamedArray, axes: string): AxisName[] | Unsettled {
  const names = axesIn(axes);
  const long = longAxes(array.shape);
  if (names.length === array.shape.length) return names;
  if (names.length === long.length) return array.shape.map((_, axis) => names[long.indexOf(axis)] ?? 'count');
  return new Unsettled(
    `The axes need ${counted(long.length, 'name')}, one for each side above 1 of ${describeArray(array)}, but have ${names.length}.`,
    ['axes'],
  );
}

/** The axes longer than 1 with their names, as a user would state them. */
export function namedAxes({ shape }: NamedArray, names: readonly AxisName[]): NamedAxes {
  const long = longAxes(shape);
  return { sides: long.map((axis) => shape[axis]), names: long.map((axis) => names[axis]) };
}
