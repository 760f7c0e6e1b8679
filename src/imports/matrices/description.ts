// How a matrix was read, in words.

import { counted, listed, listedBriefly } from '../../design/wording.ts';
import { longAxes } from '../../encoding/arrays/stored-array.ts';
import { quoted } from '../../encoding/refusals.ts';
import { sharedName, withSiblingsJoined } from '../containers/siblings.ts';
import { type NamedArray, variableName } from '../containers/variables.ts';
import { outerAxes } from '../axes.ts';
import type { VariableScope } from '../file-content.ts';
import { type Choice, type MatrixReading, panelsIn } from '../reading.ts';
import { unusedNames } from '../unused.ts';
import type { Fit } from './fit.ts';
import type { Need } from './need.ts';
import { layoutByAxis, orderOf } from './port-order.ts';

export const ORDERS: Record<Choice<'elementOrder'>, string> = {
  'rows-up': 'rows run fastest, from the bottom',
  'rows-down': 'rows run fastest, from the top',
  'columns-up': 'columns run fastest, and rows from the bottom',
  'columns-down': 'columns run fastest, and rows from the top',
};

export const LAYOUTS: Record<Choice<'polarisationLayout'>, string> = {
  halves: 'all of the first polarization comes before the second',
  alternating: 'the two polarizations alternate',
};

/** A sentence for each order that was taken from the tool. */
function settledByWriter(fit: Fit, reading: MatrixReading): string[] {
  const { name, elementOrder, polarisationLayout } = fit.writer ?? {};
  const isLayoutOpen = fit.isDoubled && !reading.polarisationLayout && !layoutByAxis(fit);
  return [
    elementOrder && !reading.elementOrder
      ? `The elements are in ${name}’s order, in which ${ORDERS[elementOrder]}.`
      : [],
    polarisationLayout && isLayoutOpen
      ? `The ports are in ${name}’s order, in which ${LAYOUTS[polarisationLayout]}.`
      : [],
  ].flat();
}

function describeMembers({ members = [] }: NamedArray, need: Need): string {
  const [first, last] = [members[0], members[members.length - 1]].map((each) => quoted(variableName(each)));
  return `The ${counted(members.length, 'like array')} from ${first} to ${last} are the ${need.role} of one matrix.`;
}

export function settledBy(fit: Fit, need: Need, reading: MatrixReading): string[] {
  const { array, namedBy, axes } = fit;
  const isPathFirst = typeof namedBy === 'object' && axes[outerAxes(array)] === 'path';
  return [
    array.members ? describeMembers(array, need) : [],
    array.settled ?? [],
    isPathFirst ? `${namedBy.name} puts the paths on the first axis, which is summed.` : [],
    settledByWriter(fit, reading),
  ].flat();
}

/**
 * A sentence on the numbered groups that lack the array, as a link without paths may. It is empty if there are none.
 */
export function describeEmptyGroups({ arrays }: VariableScope, { members = [] }: NamedArray): string {
  const groupsOf = (some: readonly NamedArray[]): string[] => [
    ...new Set(some.flatMap(({ path }) => path.slice(0, -1).slice(0, 1))),
  ];
  const read = new Set(groupsOf(members));
  const patterns = new Set([...read].map((group) => sharedName({ path: [group] })));
  const empty = groupsOf(arrays).filter(
    (group) => !read.has(group) && patterns.has(sharedName({ path: [group] })),
  );
  return empty.length > 0
    ? `Left out, and not counted as users in outage, as they have no such array: ${listedBriefly(empty.map(quoted))}.`
    : '';
}

/** The names of the unused variables. Numbered arrays are listed once, under the name that they share. */
export function unusedBesideMatrix({ all, areLike }: VariableScope, read: readonly NamedArray[]): string[] {
  const arrays = read.some(({ members }) => members) ? withSiblingsJoined(all.arrays, areLike) : all.arrays;
  return unusedNames(
    { ...all, arrays },
    read.flatMap((array) => [array, ...(array.members ?? [])]),
  );
}

const PILOT_ORDERS = {
  rising: '',
  fft: 'The pilots are read from the FFT’s order, with the carrier first.',
  reversed: 'The pilots are read in reverse.',
};

export function describeAxes(fit: Fit, need: Need, reading: MatrixReading): string[] {
  const { array, axes, isDoubled } = fit;
  const words = {
    antenna: `${need.entry}s`,
    chain: '',
    path: 'summed paths',
    pilot: 'pilots',
    count: need.role,
    part: 'parts',
  };
  const isPair = (axis: number): boolean =>
    axes[axis] === 'antenna' && array.shape[axis] === 2 && isDoubled && need.length > 2;
  const sides = longAxes(array.shape).map(
    (axis) => `${array.shape[axis]} ${isPair(axis) ? 'polarizations' : words[axes[axis]]}`,
  );
  const taken = need.polarizations > 1 ? 'Both polarizations are' : `Polarization ${reading.polarisation} is`;
  const { panels, pilotOrder = 'rising' } = reading;
  const grid = panels === undefined || need.role !== 'channels' ? undefined : panelsIn(panels);
  return [
    sides.length > (need.mayHavePaths || axes.includes('pilot') ? 1 : 2)
      ? `Its sides are ${listed(sides, 'and')}.`
      : '',
    grid
      ? `It is read panel by panel, with ${counted(grid.rows, 'row')} and ${counted(grid.columns, 'column')} of panels that lie edge to edge.`
      : '',
    isDoubled ? `${taken} taken, and ${LAYOUTS[orderOf(fit, reading).polarisationLayout]}.` : '',
    axes.includes('pilot') ? PILOT_ORDERS[pilotOrder] : '',
    axes.includes('pilot') && reading.conjugate && pilotOrder !== 'reversed'
      ? 'The conjugate mirrors the delays too.'
      : '',
    reading.carrierPhaseGhz
      ? `The carrier phase of each delay is added, at ${reading.carrierPhaseGhz} GHz.`
      : '',
  ];
}
