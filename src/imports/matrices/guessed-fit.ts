// The axes of an array that nobody has named, by their lengths.

import { range } from '../../numerics/scalars.ts';
import { counted } from '../../design/wording.ts';
import { longAxes } from '../../encoding/arrays/stored-array.ts';
import { describeArray, type NamedArray } from '../containers/variables.ts';
import { outerAxes } from '../alignment.ts';
import { type Doubt, doubtsIn, Unsettled } from '../doubt.ts';
import type { AxisName, MatrixReading } from '../reading.ts';
import { type Draft, hasDelaysFor, vectorLengths, named, spelled, withAxes } from './fit.ts';
import type { Need } from './need.ts';

/** A panel may be saved as columns × rows, in an order that only the user knows. */
function splitFit(array: NamedArray, need: Need): Draft | undefined {
  const long = longAxes(array.shape);
  const at = range(long.length - 1).findLast(
    (index) => array.shape[long[index]] * array.shape[long[index + 1]] === need.length,
  );
  if (array.kind !== 'complex' || at === undefined) return;
  const fit = withAxes(array, named(array, { [long[at]]: 'antenna', [long[at + 1]]: 'antenna' }));
  const message = `No side of ${describeArray(array)} has the design’s ${counted(need.length, need.entry)}, but two sides together do. Say which, if that is meant.`;
  return {
    ...fit,
    isWeak: true,
    doubts: [],
    question: new Unsettled(message, [['axes', spelled(fit, need)]]),
  };
}

/** Where another side than the chosen one could hold the vectors. */
function rivalDoubts(fit: Pick<Draft, 'array' | 'axes'>, need: Need, own: number): Doubt[] {
  const { array, axes } = fit;
  const { length } = need;
  const rival = (side: number): number =>
    array.shape.findIndex((each, axis) => each === side && axes[axis] === 'count');
  const [twin, doubled] = [
    rival(array.shape[own]),
    need.mayBeDoubled && array.shape[own] === length ? rival(2 * length) : -1,
  ];
  const others: AxisName[] = need.mayHavePaths ? ['count', 'path'] : ['count'];
  const ways = others.flatMap((other) => [
    ['axes', spelled(fit, need, { [twin]: other })] as const,
    ['axes', spelled(fit, need, { [twin]: 'antenna', [own]: other })] as const,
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
      `The side of ${2 * length} in ${describeArray(array)} was taken to count channels, but may be the antennas of two polarizations.`,
      ['polarisation', '1'],
      ['polarisation', '2'],
      ['axes', spelled(fit, need)],
    ],
  });
}

/** A first side of 2 is as likely to count two vectors that have lost their imaginary parts. */
function asPairs(fit: Draft, need: Need, isPartLast: boolean): Draft {
  const isNotComplex = `What has the right size, ${describeArray(fit.array)}, is not complex`;
  const settings = [['axes', spelled(fit, need)] as const];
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
  // Two polarisations may have an axis of their own.
  const second =
    kind === 'real' ? 'part' : reading.polarisation && length === need.length ? 'antenna' : 'count';
  const labelled = withAxes(array, named(array, { [own]: 'antenna', [pair]: second, [path]: 'path' }));
  const fit = { ...labelled, isWeak: false, doubts: rivalDoubts(labelled, need, own) };
  return kind === 'real' ? asPairs(fit, need, pair > own) : fit;
}
