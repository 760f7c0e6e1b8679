// Whether a file's channels are a matrix or a path list.

import { type AntennaArray, elementCount } from '../design/design.ts';
import { entryCount } from '../encoding/arrays/stored-array.ts';
import { leafName, type NamedArray } from './containers/variables.ts';
import { fitsIn } from './matrices/candidates.ts';
import { candidatesIn } from './path-lists/chosen-rows.ts';
import { isKnown } from './path-lists/sources.ts';
import type { FileContent } from './file-content.ts';
import { axesIn, namesPathColumns, type Reading } from './reading.ts';
import { isAngle } from './roles.ts';

/** A matrix that fits the panel goes before a path list in the same file. Undefined if there is neither. */
export function kindOfChannels(
  content: FileContent,
  panel: AntennaArray,
  reading: Reading,
): 'matrix' | 'paths' | undefined {
  const scope = content.scope(reading.variable);
  const sources = content.isOurDocument ? [] : candidatesIn(scope, reading);
  const lists = sources.filter(isKnown);
  if (namesPathColumns(reading.columns) && sources.length > 0) return 'paths';
  if (axesIn(reading.axes ?? '').includes('antenna') && scope.arrays.length > 0) return 'matrix';
  // A list may have as many paths as the panel has antennas.
  const sizes = lists.flatMap(({ fields }) =>
    fields.flatMap(({ role, array }) => (array && isAngle(role) ? entryCount(array.shape) : [])),
  );
  const isGainOfList = (array: NamedArray): boolean =>
    sizes.includes(entryCount(array.shape)) &&
    !/^[hH]$/.test(leafName(array)) &&
    lists.some(({ members }) => members.includes(array));
  const fits = fitsIn(scope, panel, 'channels', { ...reading, axes: undefined }).filter(
    ({ array }) => !isGainOfList(array.members?.[0] ?? array),
  );
  if (fits.some(({ isWeak }) => !isWeak)) return 'matrix';
  if (lists.length > 0) return 'paths';
  if (fits.length > 0) return 'matrix';
  const antennas = elementCount(panel);
  const mayBeMatrix = scope.arrays.some(
    ({ kind, shape }) =>
      kind === 'complex' || shape.slice(1).some((side) => side === antennas || side === 2 * antennas),
  );
  return sources.length > 0 && !mayBeMatrix ? 'paths' : undefined;
}
