// The positions that a file saves beside its matrix of channels.

import { entryCount, numbersOf, offsetOf } from '../../encoding/arrays/stored-array.ts';
import { quoted } from '../../encoding/refusals.ts';
import { withSiblingsJoined } from '../containers/siblings.ts';
import { type NamedArray, variableName } from '../containers/variables.ts';
import { type Labelled, stridesAlong } from '../axes.ts';
import { Unsettled } from '../doubt.ts';
import type { VariableScope } from '../file-content.ts';
import {
  alongLinks,
  type Coordinate,
  coordinatesAround,
  coordinatesToRead,
  describePositions,
  hasXY,
  mastAmong,
  firstValuesOf,
  type Triple,
  tripleOf,
  userAndMast,
} from '../positions.ts';
import { type MatrixReading, WITHOUT_COLUMN } from '../reading.ts';
import { COORDINATES, type LinkEnd } from '../roles.ts';
import { type Fit, shapeAlong } from './fit.ts';

export interface MatrixPositions {
  /** The user's x, y and z and the mast's x and y, for a channel's index along the axes of counts. */
  pointsOf: (index: number) => number[];
  user: Triple<Coordinate>;
  arrays: NamedArray[];
  description: string;
}

const alongCounts = (coordinate: Coordinate, fit: Fit): Labelled | undefined =>
  alongLinks(
    coordinate,
    fit,
    fit.labels.filter((_, axis) => fit.axes[axis] === 'count'),
  );

const realArraysIn = ({ all }: VariableScope, { array }: Fit): NamedArray[] =>
  (array.members ? withSiblingsJoined(all.arrays) : all.arrays).filter(({ kind }) => kind === 'real');

/** The arrays with a number for each user, which the user may name as coordinates. */
export const candidateCoordinates = (scope: VariableScope, fit: Fit): Coordinate[] =>
  realArraysIn(scope, fit)
    .map((array) => ({ text: variableName(array), array }))
    .filter((each) => entryCount(each.array.shape) > 1 && alongCounts(each, fit));

/** A tool's axes say at which end the panel is, and otherwise the positions may. */
function mastEndOf({ labels, axes }: Fit, found: readonly Coordinate[]): LinkEnd | undefined {
  const ofTool = (['tx', 'rx'] as const).find((end) => axes[labels.indexOf(`${end}Antenna`)] === 'antenna');
  const samplesOf = (end: LinkEnd): number[][] =>
    tripleOf(found, end).map((each) => (each ? firstValuesOf(each.array) : []));
  return ofTool ?? mastAmong({ tx: [samplesOf('tx')], rx: [samplesOf('rx')] });
}

export function positionsBeside(
  scope: VariableScope,
  fit: Fit,
  { columns = {} }: MatrixReading,
): MatrixPositions | undefined {
  const found = coordinatesAround(realArraysIn(scope, fit))(fit.array.path.slice(0, -1), fit.tool).filter(
    (each) => alongCounts(each, fit),
  );
  const [known, mast] = userAndMast(found, mastEndOf(fit, found));
  const user = COORDINATES.map((role, axis) => {
    const name = columns[role]?.toString();
    if (name === undefined) return known[axis];
    if (name === WITHOUT_COLUMN) return undefined;
    const candidates = candidateCoordinates(scope, fit);
    const named = [...candidates, ...found].find(({ text }) => text.toLowerCase() === name.toLowerCase());
    if (named) return named;
    throw new Unsettled(
      `The file has no array ${quoted(name)} with a number for each channel. Save the positions as arrays beside the matrix.`,
      [['columns', `${role}=${candidates.length > 0 ? 'NAME' : WITHOUT_COLUMN}`]],
    );
  });
  if (!hasXY(user)) return;
  const counts = shapeAlong(fit, 'count');
  const coordinates = coordinatesToRead(user, mast);
  const readers = coordinates.map((coordinate) => {
    const labelled = coordinate && alongCounts(coordinate, fit);
    if (!labelled) return () => NaN;
    const { real, strides } = numbersOf(labelled.array);
    const steps = stridesAlong(labelled, strides, fit.labels);
    return (index: number) => real[offsetOf(counts, steps, index)];
  });
  return {
    pointsOf: (index) => readers.map((read) => read(index)),
    user,
    arrays: coordinates.flatMap((each) => each?.array ?? []),
    description: describePositions([user, mast]),
  };
}
