// Channels from other tools' files.

import { energy } from '../numerics/complex.ts';
import { range } from '../numerics/scalars.ts';
import { vectorAt, type Vectors } from '../numerics/vectors.ts';
import { type AntennaArray, elementCount } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { counted, listed } from '../design/wording.ts';
import {
  delaysOfLists,
  digestOfLists,
  digestOfVectors,
  type ImportedChannels,
} from '../channels/imported.ts';
import { listCount, pathCount } from '../channels/path-lists.ts';
import { meanSpectrum } from '../channels/spectrum.ts';
import { MOST_PATHS } from '../estimation/inference/path-fit.ts';
import { type Doubt, doubtsIn } from './doubt.ts';
import type { FileContent } from './file-content.ts';
import { areListsNormalized, areVectorsNormalized, describeEmpty, paddingAmong } from './levels.ts';
import { misfit } from './matrices/choice.ts';
import { readVectors, notesOn } from './matrices/matrices.ts';
import type { ProgressListener } from './path-lists/gathering.ts';
import { readPaths } from './path-lists/path-lists.ts';
import {
  ALL,
  checkReading,
  MATRIX_FLAGS,
  PATH_FLAGS,
  type Reading,
  toRecord,
  withWholeFile,
} from './reading.ts';
import { kindOfChannels } from './subject.ts';

export interface ReadChannels {
  channels: ImportedChannels;
  description: string;
  doubts: Doubt[];
}

function listedChannels(
  content: FileContent,
  name: string,
  reading: Reading,
  onProgress?: ProgressListener,
): ReadChannels {
  const { lists, outages, descriptionWithoutTilt, doubts } = readPaths(content, reading, onProgress);
  const label = {
    name,
    count: listCount(lists),
    digest: digestOfLists(lists),
    reading: toRecord(reading, PATH_FLAGS),
    ...(pathCount(lists) > MOST_PATHS * listCount(lists) && { isClustered: true as const }),
    ...delaysOfLists(lists),
    ...(outages > 0 && { outages }),
    ...(areListsNormalized(lists) && { isNormalized: true as const }),
  };
  return {
    channels: { ...label, panel: null, content: { lists } },
    description: descriptionWithoutTilt,
    doubts,
  };
}

/** A channel of zeros, as of a user whom no ray reaches, has no NMSE. */
function withoutZeros(vectors: Vectors): { vectors: Vectors; isZero: boolean[] } {
  const { length, values } = vectors;
  const isZero: boolean[] = [];
  let count = 0;
  for (const index of range(vectors.count)) {
    const power = energy(vectorAt(vectors, index));
    if (power > 1e200) throw new InputError(`Channel ${index} is too large to compute with. Scale it down.`);
    isZero.push(power <= 1e-200);
    if (!isZero[index]) values.copyWithin(2 * length * count++, 2 * length * index, 2 * length * (index + 1));
  }
  if (count === 0) throw new InputError('Every channel in the file is zero. Save channels that have power.');
  return { vectors: { count, length, values: values.subarray(0, 2 * length * count) }, isZero };
}

const ORDERS = {
  'rows-up': 'rows run fastest, from the bottom',
  'rows-down': 'rows run fastest, from the top',
  'columns-up': 'columns run fastest, and rows from the bottom',
  'columns-down': 'columns run fastest, and rows from the top',
};

function matrixChannels(
  content: FileContent,
  name: string,
  panel: AntennaArray,
  reading: Reading,
): ReadChannels {
  // With M = 1 or M = 2, a set's y has a length that would fit too.
  const { variable = content.aboutSet ? 'h' : undefined } = reading;
  const read = readVectors(content, panel, 'channels', { ...reading, variable });
  const { vectors, isZero } = withoutZeros(read.vectors);
  const { count } = vectors;
  const { columns, rows, polarizations = 1 } = panel;
  const { pilots, counts } = read;
  const unused = paddingAmong(isZero, counts.sides, counts.padded).filter(Boolean).length;
  const outages = isZero.length - count - unused;
  const shape = { pilots, polarizations, entries: elementCount(panel) };
  const label = {
    name,
    count,
    digest: digestOfVectors(vectors, pilots),
    reading: toRecord({ ...reading, ...(polarizations > 1 && { polarisation: undefined }) }, MATRIX_FLAGS),
    ...(pilots > 1 && { pilots }),
    ...(outages > 0 && { outages }),
    ...(areVectorsNormalized(vectors, shape) && { isNormalized: true as const }),
  };
  const summary = `${counted(count, 'channel')} of ${columns} columns × ${rows} rows, from ${read.origin}; ${ORDERS[reading.elementOrder ?? 'rows-up']}.`;
  return {
    channels: {
      ...label,
      panel: { columns, rows, ...(polarizations > 1 && { polarizations: 2 }) },
      content: { vectors, spectrum: meanSpectrum(panel, vectors) },
    },
    description: `${summary} ${notesOn(read)}`.trim(),
    doubts: [
      ...read.doubts,
      ...doubtsIn({ 'zero-channels': describeEmpty({ outages, unused }, 'of zeros') }),
    ],
  };
}

export function channelsIn(
  content: FileContent,
  name: string,
  panel: AntennaArray,
  reading: Reading,
  onProgress?: ProgressListener,
): ReadChannels {
  checkReading(reading);
  const kind = kindOfChannels(content, panel, reading);
  if (!kind && !content.isOurDocument) throw misfit(content.scope(reading.variable), panel, ['channels']);
  const isMatrix = kind === 'matrix';
  if (!isMatrix && content.aboutSet) {
    throw new InputError(
      'This is a set, and only its h can serve as channels, on the panel that it was made for. Its paths hold that panel’s element pattern already. Use the channel that the set was drawn from.',
    );
  }
  const read = isMatrix
    ? matrixChannels(content, name, panel, reading)
    : listedChannels(content, name, withWholeFile(reading), onProgress);
  // A matrix is always taken whole.
  const idle = Object.entries(toRecord(reading))
    .filter(([key, value]) => !(key in (isMatrix ? MATRIX_FLAGS : PATH_FLAGS)) && value !== ALL)
    .map(([key]) => key);
  const message = `The file holds ${isMatrix ? 'a matrix' : 'a path list'}, so this was ignored: ${listed(idle, 'and')}.`;
  return {
    ...read,
    doubts: [...read.doubts, ...doubtsIn({ 'setting-ignored': idle.length > 0 && message })],
  };
}
