// Path lists as named arrays: a vector each, or links × paths, or in a tool's own layout.

import { once } from '../../numerics/collections.ts';
import { range } from '../../numerics/scalars.ts';
import { InputError } from '../../design/input-error.ts';
import { counted } from '../../design/wording.ts';
import {
  entryCount,
  longAxes,
  numbersOf,
  offsetOf,
  pairedAlong,
} from '../../encoding/arrays/stored-array.ts';
import type { TableCell } from '../containers/tree.ts';
import { describeArray, type NamedArray } from '../containers/variables.ts';
import { checkLinkCount } from '../path-limits.ts';
import { aligned, covers, isAntennaLabel, type Labelled, sizeOf, stridesAlong } from '../alignment.ts';
import type { Doubt } from '../doubt.ts';
import { paddingAmong } from '../levels.ts';
import type { PathReading } from '../reading.ts';
import { namedAxes } from '../stated-axes.ts';
import { dividesRows, type FullColumns, usedFields } from './columns.ts';
import { pathAxesOf } from './path-axes.ts';
import type { SourceRows } from './source-rows.ts';
import { mayNameChannels } from './repeats.ts';
import type { SourceField, PathSource } from './sources.ts';

type Placed = Labelled & { index: number };

const misshapen = ({ array: reference }: Labelled, array: NamedArray): InputError =>
  new InputError(
    `${describeArray(reference)} and ${describeArray(array)} differ in shape. Save each as links × paths.`,
  );

/** The used arrays under the angles' labels. A delay that does not fit is done without. */
function placedArrays(
  arrayOf: (field: SourceField) => NamedArray,
  columns: FullColumns,
  reference: Labelled,
): Placed[] {
  const { pathAxes = [], coefficients } = columns.vertical.tool ?? {};
  return usedFields(columns).flatMap((field) => {
    const [array, isComplex] = [arrayOf(field), field === columns.complex];
    const isPair = isComplex && array.kind === 'real';
    const layouts =
      isComplex || field === columns.real || field === columns.imaginary
        ? [...(coefficients?.axes ?? []), ...pathAxes]
        : pathAxes;
    const found = array === reference.array ? reference : aligned(array, reference, layouts, isPair);
    const maySpread = field === columns.delay || columns.link.includes(field) || columns.step.includes(field);
    if (!found && field === columns.delay) return [];
    if (!found || !(maySpread || covers(found, reference))) throw misshapen(reference, array);
    return {
      index: field.index,
      labels: found.labels,
      array: isPair ? pairedAlong(array, found.labels.indexOf('part')) : array,
    };
  });
}

function antennaDoubts(placed: readonly Placed[]): Doubt[] {
  const antennasOf = (each: Placed): number =>
    entryCount(each.labels.filter(isAntennaLabel).map((label) => sizeOf(each, label)));
  const widest = placed.find((each) => antennasOf(each) > 1);
  if (!widest) return [];
  const message = `${describeArray(widest.array)} has ${counted(antennasOf(widest), 'pair')} of antennas, and the paths of the first were taken.`;
  return [{ code: 'first-antenna', message }];
}

function countOfNumbers(array: NamedArray): number {
  const { real } = numbersOf(array);
  let count = 0;
  for (let at = 0; at < real.length; at++) if (!Number.isNaN(real[at])) count++;
  return count;
}

/** For each link. Tools put a link's paths first, so one whose first azimuth is NaN has none. */
function paddedLinks({ array, labels }: Labelled, linkLabels: readonly string[]): boolean[] {
  const sides = array.shape.map((side, axis) => (linkLabels.includes(labels[axis]) ? side : 1));
  const { real, strides } = numbersOf(array);
  const isEmpty = range(entryCount(sides)).map((link) => Number.isNaN(real[offsetOf(sides, strides, link)]));
  return paddingAmong(isEmpty, sides, array.padded);
}

/** The transmitter comes before the receiver, as in every link's id. */
function linkIds(labels: readonly string[], sizes: readonly number[]): string[] {
  const rank = (axis: number): number => ['tx', 'rx'].indexOf(labels[axis]);
  const hasSeveralTransmitters = sizes[labels.indexOf('tx')] > 1;
  const shown = range(sizes.length)
    .filter((axis) => sizes[axis] > 1 || (hasSeveralTransmitters && labels[axis] === 'rx'))
    .sort((a, b) => rank(a) - rank(b));
  const strides = sizes.map((_, axis) => entryCount(sizes.slice(axis + 1)));
  return range(Math.max(1, entryCount(sizes))).map(
    (link) => shown.map((axis) => Math.floor(link / strides[axis]) % sizes[axis]).join() || '0',
  );
}

export function arrayTable({ fields }: PathSource, columns: FullColumns, { axes }: PathReading): SourceRows {
  // The angles are looked at more than once, and each load may inflate them.
  const azimuths = { ...(fields[columns.azimuth.index].array as NamedArray) };
  azimuths.load = once(azimuths.load);
  const arrayOf = ({ index }: SourceField): NamedArray =>
    index === columns.azimuth.index ? azimuths : (fields[index].array as NamedArray);
  const reference = pathAxesOf(arrayOf(columns.azimuth), columns.vertical.tool, dividesRows(columns), axes);
  const { shape } = reference.array;
  const used = placedArrays(arrayOf, columns, reference);
  // Vectors are a table's columns, of which an unknown one may name the links.
  const watched = (longAxes(shape).length === 1 ? fields : [])
    .filter((field) => mayNameChannels(field) && !used.some(({ index }) => index === field.index))
    .flatMap((field) =>
      ['real', 'text'].includes(arrayOf(field).kind) && String(arrayOf(field).shape) === String(shape)
        ? { index: field.index, array: arrayOf(field), labels: reference.labels }
        : [],
    );

  const linkLabels = reference.labels.filter((label) => label !== 'path' && !isAntennaLabel(label));
  const linkSizes = linkLabels.map((label) => sizeOf(reference, label));
  const steps = Math.max(1, ...used.map((each) => sizeOf(each, 'step')));
  checkLinkCount(entryCount(linkSizes) * steps);
  const paths =
    entryCount(shape) && used.every(({ array }) => entryCount(array.shape) > 0)
      ? sizeOf(reference, 'path')
      : 0;
  const ids = linkIds(linkLabels, linkSizes);
  const load = once(() =>
    [...used, ...watched].map((each) => {
      const { real, imaginary, strides } = each.array.load();
      const [stepStride, pathStride] = stridesAlong(each, strides, ['step', 'path']);
      return {
        index: each.index,
        real,
        imaginary,
        stepStride,
        pathStride,
        linkStrides: stridesAlong(each, strides, linkLabels),
      };
    }),
  );

  const padding = once(() => paddedLinks(reference, linkLabels));
  const cells = fields.map((): TableCell => NaN);
  const gain = used.find(({ index }) => index === (columns.complex ?? columns.real)?.index);
  return {
    links: ids.map((id) => ({ id, steps })),
    mostRows: ids.length * steps * paths,
    leastRows:
      entryCount(shape) === ids.length * paths && azimuths.kind === 'real'
        ? steps * countOfNumbers(azimuths)
        : 0,
    axes: namedAxes(
      reference.array,
      reference.labels.map((label) =>
        label === 'path' ? label : isAntennaLabel(label) ? 'antenna' : 'count',
      ),
    ),
    gainAxes: gain?.labels,
    onlyTransmitter: linkLabels.includes('tx') && sizeOf(reference, 'tx') === 1 ? '0' : undefined,
    misfit: used.some(({ index }) => index === columns.delay?.index) ? undefined : columns.delay?.index,
    isPadding: (link) => padding()[link],
    doubts: () => [...reference.doubts, ...antennaDoubts(used)],
    placeOf: (link, _step, path) => `${ids.length > 1 ? `Link ${ids[link]}, path` : 'Path'} ${path} (from 0)`,
    scan(link, step, visit) {
      const loaded = load();
      const starts = loaded.map(
        ({ linkStrides, stepStride }) => offsetOf(linkSizes, linkStrides, link) + step * stepStride,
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
