// Path lists as named arrays: a vector each, or links × paths, or in a tool's own layout.

import { shallowEqual } from 'fast-equals';
import { once } from '../../numerics/collections.ts';
import { range } from '../../numerics/scalars.ts';
import { entryCount, longAxes, numbersOf, offsetOf, stridesOf } from '../../encoding/arrays/stored-array.ts';
import type { TableCell } from '../containers/tree.ts';
import type { NamedArray } from '../containers/variables.ts';
import { isAntennaLabel, type Labelled, namedAxes, outerAxes, sizeOf, stridesAlong } from '../axes.ts';
import { paddingAmong } from '../levels.ts';
import { checkLinkCount } from '../path-limits.ts';
import type { AxisName, PathReading } from '../reading.ts';
import {
  alignedArrays,
  type AlignedField,
  firstOnlyDoubts,
  linkLabelsOf,
  mastAntennaLabel,
  pathAxesOf,
} from './array-axes.ts';
import { dividesRows, type FullColumns, usedFields } from './columns.ts';
import { suspectsAmong } from './repeats.ts';
import type { SourceRows } from './source-rows.ts';
import type { PathSource, SourceField } from './sources.ts';

function countOfNumbers(array: NamedArray): number {
  const { real } = numbersOf(array);
  let count = 0;
  for (let at = 0; at < real.length; at++) if (!Number.isNaN(real[at])) count++;
  return count;
}

/**
 * For each link, whether it is only padding. Tools put a link's paths first, so a link whose first azimuth is NaN has
 * none.
 */
function paddedLinks({ array, labels }: Labelled, linkLabels: readonly string[]): boolean[] {
  const sides = array.shape.map((side, axis) => (linkLabels.includes(labels[axis]) ? side : 1));
  const { real, strides } = numbersOf(array);
  const isEmpty = range(entryCount(sides)).map((link) => Number.isNaN(real[offsetOf(sides, strides, link)]));
  // A matrix of cells pairs every node with every other, and has a struct only where there is a link.
  return array.lacksStructs && outerAxes(array) > 0 ? isEmpty : paddingAmong(isEmpty, sides, array.padded);
}

/** The transmitter comes before the receiver, as in every link's id. */
function linkIds(labels: readonly string[], sizes: readonly number[]): string[] {
  const rank = (axis: number): number => ['tx', 'rx'].indexOf(labels[axis]);
  const hasSeveralTransmitters = sizes[labels.indexOf('tx')] > 1;
  const shown = range(sizes.length)
    .filter((axis) => sizes[axis] > 1 || (hasSeveralTransmitters && labels[axis] === 'rx'))
    .sort((a, b) => rank(a) - rank(b));
  const strides = stridesOf(sizes, false);
  return range(Math.max(1, entryCount(sizes))).map(
    (link) => shown.map((axis) => Math.floor(link / strides[axis]) % sizes[axis]).join() || '0',
  );
}

function axisNameOf(label: string): AxisName {
  if (label === 'path') return label;
  return isAntennaLabel(label) ? 'antenna' : 'count';
}

/** Plain vectors are like a table's columns, so an unknown one may name the links. */
function possibleLabels(
  fields: readonly SourceField[],
  columns: FullColumns,
  { array: { shape }, labels }: Labelled,
): AlignedField[] {
  if (longAxes(shape).length !== 1) return [];
  return suspectsAmong(fields, columns).flatMap(({ index, array }) =>
    array && ['real', 'text'].includes(array.kind) && shallowEqual(array.shape, shape)
      ? { index, array, labels }
      : [],
  );
}

interface ChosenPort {
  /** The indices of the fields that make up the gain, and the first of those fields. */
  gainFields: number[];
  gain?: AlignedField;
  /** The label of the gain's axis of the mast's antennas, and the index to take along it. */
  ports?: string;
  antenna: number;
  hasTwoPorts: boolean;
}

function chosenPort(used: readonly AlignedField[], columns: FullColumns, polarisation?: number): ChosenPort {
  const gainFields = [columns.complex, columns.real, columns.gain, columns.imaginary, columns.phase].flatMap(
    (field) => field?.index ?? [],
  );
  const gain = used.find(({ index }) => index === gainFields[0]);
  const ports = gain && mastAntennaLabel(gain, columns);
  const antennas = gain && ports ? sizeOf(gain, ports) : 1;
  // With more than two antennas, only the user can say that the second half is the other polarization.
  const hasTwoPorts = antennas === 2 || (polarisation !== undefined && antennas % 2 === 0);
  const antenna = hasTwoPorts && polarisation === 2 ? antennas / 2 : 0;
  return { gainFields, gain, ports, antenna, hasTwoPorts };
}

export function arrayTable({ fields }: PathSource, columns: FullColumns, reading: PathReading): SourceRows {
  const { axes, polarisation } = reading;
  // The angles are looked at more than once, and each load may inflate them.
  const azimuths = { ...(fields[columns.azimuth.index].array as NamedArray) };
  azimuths.load = once(azimuths.load);
  const arrayOf = ({ index }: SourceField): NamedArray =>
    index === columns.azimuth.index ? azimuths : (fields[index].array as NamedArray);
  const reference = pathAxesOf(arrayOf(columns.azimuth), columns.vertical.tool, dividesRows(columns), axes);
  const { shape } = reference.array;
  const used = alignedArrays(arrayOf, columns, reference);

  const watched = possibleLabels(fields, columns, reference).filter(
    (field) => !used.some(({ index }) => index === field.index),
  );

  const linkLabels = linkLabelsOf(reference);
  const linkSizes = linkLabels.map((label) => sizeOf(reference, label));
  const steps = Math.max(1, ...used.map((each) => sizeOf(each, 'step')));
  checkLinkCount(entryCount(linkSizes) * steps);
  const paths =
    entryCount(shape) && used.every(({ array }) => entryCount(array.shape) > 0)
      ? sizeOf(reference, 'path')
      : 0;
  const ids = linkIds(linkLabels, linkSizes);
  const { gainFields, gain, ports, hasTwoPorts, antenna } = chosenPort(used, columns, polarisation);
  const load = once(() =>
    [...used, ...watched].map((each) => {
      const { real, imaginary, strides } = each.array.load();
      const [stepStride, pathStride, antennaStride] = stridesAlong(each, strides, [
        'step',
        'path',
        ports ?? '',
      ]);
      return {
        index: each.index,
        real,
        imaginary,
        start: gainFields.includes(each.index) ? antenna * antennaStride : 0,
        stepStride,
        pathStride,
        linkStrides: stridesAlong(each, strides, linkLabels),
      };
    }),
  );

  const padding = once(() => paddedLinks(reference, linkLabels));
  const cells = fields.map((): TableCell => NaN);
  return {
    links: ids.map((id) => ({ id, steps })),
    mostRows: ids.length * steps * paths,
    leastRows:
      entryCount(shape) === ids.length * paths && azimuths.kind === 'real' && !columns.validity
        ? steps * countOfNumbers(azimuths)
        : 0,
    axes: namedAxes(reference.array, reference.labels.map(axisNameOf)),
    gainAxes: columns.complex || columns.real ? gain?.labels : undefined,
    hasTwoPorts,
    onlyTransmitter: linkLabels.includes('tx') && sizeOf(reference, 'tx') === 1 ? '0' : undefined,
    misfits: usedFields(columns)
      .map(({ index }) => index)
      .filter((index) => !used.some((each) => each.index === index)),
    isPadding: (link) => padding()[link],
    doubts: () => [...reference.doubts, ...firstOnlyDoubts(used, hasTwoPorts ? ports : undefined)],
    placeOf: (link, _step, path) => `${ids.length > 1 ? `Link ${ids[link]}, path` : 'Path'} ${path} (from 0)`,
    scan(link, step, visit) {
      const loaded = load();
      const starts = loaded.map(
        ({ start, linkStrides, stepStride }) =>
          start + offsetOf(linkSizes, linkStrides, link) + step * stepStride,
      );
      for (let path = 0; path < paths; path++) {
        for (let column = 0; column < loaded.length; column++) {
          const { index, real, imaginary, pathStride } = loaded[column];
          const at = starts[column] + path * pathStride;
          cells[index] = imaginary ? [Number(real[at]), imaginary[at]] : real[at];
        }
        visit(cells, path);
      }
    },
  };
}
