// Which tool wrote an array, as far as its name, its axes and the arrays beside it tell.

import { entryCount } from '../../encoding/arrays/stored-array.ts';
import { withSiblingsJoined } from '../containers/siblings.ts';
import { leafName, type NamedArray, variableName } from '../containers/variables.ts';
import { aligned, isAntennaLabel, type Labelled, labellings, sizeOf } from '../axes.ts';
import type { VariableScope } from '../file-content.ts';
import { headingOf } from '../headings.ts';
import { TOOLS } from '../tools/registry.ts';
import type { Tool } from '../tools/tool.ts';

/** What else the file holds. */
export interface Companions {
  delays: readonly NamedArray[];
  /** Arrays that are named like an x or a y, such as rover_x. */
  coordinates: readonly NamedArray[];
  /** The last name of each array, in lower case. */
  names: ReadonlySet<string>;
}

const nameOf = (array: NamedArray): string => leafName(array).toLowerCase();

const groupOf = ({ path }: NamedArray): string => path.slice(0, -1).join('.');

/** Collects the file's other arrays. If several links' groups have delays, only those of the chosen links count. */
export function companionsOf({ arrays, all, areLike }: VariableScope): Companions {
  const groups = new Set(arrays.map(groupOf));
  const delays = all.arrays.filter((array) => array.kind === 'real' && headingOf(array).role === 'delay');
  const own = delays.filter((delay) => groups.has(groupOf(delay)));
  const areParted = own.length > 0 && arrays.every(({ path }) => path.length > 1);
  return {
    delays: withSiblingsJoined(areParted ? own : delays, areLike),
    coordinates: all.arrays.filter((array) => /(^|_)[xy]$/.test(nameOf(array)) && array.kind === 'real'),
    names: new Set(all.arrays.map(nameOf)),
  };
}

export const hasAnglesOf = ({ angles }: Tool, { names }: Companions): boolean =>
  [angles.slice(0, 2), angles.slice(2)].some((pair) => pair.every((name) => names.has(name)));

/** A real array needs an axis of parts. Where the file has delays, they must agree on the number of paths. */
export const layoutsOf = (array: NamedArray, tool: Tool, { delays }: Companions): Labelled[] =>
  labellings(array, tool.coefficients?.axes).filter(
    (each) =>
      each.labels.includes('part') === (array.kind === 'real') &&
      (delays.length === 0 ||
        delays.some(({ shape }) => shape.includes(sizeOf(each, 'path')) || entryCount(shape) === 1)),
  );

/** An h with this many axes, which agree with its delays, is a tool's, as in Sionna's link-level examples. */
const TELLING_RANK_OF_H = 6;
/** An array with a tool's name and this many axes was surely written by that tool. */
const TELLING_RANK = 5;

/** The tool that has coefficients of this name. That alone does not show that it wrote them. */
export function toolWithName(array: NamedArray, companions: Companions): Tool | undefined {
  const name = nameOf(array);
  const agrees = (tool: Tool, each: Labelled): boolean =>
    each.labels.length >= TELLING_RANK_OF_H &&
    companions.delays.some((delay) => aligned(delay, each, tool.pathAxes)?.labels.includes('path'));
  const named = TOOLS.filter(({ coefficients }) => coefficients?.names.includes(name));
  return (
    named.find(({ needs }) => needs && companions.names.has(needs)) ??
    named.find(({ needs }) => !needs) ??
    TOOLS.find(
      (tool) => name === 'h' && layoutsOf(array, tool, companions).some((each) => agrees(tool, each)),
    )
  );
}

/** The tool whose order the elements have. `lengths` are those that the panel's side may have. */
export function toolThatWrote(
  array: NamedArray,
  companions: Companions,
  lengths: readonly number[],
): Tool | undefined {
  const isShown = (tool: Tool, layouts: readonly Labelled[], hasDelays: boolean): boolean =>
    hasAnglesOf(tool, companions) ||
    variableName(array).toLowerCase().includes(tool.name.toLowerCase()) ||
    layouts.some(
      (each) =>
        (hasDelays || each.labels.filter((label) => !label.startsWith('list')).length >= TELLING_RANK) &&
        each.labels.some((label) => isAntennaLabel(label) && lengths.includes(sizeOf(each, label))),
    );
  const named = toolWithName(array, companions);
  if (named && isShown(named, layoutsOf(array, named, companions), companions.delays.length > 0))
    return named;
  return TOOLS.find(
    (tool) =>
      tool.responses?.names.includes(nameOf(array)) &&
      isShown(tool, labellings(array, tool.responses.axes), false),
  );
}
