// Channels and observations from other tools' files, whose kind is told by their content.

import crc32 from 'crc-32';
import { energy } from '../numerics/complex.ts';
import { range } from '../numerics/scalars.ts';
import type { AntennaArray } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { counted, listed, listedBriefly } from '../design/wording.ts';
import { type ChannelLabel, type ImportedChannels, vectorAt, type Vectors } from '../channels/imported.ts';
import { meanSpectrum } from '../channels/spectrum.ts';
import { arraysIn } from './arrays/array-file.ts';
import { describeArray, type StoredArray } from './arrays/stored-array.ts';
import { fittingArrays, type ReadVectors, vectorsIn } from './arrays/vectors.ts';
import { isRecord, readDocument } from './document.ts';
import { arrayPaths } from './path-lists/array-paths.ts';
import { inSitePaths, isInSite } from './path-lists/insite.ts';
import { jsonPaths } from './path-lists/json-paths.ts';
import { isNistQd, nistQdPaths } from './path-lists/nist-qd.ts';
import type { PathFile } from './path-lists/path-file.ts';
import { pathListsOf } from './path-lists/path-lists.ts';
import { tablePaths } from './path-lists/table.ts';
import {
  checkReading,
  type ImportWarning,
  MATRIX_FLAGS,
  type MatrixReading,
  PATH_FLAGS,
  type Reading,
} from './reading.ts';
import { emptyFile } from './refusals.ts';
import { textStart } from './text.ts';

/** An NPZ or MAT file may have both arrays and a path list. Any other JSON is left to the caller. */
export interface FileContent {
  arrays?: StoredArray[];
  paths: () => PathFile | null;
  json?: ReturnType<typeof readDocument>;
}

export function contentOf(bytes: Uint8Array): FileContent {
  const arrays = arraysIn(bytes);
  if (arrays) return { arrays, paths: once(() => arrayPaths(arrays)) };
  if (bytes.length === 0) throw emptyFile();
  const start = textStart(bytes);
  if (isNistQd(start)) return { paths: once(() => nistQdPaths(bytes)) };
  if (isInSite(start)) return { paths: once(() => inSitePaths(bytes)) };
  if (!/^\s*(\{|\[\s*[{\]]|\/[/*])/.test(start)) return { paths: once(() => tablePaths(bytes)) };
  const json = readDocument(bytes);
  return { json, paths: once(() => jsonPaths(json.document)) };
}

function once<T>(work: () => T): () => T {
  let done: [T] | undefined;
  return () => (done ??= [work()])[0];
}

export function pathFileIn({ arrays, paths, json }: FileContent): PathFile {
  const file = paths();
  if (file) return file;
  const isOurs = isRecord(json?.document) && String(json.document.format).startsWith('beam-studio/');
  const holds = arrays
    ? listedBriefly(arrays.map(describeArray)) || 'nothing'
    : isOurs
      ? 'a design or a result'
      : 'other JSON';
  throw new InputError(
    `This is not a path list: it holds ${holds}. A list has angles with names such as azimuth_deg and elevation_deg.`,
  );
}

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

export interface ParsedChannels {
  channels: ImportedChannels;
  /** How the file was understood, in words. */
  description: string;
  warnings: ImportWarning[];
}

/** A CRC-32. Give it computed numbers in single precision, as JavaScript engines differ in their last bits. */
export const digestOf = (values: Float32Array | Float64Array): string =>
  (crc32.buf(new Uint8Array(values.buffer, values.byteOffset, values.byteLength)) >>> 0)
    .toString(16)
    .padStart(8, '0');

const stated = (reading: Reading, flags: object): ChannelLabel['reading'] =>
  Object.fromEntries(
    Object.entries(reading).filter(([key, value]) => key in flags && value !== undefined && value !== false),
  );

function listedChannels(file: PathFile, name: string, reading: Reading): ParsedChannels {
  const { lists, convention, warnings } = pathListsOf(file, reading);
  const figures = lists.flatMap((paths) => [
    paths.length,
    ...paths.flatMap(({ azimuthDeg, elevationDeg, powerDb, phaseDeg }) => [
      azimuthDeg,
      elevationDeg,
      powerDb,
      phaseDeg ?? Infinity,
    ]),
  ]);
  const label = {
    name,
    count: lists.length,
    digest: digestOf(Float32Array.from(figures)),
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

/** A matrix that fits the panel goes before a path list in the same file. */
export function channelsIn(
  content: FileContent,
  name: string,
  panel: AntennaArray,
  reading: Reading,
): ParsedChannels {
  checkReading(reading);
  const { arrays, paths } = content;
  const isMatrix =
    arrays &&
    (reading.variable !== undefined || fittingArrays(arrays, panel, 'channels').length > 0 || !paths());
  const parsed = isMatrix
    ? matrixChannels(arrays, name, panel, reading)
    : listedChannels(pathFileIn(content), name, reading);
  const idle = Object.keys(stated(reading, isMatrix ? PATH_FLAGS : MATRIX_FLAGS));
  if (idle.length === 0) return parsed;
  const message = `The file holds ${isMatrix ? 'a matrix' : 'a path list'}, so this was ignored: ${listed(idle, 'and')}.`;
  return { ...parsed, warnings: [...parsed.warnings, { code: 'setting-ignored', message }] };
}
