// A file's matrix as a scenario's channel.

import { energy } from '../../numerics/complex.ts';
import { range } from '../../numerics/scalars.ts';
import { vectorAt, type Vectors } from '../../numerics/vectors.ts';
import { type AntennaArray, elementCount } from '../../design/design.ts';
import { InputError } from '../../design/input-error.ts';
import { counted } from '../../design/wording.ts';
import { digestOfVectors } from '../../channels/imported.ts';
import { meanSpectrum } from '../../channels/spectrum.ts';
import { doubtsIn } from '../doubt.ts';
import type { FileContent } from '../file-content.ts';
import { areVectorsNormalized, describeEmpty, paddingAmong } from '../levels.ts';
import type { ReadChannels } from '../read-channels.ts';
import { MATRIX_FLAGS, type Reading, toRecord } from '../reading.ts';
import { readVectors, notesOn } from './matrices.ts';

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

export function matrixChannels(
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
    settled: [],
    doubts: [
      ...read.doubts,
      ...doubtsIn({ 'zero-channels': describeEmpty({ outages, unused }, 'of zeros') }),
    ],
  };
}
