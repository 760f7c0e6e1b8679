// Whether a file is a document of ours, a matrix or a path list.

import { type AntennaArray, antennaCount } from '../design/design.ts';
import { entryCount } from '../encoding/arrays/stored-array.ts';
import { isJson } from './containers/open.ts';
import { textStart } from '../encoding/text.ts';
import type { FileContent } from './file-content.ts';
import { fitsIn } from './matrices/choice.ts';
import type { Fit } from './matrices/fit.ts';
import { candidatesIn } from './path-lists/path-lists.ts';
import { isKnown } from './path-lists/sources.ts';
import { axesIn, type Reading, statedPairs } from './reading.ts';
import { isAngle } from './roles.ts';

export const beginsAsOurs = (bytes: Uint8Array): boolean =>
  /^\s*\{[^]*"format"\s*:\s*"beam-studio\//.test(textStart(bytes));

/** JSON in which nothing could be a channel is taken for a design or a result, whose reader says what it lacks. */
export function isOurJson(bytes: Uint8Array, content: FileContent): boolean {
  if (content.isOurDocument || !isJson(textStart(bytes))) return content.isOurDocument;
  const scope = content.scope();
  const isVector = ({ kind, shape }: (typeof scope.arrays)[number]): boolean =>
    kind === 'complex' || (kind === 'real' && shape.length > 1 && shape.includes(2));
  const hasData = candidatesIn(scope, {}).length > 0 || scope.arrays.some(isVector);
  return !hasData || scope.arrays.some(({ path }) => path.join() === 'grouping');
}

/** A matrix that fits the panel goes before a path list in the same file. Undefined if there is neither. */
export function kindOfChannels(
  content: FileContent,
  panel: AntennaArray,
  reading: Reading,
): 'matrix' | 'paths' | undefined {
  const scope = content.scope(reading.variable);
  const sources = content.isOurDocument ? [] : candidatesIn(scope, reading);
  const lists = sources.filter(isKnown);
  if (statedPairs(reading.columns).length > 0 && sources.length > 0) return 'paths';
  if (axesIn(reading.axes ?? '').includes('antenna') && scope.arrays.length > 0) return 'matrix';
  // A list may have as many paths as the panel has antennas.
  const sizes = lists.flatMap(({ fields }) =>
    fields.flatMap(({ role, array }) => (array && isAngle(role) ? entryCount(array.shape) : [])),
  );
  const isGainOfList = ({ array }: Fit): boolean =>
    sizes.includes(entryCount(array.shape)) &&
    !/^[hH]$/.test(array.path.at(-1) ?? '') &&
    lists.some(({ members }) => members.includes(array));
  const fits = fitsIn(scope, panel, 'channels', { ...reading, axes: undefined }).filter(
    (fit) => !isGainOfList(fit),
  );
  if (fits.some(({ isWeak }) => !isWeak)) return 'matrix';
  if (lists.length > 0) return 'paths';
  if (fits.length > 0) return 'matrix';
  const antennas = antennaCount(panel);
  const mayBeMatrix = scope.arrays.some(
    ({ kind, shape }) =>
      kind === 'complex' || (shape.length > 1 && [antennas, 2 * antennas].includes(shape[shape.length - 1])),
  );
  return sources.length > 0 && !mayBeMatrix ? 'paths' : undefined;
}
