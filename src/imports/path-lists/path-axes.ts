// Which axis of the angles' arrays counts the paths, and which count the links.

import { entryCount, longAxes, numbersOf } from '../../encoding/arrays/stored-array.ts';
import { describeArray, type NamedArray } from '../containers/variables.ts';
import { type Labelled, labellings, outerAxes } from '../alignment.ts';
import { type Doubt, Unsettled } from '../doubt.ts';
import { readHeading } from '../headings.ts';
import { isLabel } from '../roles.ts';
import { statedAxes } from '../stated-axes.ts';
import type { Tool } from '../tools/tool.ts';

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
  const [{ real, strides }, other] = [numbersOf(array), 1 - axis];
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
  const [count, isOneLink] = [entryCount(array.shape), labels[longAxes(array.shape)[0]] === 'path'];
  const [one, many] = [`one link of ${count} paths`, `${count} links of one path`];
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
  const labelled = ofTool ?? withPathAt(array, countsLinks ? undefined : isNested ? shape.length - 1 : last);
  const isOpen = isColumn && lists.length === 0 && (isMatlab || !ofTool);
  return { ...labelled, doubts: isOpen ? [columnDoubt(labelled)] : transposedDoubt(labelled) };
}
