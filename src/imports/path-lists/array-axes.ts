// The axes of a path list that is saved as arrays. The azimuths show which axis counts the paths and which count the
// links. Every other array is then aligned with the azimuths.

import { InputError } from '../../design/input-error.ts';
import { counted } from '../../design/wording.ts';
import { entryCount, longAxes, numbersOf, pairedAlong } from '../../encoding/arrays/stored-array.ts';
import { describeArray, type NamedArray } from '../containers/variables.ts';
import {
  aligned,
  covers,
  isAntennaLabel,
  type Labelled,
  labellings,
  outerAxes,
  sizeOf,
  statedAxes,
} from '../axes.ts';
import { type Doubt, doubtsIn, Unsettled } from '../doubt.ts';
import { readHeading } from '../headings.ts';
import { alongLinks } from '../positions.ts';
import { isCoordinate, isLabel } from '../roles.ts';
import type { Tool } from '../tools/tool.ts';
import { type FullColumns, usedFields } from './columns.ts';
import type { SourceField } from './sources.ts';

/** Without a path axis, each link has one path. */
const withPathAt = (array: NamedArray, pathAxis?: number): Labelled => ({
  array,
  labels: array.shape.map((_, axis) => (axis === pathAxis ? 'path' : `link ${axis}`)),
});

function asStated(array: NamedArray, axes: string): Labelled {
  const names = statedAxes(array, axes);
  if (names instanceof Unsettled) throw names;
  const paths = longAxes(array.shape).filter((axis) => names[axis] !== 'count');
  if (paths.length > 1 || paths.some((axis) => names[axis] !== 'path'))
    throw new Unsettled(
      `At most one axis of ${describeArray(array)} is the path, and the others are count.`,
      ['axes'],
    );
  return withPathAt(array, paths[0]);
}

/** Tools pad each link's paths at the end, so a NaN before a number suggests that the axis is another. */
function hasGaps(array: NamedArray, axis: number): boolean {
  const { real, strides } = numbersOf(array);
  const other = 1 - axis;
  for (let line = 0; line < array.shape[other]; line++) {
    for (let entry = 1, at = line * strides[other]; entry < array.shape[axis]; entry++, at += strides[axis])
      if (Number.isNaN(real[at]) && !Number.isNaN(real[at + strides[axis]])) return true;
  }
  return false;
}

function transposedDoubt({ array, labels }: Labelled): Doubt[] {
  const isMatrix =
    array.kind === 'real' &&
    labels.length === 2 &&
    labels[1] === 'path' &&
    longAxes(array.shape).length === 2;
  if (!isMatrix || hasGaps(array, 0) || !hasGaps(array, 1)) return [];
  const message = `${describeArray(array)} was read as links × paths, but is padded as if it were paths × links.`;
  return [
    {
      code: 'maybe-transposed',
      message,
      settings: [
        ['axes', 'path,count'],
        ['axes', 'count,path'],
      ],
    },
  ];
}

function columnDoubt({ array, labels }: Labelled): Doubt {
  const count = entryCount(array.shape);
  const isOneLink = labels[longAxes(array.shape)[0]] === 'path';
  const one = `one link of ${count} paths`;
  const many = `${count} links of one path`;
  const message = `${describeArray(array)} was read as ${isOneLink ? one : many}, but may be ${isOneLink ? many : one}.`;
  return {
    code: 'column-vector',
    message,
    settings: [
      ['axes', 'path'],
      ['axes', 'count'],
    ],
  };
}

/** `hasLabels` says that another array gives each path's link or step. */
export function pathAxesOf(
  array: NamedArray,
  tool: Tool | undefined,
  hasLabels: boolean,
  axes?: string,
): Labelled & { doubts: Doubt[] } {
  if (axes !== undefined) return { ...asStated(array, axes), doubts: [] };
  const { shape, lists, isMatlab } = array;
  const last = longAxes(shape).at(-1);
  const isColumn = longAxes(shape).length === 1 && last !== shape.length - 1;
  if (isColumn && hasLabels) return { ...withPathAt(array, last), doubts: [] };
  const holdsScalars = outerAxes(array) > 0 && entryCount(shape.slice(lists.length)) === 1;
  const [ofTool] = holdsScalars ? [] : labellings(array, tool?.pathAxes);
  const countsLinks = last !== undefined && isLabel(readHeading(lists[last] ?? '').role);
  // JSON tells a list of one from its element, and so a list of links with one path each from a list of paths.
  const isNested = lists.length > 0 && !isMatlab;
  const pathAxis = isNested ? shape.length - 1 : last;
  const labelled = ofTool ?? withPathAt(array, countsLinks ? undefined : pathAxis);
  const isOpen = isColumn && lists.length === 0 && (isMatlab || !ofTool);
  return { ...labelled, doubts: isOpen ? [columnDoubt(labelled)] : transposedDoubt(labelled) };
}

export type AlignedField = Labelled & { index: number };

/** The label of an axis of 2 that the gains have and the angles lack, where no tool's layout explains it. */
const PORTS = 'portAntenna';

export const linkLabelsOf = ({ labels }: Labelled): string[] =>
  labels.filter((label) => !['path', 'step', 'carrier'].includes(label) && !isAntennaLabel(label));

/** The label of the base station's antennas among these. */
export const mastAntennaLabel = ({ labels }: Labelled, { azimuth }: FullColumns): string =>
  labels.includes(PORTS) ? PORTS : azimuth.side === 'departure' ? 'txAntenna' : 'rxAntenna';

function alignedGain(
  array: NamedArray,
  isPair: boolean,
  reference: Labelled,
  layouts: readonly string[],
): Labelled | undefined {
  const found = aligned(array, reference, layouts, isPair);
  if (isPair) return found && { ...found, array: pairedAlong(array, found.labels.indexOf('part')) };
  const byPort = found ? undefined : aligned(array, reference, [], true);
  return (
    found ?? (byPort && { array, labels: byPort.labels.map((label) => (label === 'part' ? PORTS : label)) })
  );
}

/** Aligns each used array with the azimuths. A delay, a position or a mask that does not fit is left out. */
export function alignedArrays(
  arrayOf: (field: SourceField) => NamedArray,
  columns: FullColumns,
  reference: Labelled,
): AlignedField[] {
  const { complex, real, imaginary, gain, phase, delay, validity, link, step } = columns;
  const { pathAxes = [], coefficients } = columns.vertical.tool ?? {};
  const place = (field: SourceField, array: NamedArray): Labelled | undefined => {
    if (array === reference.array) return reference;
    if ([complex, real, imaginary].includes(field))
      return alignedGain(array, field === complex && array.kind === 'real', reference, [
        ...(coefficients?.axes ?? []),
        ...pathAxes,
      ]);
    if (field === gain || field === phase) return alignedGain(array, false, reference, pathAxes);
    const byLink =
      isCoordinate(field.role) && alongLinks({ ...field, array }, reference, linkLabelsOf(reference));
    return byLink || aligned(array, reference, pathAxes);
  };
  return usedFields(columns).flatMap((field) => {
    const array = arrayOf(field);
    const found = place(field, array);
    const isOptional = field === delay || field === validity || isCoordinate(field.role);
    if (found && (isOptional || link.includes(field) || step.includes(field) || covers(found, reference)))
      return { ...found, index: field.index };
    if (isOptional) return [];
    throw new InputError(
      `${describeArray(reference.array)} and ${describeArray(array)} differ in shape. Save each as links × paths.`,
    );
  });
}

/** Warns about the axes of which only the first entry is taken. `ports` labels an axis that is used whole. */
export function firstOnlyDoubts(placed: readonly AlignedField[], ports?: string): Doubt[] {
  const antennasOf = (each: AlignedField): number =>
    entryCount(
      each.labels
        .filter((label) => isAntennaLabel(label) && label !== ports)
        .map((label) => sizeOf(each, label)),
    );
  const widest = placed.find((each) => antennasOf(each) > 1);
  const tuned = placed.find((each) => sizeOf(each, 'carrier') > 1);
  return doubtsIn({
    'first-antenna':
      widest &&
      `${describeArray(widest.array)} has ${counted(antennasOf(widest), 'pair')} of antennas, and the paths of the first were taken.`,
    'first-carrier':
      tuned &&
      `${describeArray(tuned.array)} has an axis of carriers, and the first of ${sizeOf(tuned, 'carrier')} was taken. For another, save that one alone.`,
  });
}
