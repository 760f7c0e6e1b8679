// An array as channels or observations: what each of its axes is.

import { longAxes } from '../../encoding/arrays/stored-array.ts';
import type { NamedArray } from '../containers/variables.ts';
import { type Labelled, namedAxes } from '../axes.ts';
import type { Doubt, Unsettled } from '../doubt.ts';
import type { AxisName, MatrixReading } from '../reading.ts';
import type { Tool } from '../tools/tool.ts';
import type { Need } from './need.ts';

export interface Fit extends Labelled {
  /** The name of each axis. The axes along one vector are `antenna`, also where they count RF chains. */
  axes: AxisName[];
  /** Who named the axes, if they are not guessed. */
  namedBy?: Tool | 'user';
  /** The tool that has an array of this name. */
  tool?: Tool;
  /** The tool that the file shows to have written it, whoever named the axes. */
  writer?: Tool;
  /** It has twice the antennas or RF chains of one polarization. */
  isDoubled: boolean;
  /** It is taken only if the file has nothing that fits better. */
  isWeak: boolean;
  doubts: Doubt[];
  /** What the user must say first. */
  question?: Unsettled;
}

/** A fit before it is known whether its axes hold one polarization or two. */
export type Draft = Omit<Fit, 'isDoubled'>;

export interface ArrayAxes {
  array: NamedArray;
  axes: readonly AxisName[];
}

/** The axes as the user would state them, with some renamed. */
export function axesText(
  { array, axes }: ArrayAxes,
  { axis: own }: Need,
  changes: Record<number, AxisName> = {},
): string {
  const changed = axes.map((name, axis) => changes[axis] ?? name);
  const { names } = namedAxes(array, changed);
  return names.map((name) => (name === 'antenna' ? own : name)).join();
}

/** The array's shape, with 1 for every axis that has another name. */
export const shapeAlong = ({ array, axes }: ArrayAxes, name: AxisName): number[] =>
  array.shape.map((side, axis) => (axes[axis] === name ? side : 1));

/** The axes that are longer than 1 and count vectors. */
export const countAxes = ({ array, axes }: Fit): number[] =>
  longAxes(array.shape).filter((axis) => axes[axis] === 'count');

/** Whether some array of delays has that many paths, which it keeps on its last axis. */
export const hasDelaysFor = (delays: readonly NamedArray[], paths: number): boolean =>
  delays.some(({ shape }) => shape[longAxes(shape).at(-1) ?? -1] === paths);

export const withAxes = (array: NamedArray, axes: AxisName[]): Labelled & Pick<Fit, 'axes'> => ({
  array,
  axes,
  labels: axes.map((name, axis) => {
    if (name === 'path') return name;
    return name === 'antenna' ? `${axis}Antenna` : `${name} ${axis}`;
  }),
});

/** The given names by axis. Every other axis counts vectors. */
export const axisNames = ({ shape }: NamedArray, names: Record<number, AxisName>): AxisName[] =>
  shape.map((_, axis) => names[axis] ?? 'count');

/**
 * The lengths that a vector may have, the likeliest first. A design with two polarizations looks for the length of one
 * too, so that it can say what is wrong.
 */
export function vectorLengths(
  { length, polarizations, mayBeDoubled }: Need,
  { polarisation }: MatrixReading,
): number[] {
  if (polarizations > 1) return [2 * length, length];
  if (!mayBeDoubled) return [length];
  return polarisation ? [2 * length, length] : [length, 2 * length];
}
