// An array that counts each link's paths, beside vectors that hold the paths of all links in turn.

import { arrayOf, entryCount, longAxes, numbersOf, packedPart } from '../../encoding/arrays/stored-array.ts';
import type { NamedArray } from '../containers/variables.ts';
import type { Heading } from '../headings.ts';
import { isAngle } from '../roles.ts';

export interface HeadedArray extends Heading {
  array: NamedArray;
  rowlessLinks?: number;
}

const PATH_COUNT = /^(n|num|no|number)_?(of_?)?paths$|^path_?counts?$/i;

function packed(array: NamedArray): Float64Array {
  const { real, strides } = numbersOf(array);
  return packedPart(array, real, strides);
}

/**
 * If a field holds counts of paths that add up to the vectors' length, it becomes a field that names each path's link.
 */
function asLinks(field: HeadedArray, angles: NamedArray): HeadedArray {
  const { array } = field;
  if (array.kind !== 'real' || !PATH_COUNT.test(field.text) || entryCount(array.shape) < 2) return field;
  const counts = longAxes(angles.shape).length === 1 ? packed(array) : [];
  const links = new Float64Array(entryCount(angles.shape));
  let end = 0;
  for (const [link, count] of counts.entries()) {
    if (!Number.isInteger(count) || count < 0) return field;
    links.fill(link, end, end + count);
    end += count;
  }
  if (end !== links.length) return field;
  return {
    ...field,
    role: 'run',
    rowlessLinks: counts.filter((count) => count === 0).length,
    array: { ...array, ...arrayOf('real', angles.shape, links), lists: angles.lists },
  };
}

export function withPathCounts(fields: readonly HeadedArray[]): HeadedArray[] {
  const angles = fields.find(({ role }) => isAngle(role))?.array;
  return fields.map((field) => (angles ? asLinks(field, angles) : field));
}
