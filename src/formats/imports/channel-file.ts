// Channels and observations from other tools' files.

import { energy } from '../../numerics/complex.ts';
import { range } from '../../numerics/scalars.ts';
import { vectorAt, type Vectors } from '../../numerics/vectors.ts';
import type { AntennaArray } from '../../design/design.ts';
import { InputError } from '../../design/input-error.ts';
import { counted, listed } from '../../design/wording.ts';
import {
  type ChannelLabel,
  digestOf,
  digestOfLists,
  type ImportedChannels,
} from '../../channels/imported.ts';
import { meanSpectrum } from '../../channels/spectrum.ts';
import { describeArray, type StoredArray } from '../arrays/stored-array.ts';
import { type FileContent, pathFileIn } from './file-content.ts';
import type { PathFile } from './path-lists/path-file.ts';
import { pathListsOf } from './path-lists/path-lists.ts';
import {
  checkReading,
  type ImportWarning,
  MATRIX_FLAGS,
  type MatrixReading,
  PATH_FLAGS,
  type PathReading,
  type Reading,
} from './reading.ts';
import { fittingArrays, type ReadVectors, vectorsIn } from './vectors.ts';

function arraysOf({ arrays }: FileContent): StoredArray[] {
  if (arrays) return arrays;
  throw new InputError(
    'This is not a NumPy .npy or .npz file, nor a MAT file. Save y with numpy.save, or with save -v7.',
  );
}

export const observationsIn = (
  content: FileContent,
  panel: AntennaArray,
  reading: MatrixReading,
): ReadVectors => vectorsIn(arraysOf(content), panel, 'observations', reading);

/** A file's channels, as understood. */
export interface ParsedChannels {
  channels: ImportedChannels;
  /** How the file was understood, in words. */
  description: string;
  warnings: ImportWarning[];
}

const stated = (reading: Reading, flags: object): ChannelLabel['reading'] =>
  Object.fromEntries(
    Object.entries(reading).filter(([key, value]) => key in flags && value !== undefined && value !== false),
  );

function listedChannels(file: PathFile, name: string, reading: Reading): ParsedChannels {
  const { lists, convention, warnings } = pathListsOf(file, reading);
  const label = {
    name,
    count: lists.length,
    digest: digestOfLists(lists),
    reading: stated(reading, PATH_FLAGS),
  };
  return {
    channels: { ...label, panel: null, content: { lists } },
    description: convention.description,
    warnings,
  };
}

/** A channel of zeros, as of a user whom no ray reaches, has no NMSE. */
function withoutZeros(vectors: Vectors): Vectors {
  const { length, values } = vectors;
  let count = 0;
  for (const index of range(vectors.count)) {
    const power = energy(vectorAt(vectors, index));
    if (power > 1e200) throw new InputError(`Channel ${index} is too large to compute with. Scale it down.`);
    if (power > 1e-200) values.copyWithin(2 * length * count++, 2 * length * index, 2 * length * (index + 1));
  }
  if (count === 0) throw new InputError('Every channel in the file is zero. Save channels that have power.');
  return { count, length, values: values.subarray(0, 2 * length * count) };
}

const ORDERS = {
  'rows-up': 'rows run fastest, from the bottom',
  'rows-down': 'rows run fastest, from the top',
  'columns-up': 'columns run fastest, and rows from the bottom',
  'columns-down': 'columns run fastest, and rows from the top',
};

function matrixChannels(
  arrays: StoredArray[],
  name: string,
  panel: AntennaArray,
  reading: Reading,
): ParsedChannels {
  const read = vectorsIn(arrays, panel, 'channels', reading);
  const vectors = withoutZeros(read.vectors);
  const [{ count }, { columns, rows }] = [vectors, panel];
  const zeros = read.vectors.count - count;
  const label = { name, count, digest: digestOf(vectors.values), reading: stated(reading, MATRIX_FLAGS) };
  return {
    channels: {
      ...label,
      panel: { columns, rows },
      content: { vectors, spectrum: meanSpectrum(panel, vectors) },
    },
    description:
      `${counted(count, 'channel')} of ${columns} columns × ${rows} rows, from ${reading.conjugate ? 'the conjugate of ' : ''}` +
      `${describeArray(read.array)}; ${ORDERS[reading.elementOrder ?? 'rows-up']}.`,
    warnings: [
      ...read.warnings,
      ...(zeros > 0
        ? [{ code: 'zero-channels', message: `Left out: ${counted(zeros, 'channel')} of zeros.` }]
        : []),
    ],
  };
}

/** A matrix that fits the panel goes before a path list in the same file. `usual` fills in a path list's reading. */
export function channelsIn(
  content: FileContent,
  name: string,
  panel: AntennaArray,
  reading: Reading,
  usual: PathReading = {},
): ParsedChannels {
  checkReading(reading);
  const { arrays, paths } = content;
  const isMatrix =
    arrays &&
    (reading.variable !== undefined || fittingArrays(arrays, panel, 'channels').length > 0 || !paths());
  const parsed = isMatrix
    ? matrixChannels(arrays, name, panel, reading)
    : listedChannels(pathFileIn(content), name, { ...usual, ...reading });
  const idle = Object.keys(stated(reading, isMatrix ? PATH_FLAGS : MATRIX_FLAGS));
  if (idle.length === 0) return parsed;
  const message = `The file holds ${isMatrix ? 'a matrix' : 'a path list'}, so this was ignored: ${listed(idle, 'and')}.`;
  return { ...parsed, warnings: [...parsed.warnings, { code: 'setting-ignored', message }] };
}
