// Whether an array can hold channels or observations: by the user's word, by a tool's layout, or by a guess.

import { shallowEqual } from 'fast-equals';
import { counted } from '../../design/wording.ts';
import { entryCount, isNumeric, longSides } from '../../encoding/arrays/stored-array.ts';
import { describeArray, type NamedArray } from '../containers/variables.ts';
import { type Labelled, sizeOf, statedAxes } from '../axes.ts';
import { Unsettled } from '../doubt.ts';
import type { AxisName, MatrixReading } from '../reading.ts';
import type { Tool } from '../tools/tool.ts';
import {
  type ArrayAxes,
  axisNames,
  type Draft,
  type Fit,
  shapeAlong,
  vectorLengths,
  withAxes,
} from './fit.ts';
import { guessedFit } from './guessed-fit.ts';
import { type Need, needText, wholeLength } from './need.ts';
import { type Companions, layoutsOf, toolWithName, toolThatWrote } from './source-tool.ts';

/** What is wrong with the axes that the user has named, as the end of a sentence. */
function faultOfAxes(
  array: NamedArray,
  axes: readonly AxisName[],
  need: Need,
  reading: MatrixReading,
): string | undefined {
  const sides = (wanted: AxisName): number[] => longSides(shapeAlong({ array, axes }, wanted));
  const length = entryCount(sides('antenna'));
  if (!vectorLengths(need, reading).includes(length))
    return `give it ${counted(length, need.entry)}, but the design has ${wholeLength(need)}`;
  if (!shallowEqual(sides('part'), array.kind === 'real' ? [2] : []))
    return 'need one part of length 2 if the array is real, and none if it is complex';
  if (sides('path').length > 1) return 'have more than one path';
}

const isDoubledIn = (fit: ArrayAxes, need: Need): boolean =>
  entryCount(shapeAlong(fit, 'antenna')) !== need.length;

function statedFit(array: NamedArray, need: Need, reading: MatrixReading): Fit {
  // The axis that counts like arrays is not in the file, so the user may leave it out.
  const counting = array.members && statedAxes(array, `count,${reading.axes}`);
  const ofAll = statedAxes(array, reading.axes ?? '');
  const names = ofAll instanceof Unsettled && Array.isArray(counting) ? counting : ofAll;
  const axes =
    names instanceof Unsettled
      ? axisNames(array, {})
      : names.map((name) => (name === 'chain' ? 'antenna' : name));
  const fault = faultOfAxes(array, axes, need, reading);
  const misfit = fault ? new Unsettled(`The axes of ${describeArray(array)} ${fault}.`, ['axes']) : undefined;
  const question = names instanceof Unsettled ? names : misfit;
  return {
    ...withAxes(array, axes),
    namedBy: 'user',
    isDoubled: isDoubledIn({ array, axes }, need),
    isWeak: question !== undefined,
    doubts: [],
    question,
  };
}

function toolFit(layouts: readonly Labelled[], tool: Tool, lengths: readonly number[]): Draft | undefined {
  for (const each of layouts) {
    const { array } = each;
    const ends = ['rxAntenna', 'txAntenna'].filter((label) => each.labels.includes(label));
    const [own, other] = lengths.flatMap((length) => ends.filter((label) => sizeOf(each, label) === length));
    if (!own) continue;
    const axes = each.labels.map((label) => {
      if (label === own) return 'antenna';
      return label === 'path' || label === 'part' ? label : 'count';
    });
    const message = `Both ends of ${describeArray(array)} have the panel’s antennas, and the receiver’s were taken.`;
    const doubts =
      other && sizeOf(each, other) === sizeOf(each, own)
        ? [{ code: 'square-array', message, settings: ['axes' as const] }]
        : [];
    return { ...each, axes, namedBy: tool, isWeak: false, doubts };
  }
}

/** The first axis of like arrays counts them, however many they are, so only the others are guessed. */
function guessedWithin(
  array: NamedArray,
  need: Need,
  reading: MatrixReading,
  pathDelays: readonly NamedArray[],
): Draft | undefined {
  if (!array.members) return guessedFit(array, need, reading, pathDelays);
  const member = { ...array, shape: array.shape.slice(1), lists: array.lists.slice(1) };
  const fit = guessedFit(member, need, reading, pathDelays);
  return fit && { ...fit, ...withAxes(array, ['count', ...fit.axes]) };
}

function fitInAnyWay(
  array: NamedArray,
  companions: Companions,
  need: Need,
  reading: MatrixReading,
): Fit | undefined {
  if (!isNumeric(array) || entryCount(array.shape) === 0) return;
  const { delays } = companions;
  const tool = need.mayHavePaths ? toolWithName(array, companions) : undefined;
  const writer = need.mayHavePaths
    ? toolThatWrote(array, companions, vectorLengths(need, reading))
    : undefined;
  if (reading.axes !== undefined) return { ...statedFit(array, need, reading), tool, writer };
  const layouts = tool ? layoutsOf(array, tool, companions) : [];
  const ofTool = tool && toolFit(layouts, tool, vectorLengths(need, reading));
  const fit = ofTool ?? guessedWithin(array, need, reading, tool ? delays : []);
  if (!fit) return;
  const isDoubled = isDoubledIn(fit, need);
  // In a tool's layout, a side that is as long as the panel but counts users or paths is so by chance.
  const isByChance = !ofTool && layouts.length > 0 && delays.length > 0;
  return {
    ...fit,
    tool,
    writer,
    isDoubled,
    isWeak: fit.isWeak || (isDoubled && need.mayBeDoubled && !reading.polarisation) || isByChance,
  };
}

/** Undefined if its sides have nothing to do with the design. */
export function fitOf(
  array: NamedArray,
  companions: Companions,
  need: Need,
  reading: MatrixReading,
): Fit | undefined {
  const fit = fitInAnyWay(array, companions, need, reading);
  if (!fit || fit.isDoubled || need.polarizations === 1) return fit;
  const message =
    `There is only one polarization in ${describeArray(array)}, but the design has two, and so ${needText(need)}. ` +
    `Save ${need.symbol} with all of the first polarization and then all of the second along one side, or use a design with one polarization.`;
  return { ...fit, isWeak: true, question: new Unsettled(message, []) };
}
