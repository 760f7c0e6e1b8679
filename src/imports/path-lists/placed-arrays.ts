// The arrays of a path list under the labels of its angles' axes.

import { InputError } from '../../design/input-error.ts';
import { counted } from '../../design/wording.ts';
import { entryCount, pairedAlong } from '../../encoding/arrays/stored-array.ts';
import { describeArray, type NamedArray } from '../containers/variables.ts';
import { aligned, covers, isAntennaLabel, type Labelled, sizeOf } from '../alignment.ts';
import { type Doubt, doubtsIn } from '../doubt.ts';
import { alongLinks } from '../positions.ts';
import { isCoordinate } from '../roles.ts';
import { type FullColumns, usedFields } from './columns.ts';
import type { SourceField } from './sources.ts';

export type Placed = Labelled & { index: number };

/** Of an axis of 2 that gains have beyond their angles' axes, outside any tool's layout. */
const PORTS = 'portAntenna';

export const linkLabelsOf = ({ labels }: Labelled): string[] =>
  labels.filter((label) => !['path', 'step', 'carrier'].includes(label) && !isAntennaLabel(label));

/** The label of the base station's antennas among these. */
export const ownAntennas = ({ labels }: Labelled, { azimuth }: FullColumns): string =>
  labels.includes(PORTS) ? PORTS : azimuth.side === 'departure' ? 'txAntenna' : 'rxAntenna';

function placedGain(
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

/** A delay, a position or a mask that does not fit is done without. */
export function placedArrays(
  arrayOf: (field: SourceField) => NamedArray,
  columns: FullColumns,
  reference: Labelled,
): Placed[] {
  const { complex, real, imaginary, gain, phase, delay, validity, link, step } = columns;
  const { pathAxes = [], coefficients } = columns.vertical.tool ?? {};
  const place = (field: SourceField, array: NamedArray): Labelled | undefined => {
    if (array === reference.array) return reference;
    if ([complex, real, imaginary].includes(field))
      return placedGain(array, field === complex && array.kind === 'real', reference, [
        ...(coefficients?.axes ?? []),
        ...pathAxes,
      ]);
    if (field === gain || field === phase) return placedGain(array, false, reference, pathAxes);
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

/** About the axes of which only the first entry is taken. `ports` is the label of one that is used whole. */
export function firstOnlyDoubts(placed: readonly Placed[], ports?: string): Doubt[] {
  const antennasOf = (each: Placed): number =>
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
