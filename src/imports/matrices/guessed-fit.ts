// The axes of an array that nobody has named, by their lengths.

import { range } from '../../numerics/scalars.ts';
import { entryCount, longAxes } from '../../encoding/arrays/stored-array.ts';
import { describeArray, type NamedArray } from '../containers/variables.ts';
import { outerAxes } from '../axes.ts';
import { type Doubt, doubtsIn, Unsettled } from '../doubt.ts';
import type { AxisName, MatrixReading } from '../reading.ts';
import {
  type ArrayAxes,
  axesText,
  axisNames,
  type Draft,
  hasDelaysFor,
  vectorLengths,
  withAxes,
} from './fit.ts';
import { type Need, needText, wholeLength } from './need.ts';

function splitQuestion(fit: ArrayAxes, need: Need, sides: readonly number[]): Unsettled {
  const start = `No side of ${describeArray(fit.array)} has the design’s ${needText(need)}, but ${sides.length === 2 ? 'two' : 'three'} sides together do.`;
  const grid = sides.length === 2 ? sides : sides.toSpliced(sides[0] === 2 ? 0 : 2, 1);
  const axes = ['axes', axesText(fit, need)] as const;
  if (grid[0] === need.columns)
    return new Unsettled(`${start} If they are the panel’s columns and then its rows, name the axes.`, [
      axes,
    ]);
  if (grid[1] !== need.columns)
    return new Unsettled(
      `${start} They are not its columns and rows, so the file may be for another design. If it is not, name them.`,
      ['axes'],
    );
  return need.role === 'observations'
    ? new Unsettled(`${start} They seem to be rows × columns. Save y column by column, along one side.`, [])
    : new Unsettled(
        `${start} If they are the panel’s rows, from the bottom, and then its columns, name the axes and the element order.`,
        [axes, ['elementOrder', 'columns-up']],
      );
}

/** A panel may be saved as columns × rows, in an order that only the user knows. */
function splitFit(array: NamedArray, need: Need): Draft | undefined {
  const long = longAxes(array.shape);
  const runsOf = (count: number): number[][] =>
    range(long.length - count + 1).map((first) => long.slice(first, first + count));
  const making = (length: number, runs: number[][]): number[] | undefined =>
    runs.findLast((run) => entryCount(run.map((axis) => array.shape[axis])) === length);
  // Two polarizations may add a third side.
  const sides =
    making(wholeLength(need), need.polarizations > 1 ? [...runsOf(3), ...runsOf(2)] : runsOf(2)) ??
    making(need.length, runsOf(2));
  if (array.kind !== 'complex' || !sides) return;
  const axes = array.shape.map((_, axis): AxisName => (sides.includes(axis) ? 'antenna' : 'count'));
  const fit = withAxes(array, axes);
  const lengths = sides.map((axis) => array.shape[axis]);
  return { ...fit, isWeak: true, doubts: [], question: splitQuestion(fit, need, lengths) };
}

/** Warns if another side than the chosen one could hold the vectors. */
function rivalDoubts(fit: ArrayAxes, need: Need, own: number): Doubt[] {
  const { array, axes } = fit;
  const { length } = need;
  const rival = (side: number): number =>
    array.shape.findIndex((each, axis) => each === side && axes[axis] === 'count');
  const twin = rival(array.shape[own]);
  const doubled = need.polarizations === 1 && array.shape[own] === length ? rival(2 * length) : -1;
  const others: AxisName[] = need.mayHavePaths ? ['count', 'path'] : ['count'];
  const ways = others.flatMap((other) => [
    ['axes', axesText(fit, need, { [twin]: other })] as const,
    ['axes', axesText(fit, need, { [twin]: 'antenna', [own]: other })] as const,
  ]);
  return doubtsIn({
    'square-array': twin >= 0 &&
      length > 1 && [
        `Two sides of ${describeArray(array)} have the right length, and the last was taken for the ${need.entry}s.` +
          (need.mayHavePaths
            ? ' The other was taken to count channels, and not paths, which would be summed.'
            : ''),
        ...ways,
      ],
    'maybe-polarised': doubled >= 0 && [
      `The side of ${2 * length} in ${describeArray(array)} was taken to count ${need.role}, but may be the ${need.entry}s of two polarizations.` +
        (need.mayBeDoubled ? '' : ' In that case, use a design with two.'),
      ...(need.mayBeDoubled ? ['1', '2'] : []).map((which) => ['polarisation', which] as const),
      ['axes', axesText(fit, need)],
    ],
  });
}

/**
 * The code of the doubt about a side of 2 that was taken for the polarizations, in an array with too few sides to be
 * sure.
 */
export const POLARISATION_AXIS = 'polarisation-axis';

/**
 * For a design with two polarizations, questions an array that may hold only one. Its side of 2 may be 2 pilots or 2
 * vectors, and its doubled side may be a count.
 */
function onTwoPolarizations(fit: Draft, need: Need, own: number): Draft {
  const { array, axes } = fit;
  const { shape } = array;
  const pair = axes.findIndex((name, axis) => name === 'antenna' && axis !== own);
  const single = shape.findLastIndex((side, axis) => side === need.length && axes[axis] === 'count');
  if (pair < 0 && (single < 0 || shape[own] === need.length)) return fit;
  const suspect = pair < 0 ? own : pair;
  const side = `The side of ${shape[suspect]} in ${describeArray(array)}`;
  const meaning = pair < 0 ? `the ${need.entry}s of both polarizations` : 'the two polarizations';
  const cure = 'the file has only one polarization, and needs a design with one.';
  const settings = [['axes', axesText(fit, need)] as const];
  // Where an array of one polarization usually has its count.
  const mayCount = pair < 0 ? single > own : Math.abs(pair - own) === shape.length - 1;
  if (mayCount) {
    const message = `${side} may hold ${meaning}, but may instead count ${need.role}. In that case ${cure}`;
    return { ...fit, isWeak: true, question: new Unsettled(message, settings) };
  }
  if (pair >= 0 && longAxes(shape).length > 3) return fit;
  const message = `${side} was taken for ${meaning}. If it holds pilots or counts ${need.role}, ${cure}`;
  const code = pair < 0 ? 'maybe-one-polarisation' : POLARISATION_AXIS;
  return { ...fit, doubts: [...fit.doubts, { code, message, settings }] };
}

/**
 * For a real array with a side of 2. A last side of 2 is taken for the two parts. A first one may instead count two
 * vectors, so the user is asked.
 */
function asPairs(fit: Draft, need: Need, isPartLast: boolean): Draft {
  const isNotComplex = `What has the right size, ${describeArray(fit.array)}, is not complex`;
  const settings = [['axes', axesText(fit, need)] as const];
  if (!isPartLast) {
    const message = `${isNotComplex}. Save ${need.symbol} as complex, or say that its side of 2 holds the real and the imaginary part.`;
    return { ...fit, isWeak: true, question: new Unsettled(message, settings) };
  }
  const message = `${isNotComplex}, so its last side of 2 was taken for the real and the imaginary part.`;
  return { ...fit, isWeak: true, doubts: [...fit.doubts, { code: 'parts-assumed', message, settings }] };
}

/**
 * The last axis of the right length holds the vectors. `pathDelays` are given for a tool's array that has lost its
 * sides of 1: an axis after the antennas that is as long as they are counts its paths.
 */
export function guessedFit(
  array: NamedArray,
  need: Need,
  reading: MatrixReading,
  pathDelays: readonly NamedArray[],
): Draft | undefined {
  const { shape, kind } = array;
  const length = vectorLengths(need, reading).find((each) => shape.includes(each) || each === 1);
  if (length === undefined) return splitFit(array, need);
  const long = longAxes(shape);
  const path =
    long.findLast(
      (axis) =>
        axis >= outerAxes(array) &&
        hasDelaysFor(pathDelays, shape[axis]) &&
        shape.slice(0, axis).includes(length),
    ) ?? -1;
  const own = shape.findLastIndex((side, axis) => side === length && axis !== path);
  const pair = long.findLast((axis) => shape[axis] === 2 && axis !== own && axis !== path) ?? -1;
  if (kind === 'real' && pair < 0) return;
  // Two polarizations may have an axis of their own.
  const wantsTwo = need.polarizations > 1 || reading.polarisation !== undefined;
  const ifComplex = wantsTwo && length === need.length ? 'antenna' : 'count';
  const second = kind === 'real' ? 'part' : ifComplex;
  const labelled = withAxes(array, axisNames(array, { [own]: 'antenna', [pair]: second, [path]: 'path' }));
  const fit = { ...labelled, isWeak: false, doubts: rivalDoubts(labelled, need, own) };
  if (kind === 'real') return asPairs(fit, need, pair > own);
  return need.polarizations > 1 ? onTwoPolarizations(fit, need, own) : fit;
}
