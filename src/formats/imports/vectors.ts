// Observations and channels among a file's arrays.

import { type AntennaArray, antennaCount, chainCount, placeOf } from '../../design/design.ts';
import { InputError } from '../../design/input-error.ts';
import { counted, listed, listedBriefly } from '../../design/wording.ts';
import type { Vectors } from '../../numerics/vectors.ts';
import { type Choice, type ImportWarning, type MatrixReading, quoted, Unsettled } from './reading.ts';
import { describeArray, entryCount, linesAlong, type StoredArray } from '../arrays/stored-array.ts';

export type Role = 'channels' | 'observations';

const ROLES = {
  channels: { lengthOf: antennaCount, entry: 'antenna', symbol: 'h', one: 'Channel' },
  observations: { lengthOf: chainCount, entry: 'RF chain', symbol: 'y', one: 'Observation' },
};

const hasSide = ({ shape }: StoredArray, length: number): boolean => shape.includes(length) || length === 1;

/** The complex arrays with a side of the right length. A combiner that was saved beside them has one too. */
export function fittingArrays(
  arrays: readonly StoredArray[],
  panel: AntennaArray,
  role: Role,
): StoredArray[] {
  const fitting = arrays.filter(
    (array) =>
      array.kind === 'complex' &&
      array.name !== 'Fa' &&
      hasSide(array, ROLES[role].lengthOf(panel)) &&
      entryCount(array.shape) > 0,
  );
  const others = fitting.filter(
    ({ shape }) => String(shape) !== String([chainCount(panel), antennaCount(panel)]),
  );
  // As many channels as RF chains is likely enough, but not as many observations as antennas.
  return role === 'observations' && others.length > 0 ? others : fitting;
}

/** Why none of the arrays can have any of the roles. */
export function misfit(
  arrays: readonly StoredArray[],
  panel: AntennaArray,
  roles: readonly Role[],
): InputError {
  const needs = roles.map((role) => ({ ...ROLES[role], length: ROLES[role].lengthOf(panel) }));
  const holds = `The file holds ${listedBriefly(arrays.map(describeArray)) || 'no variables'}`;
  const kinds = arrays.map(({ kind }) => kind);
  const sized = arrays.filter((array) => needs.some(({ length }) => hasSide(array, length)));
  const refusal = (rest: string): InputError => new InputError(holds + rest);
  if (
    ['grouping', 'positions'].every((name) => arrays.some((array) => array.name === name)) &&
    arrays.length === 3
  )
    return refusal(': it is an exported combiner. To open the design, use its JSON file.');
  if (arrays.length > 0 && arrays.every(({ shape }) => entryCount(shape) === 0))
    return refusal(', which is empty. Save at least one vector.');
  // Real numbers mean that the imaginary parts were lost, or are stored some other way.
  if (sized.some(({ kind }) => kind !== 'complex'))
    return refusal(`. What has the right size is not complex: save ${needs[0].symbol} as one complex array.`);
  if (kinds.some((kind) => ['struct', 'cell', 'object', 'Python objects'].includes(kind)))
    return refusal(
      '. Nothing is read from inside a struct, cell or object: save the array as a variable of its own.',
    );
  const shapes = needs.map(({ symbol, length }) => `${symbol} with shape (count, ${length})`);
  return refusal(
    `, but the design has ${listed(
      needs.map(({ length, entry }) => counted(length, entry)),
      'and',
    )}. ` + `Save ${listed(shapes, 'or')}, or use the design that it was made for.`,
  );
}

function chosenArray(
  arrays: readonly StoredArray[],
  panel: AntennaArray,
  role: Role,
  variable?: string,
): StoredArray {
  if (variable !== undefined) {
    const named = arrays.find(({ name }) => name === variable);
    if (!named) {
      const holds = listedBriefly(arrays.map(describeArray));
      throw new Unsettled(`There is no variable ${quoted(variable)}: the file holds ${holds}.`, ['variable']);
    }
    const [fitting] = fittingArrays([named], panel, role);
    if (!fitting) throw misfit([named], panel, [role]);
    return fitting;
  }
  const fitting = fittingArrays(arrays, panel, role);
  if (fitting.length === 0) throw misfit(arrays, panel, [role]);
  if (fitting.length > 1) {
    const names = listedBriefly(fitting.map(describeArray));
    throw new Unsettled(`Several variables could be the ${role}: ${names}. Choose one.`, ['variable']);
  }
  return fitting[0];
}

/** For each of our elements, its index in the file. */
function fileIndices(panel: AntennaArray, order: Choice<'elementOrder'>): Int32Array {
  const { columns, rows } = panel;
  return new Int32Array(columns * rows).map((_, element) => {
    const { column, row: up } = placeOf(panel, element);
    const row = order.endsWith('down') ? rows - 1 - up : up;
    return order.startsWith('rows') ? column * rows + row : row * columns + column;
  });
}

export interface ReadVectors {
  vectors: Vectors;
  array: StoredArray;
  warnings: ImportWarning[];
}

/** The vectors along the last axis of the right length: one for each combination of the other indices. */
export function vectorsIn(
  arrays: readonly StoredArray[],
  panel: AntennaArray,
  role: Role,
  { variable, conjugate = false, elementOrder = 'rows-up' }: MatrixReading,
): ReadVectors {
  const { lengthOf, entry, one } = ROLES[role];
  const array = chosenArray(arrays, panel, role, variable);
  const length = lengthOf(panel);
  const axis = array.shape.lastIndexOf(length);
  const { real, imaginary, step } = array.load();
  const { startOf, stride } = linesAlong(array, axis);
  const places = fileIndices(panel, role === 'channels' ? elementOrder : 'rows-up');
  const count = entryCount(array.shape) / length;
  const values = new (real instanceof Float32Array ? Float32Array : Float64Array)(2 * count * length);
  for (let index = 0, at = 0; index < count; index++) {
    const start = startOf(index);
    for (let i = 0; i < length; i++) {
      const from = step * (start + places[i] * stride);
      const re = real[from];
      const im = imaginary?.[from] ?? 0;
      if (!Number.isFinite(re) || !Number.isFinite(im)) {
        throw new InputError(
          `${one} ${index} holds ${Number.isFinite(re) ? im : re} at ${entry} ${places[i]}, both counted from 0. Mend or remove it.`,
        );
      }
      values[at++] = re;
      values[at++] = conjugate ? -im : im;
    }
  }
  const isOpen = length > 1 && array.shape.indexOf(length) < axis;
  const message = `Two sides of ${describeArray(array)} have the right length, and the last was taken for the ${entry}s. If that is wrong, transpose it.`;
  return {
    vectors: { count, length, values },
    array,
    warnings: isOpen ? [{ code: 'square-array', message }] : [],
  };
}
