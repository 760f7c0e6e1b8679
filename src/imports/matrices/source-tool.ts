// Which tool wrote an array, as far as its name, its axes and the arrays beside it tell.

import { entryCount } from '../../encoding/arrays/stored-array.ts';
import { withSiblingsJoined } from '../containers/siblings.ts';
import { type NamedArray, variableName } from '../containers/variables.ts';
import { aligned, isAntennaLabel, type Labelled, labellings, sizeOf } from '../axes.ts';
import type { VariableScope } from '../file-content.ts';
import { readHeading } from '../headings.ts';
import { TOOLS } from '../tools/registry.ts';
import type { Tool } from '../tools/tool.ts';

/** What else the file holds. */
export interface Beside {
  delays: readonly NamedArray[];
  /** Such as rover_x. */
  coordinates: readonly NamedArray[];
  /** The last name of each array, in lower case. */
  names: ReadonlySet<string>;
}

const nameOf = ({ path }: NamedArray): string => path.at(-1)?.toLowerCase() ?? '';

const groupOf = ({ path }: NamedArray): string => path.slice(0, -1).join('.');

/** Of the delays in several links' groups, only those of the chosen links count. */
export function besideOf({ arrays, all, areLike }: VariableScope): Beside {
  const groups = new Set(arrays.map(groupOf));
  const delays = all.arrays.filter(
    ({ kind, path }) => kind === 'real' && readHeading(path.at(-1) ?? '').role === 'delay',
  );
  const own = delays.filter((delay) => groups.has(groupOf(delay)));
  const areParted = own.length > 0 && arrays.every(({ path }) => path.length > 1);
  return {
    delays: withSiblingsJoined(areParted ? own : delays, areLike),
    coordinates: all.arrays.filter((array) => /(^|_)[xy]$/.test(nameOf(array)) && array.kind === 'real'),
    names: new Set(all.arrays.map(nameOf)),
  };
}

export const hasAnglesOf = ({ angles }: Tool, { names }: Beside): boolean =>
  [angles.slice(0, 2), angles.slice(2)].some((pair) => pair.every((name) => names.has(name)));

/** A real array needs an axis of parts. Where the file has delays, they must agree on the number of paths. */
export const layoutsOf = (array: NamedArray, tool: Tool, { delays }: Beside): Labelled[] =>
  labellings(array, tool.coefficients?.axes).filter(
    (each) =>
      each.labels.includes('part') === (array.kind === 'real') &&
      (delays.length === 0 ||
        delays.some(({ shape }) => shape.includes(sizeOf(each, 'path')) || entryCount(shape) === 1)),
  );

/** An h of so many axes that agree with its delays is a tool's, as in Sionna's link-level examples. */
const TELLING_RANK_OF_H = 6;
/** Nobody else gives an array of the tool's name so many axes. */
const TELLING_RANK = 5;

/** The tool that has coefficients of this name. That alone does not show that it wrote them. */
export function namesakeOf(array: NamedArray, beside: Beside): Tool | undefined {
  const name = nameOf(array);
  const agrees = (tool: Tool, each: Labelled): boolean =>
    each.labels.length >= TELLING_RANK_OF_H &&
    beside.delays.some((delay) => aligned(delay, each, tool.pathAxes)?.labels.includes('path'));
  const named = TOOLS.filter(({ coefficients }) => coefficients?.names.includes(name));
  return (
    named.find(({ needs }) => needs && beside.names.has(needs)) ??
    named.find(({ needs }) => !needs) ??
    TOOLS.find((tool) => name === 'h' && layoutsOf(array, tool, beside).some((each) => agrees(tool, each)))
  );
}

/** The tool whose order the elements have. `lengths` are those that the panel's side may have. */
export function writerOf(array: NamedArray, beside: Beside, lengths: readonly number[]): Tool | undefined {
  const isShown = (tool: Tool, layouts: readonly Labelled[], hasDelays: boolean): boolean =>
    hasAnglesOf(tool, beside) ||
    variableName(array).toLowerCase().includes(tool.name.toLowerCase()) ||
    layouts.some(
      (each) =>
        (hasDelays || each.labels.filter((label) => !label.startsWith('list')).length >= TELLING_RANK) &&
        each.labels.some((label) => isAntennaLabel(label) && lengths.includes(sizeOf(each, label))),
    );
  const namesake = namesakeOf(array, beside);
  if (namesake && isShown(namesake, layoutsOf(array, namesake, beside), beside.delays.length > 0))
    return namesake;
  return TOOLS.find(
    (tool) =>
      tool.responses?.names.includes(nameOf(array)) &&
      isShown(tool, labellings(array, tool.responses.axes), false),
  );
}
