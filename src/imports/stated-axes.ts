import { counted } from '../design/wording.ts';
import { longAxes } from '../encoding/arrays/stored-array.ts';
import { describeArray, type NamedArray } from './containers/variables.ts';
import { Unsettled } from './doubt.ts';
import { axesIn, type AxisName } from './reading.ts';

/** The axes that a user names, for the dialog. */
export interface NamedAxes {
  sides: number[];
  names: AxisName[];
}

/** A name for every axis. The user may leave out those of length 1. */
export function statedAxes(array: NamedArray, axes: string): AxisName[] | Unsettled {
  const [names, long] = [axesIn(axes), longAxes(array.shape)];
  if (names.length === array.shape.length) return names;
  if (names.length === long.length) return array.shape.map((_, axis) => names[long.indexOf(axis)] ?? 'count');
  return new Unsettled(
    `The axes need ${counted(long.length, 'name')}, one for each side above 1 of ${describeArray(array)}, but have ${names.length}.`,
    ['axes'],
  );
}

/** As a user would state them. */
export function namedAxes({ shape }: NamedArray, names: readonly AxisName[]): NamedAxes {
  const long = longAxes(shape);
  return { sides: long.map((axis) => shape[axis]), names: long.map((axis) => names[axis]) };
}
