// Arrays that tools save beside their paths, and that say how to take them.

import {
  arrayOf,
  entryCount,
  longAxes,
  numbersOf,
  packedPart,
  stridesOf,
} from '../../encoding/arrays/stored-array.ts';
import type { NamedArray } from '../containers/variables.ts';
import type { Heading } from '../headings.ts';
import { isAngle } from '../roles.ts';

interface HeadedArray extends Heading {
  array: NamedArray;
  rowlessLinks?: number;
}

const PATH_COUNT = /^(n|num|no|number)_?(of_?)?paths$|^path_?counts?$/i;

function packed(array: NamedArray): Float64Array {
  const { real, strides } = numbersOf(array);
  return packedPart(array, real, strides);
}

/** Counts that add up to the length of the vectors divide those into links. */
function asLinks(field: HeadedArray, angles: NamedArray): HeadedArray {
  const { array } = field;
  if (array.kind !== 'real' || !PATH_COUNT.test(field.text) || entryCount(array.shape) < 2) return field;
  const counts = longAxes(angles.shape).length === 1 ? packed(array) : [];
  const links = new Float64Array(entryCount(angles.shape));
  let end = 0;
  for (const [link, count] of counts.entries()) {
    if (!Number.isInteger(count) || count < 0) return field;
    links.fill(link, end, (end += count));
  }
  if (end !== links.length) return field;
  return {
    ...field,
    role: 'run',
    rowlessLinks: counts.filter((count) => count === 0).length,
    array: { ...array, ...arrayOf('real', angles.shape, links), lists: angles.lists },
  };
}

/** An angle that is NaN marks padding. */
function masked(array: NamedArray, validity: NamedArray): NamedArray {
  const load: NamedArray['load'] = () => {
    const flags = packed(validity);
    const real = packed(array).map((angle, path) => (flags[path] ? angle : NaN));
    return { real, imaginary: null, strides: stridesOf(array.shape, false) };
  };
  return { ...array, load };
}

/** The flags of valid paths are applied to the angles, and are no field after that. */
export function withCompanions(fields: readonly HeadedArray[]): HeadedArray[] {
  const { array: angles, tool } = fields.find(({ role }) => isAngle(role)) ?? {};
  if (!angles) return [...fields];
  const isLikeAngles = ({ kind, shape }: NamedArray): boolean =>
    kind === 'real' && String(shape) === String(angles.shape);
  const validity = fields.find(({ text, array }) => tool?.validity?.includes(text) && isLikeAngles(array));
  return fields
    .filter((field) => field !== validity)
    .map((field) =>
      validity && isAngle(field.role) && isLikeAngles(field.array)
        ? { ...field, array: masked(field.array, validity.array) }
        : asLinks(field, angles),
    );
}
