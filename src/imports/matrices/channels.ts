// A file's matrix as a scenario's channel.

import { energy } from '../../numerics/complex.ts';
import { range } from '../../numerics/scalars.ts';
import { vectorAt, type Vectors } from '../../numerics/vectors.ts';
import { type AntennaArray, elementCount } from '../../design/design.ts';
import { InputError } from '../../design/input-error.ts';
import { counted } from '../../design/wording.ts';
import { digestOfDetails, digestOfVectors } from '../../channels/digests.ts';
import { meanSpectrum } from '../../channels/spectrum.ts';
import { entryCount } from '../../encoding/arrays/stored-array.ts';
import { doubtsIn } from '../doubt.ts';
import type { FileContent } from '../file-content.ts';
import { areVectorsNormalized, describeEmpty, describeLevel, paddingAmong } from '../levels.ts';
import { inSectorFrame, NO_POSITIONS } from '../positions.ts';
import type { ReadChannels } from '../read-channels.ts';
import { MATRIX_FLAGS, namesPosition, type Reading, toRecord } from '../reading.ts';
import { ORDERS } from './description.ts';
import { shapeAlong } from './fit.ts';
import { readingNotes, readVectors, type ReadVectors } from './matrices.ts';
import { orderOf } from './port-order.ts';
import { keepOnly } from './vectors.ts';

/** A channel of zeros, as of a user whom no ray reaches, has no NMSE. `kept` has the indices in the file of the others. */
function withoutZeros({ vectors, indices }: ReadVectors): { vectors: Vectors; kept: number[] } {
  const positionsInFile = range(vectors.count).filter((place) => {
    const power = energy(vectorAt(vectors, place));
    if (power > 1e200)
      throw new InputError(`Channel ${indices[place]} is too large to compute with. Scale it down.`);
    return power > 1e-200;
  });
  if (positionsInFile.length === 0)
    throw new InputError('Every channel in the file is zero. Save channels that have power.');
  return {
    vectors: keepOnly(vectors, positionsInFile),
    kept: positionsInFile.map((place) => indices[place]),
  };
}

/** How many of the channels of zeros only fill up lists of unequal length. */
function paddingCount({ fit, indices }: ReadVectors, kept: readonly number[]): number {
  const sides = shapeAlong(fit, 'count');
  const isEmpty = range(entryCount(sides)).map(() => true);
  for (const index of kept) isEmpty[index] = false;
  const isPadding = paddingAmong(isEmpty, sides, fit.array.padded);
  return indices.filter((index) => isPadding[index]).length;
}

export function matrixChannels(
  content: FileContent,
  name: string,
  panel: AntennaArray,
  reading: Reading,
): ReadChannels {
  // With M = 1 or M = 2, a set's y has a length that would fit too.
  const { variable = content.aboutSet ? 'h' : undefined } = reading;
  const read = readVectors(content, panel, 'channels', { ...reading, variable });
  const { vectors, kept } = withoutZeros(read);
  const { count } = vectors;
  const { columns, rows, polarizations = 1 } = panel;
  const { pilots, settled, positionsInFile } = read;
  const unused = paddingCount(read, kept);
  const outages = read.indices.length - count - unused;
  const shape = { pilots, polarizations, entries: elementCount(panel) };
  const isNormalized = areVectorsNormalized(vectors, shape);
  const positions = positionsInFile && inSectorFrame(kept.map(positionsInFile.pointsOf), {});
  const label = {
    name,
    count,
    digest: digestOfVectors(vectors, pilots),
    reading: toRecord({ ...reading, ...(polarizations > 1 && { polarisation: undefined }) }, MATRIX_FLAGS),
    ...(pilots > 1 && { pilots }),
    ...(outages > 0 && { outages }),
    ...(isNormalized && { isNormalized }),
    ...digestOfDetails(positions),
  };
  const summary = `${counted(count, 'channel')} of ${columns} columns × ${rows} rows, from ${read.origin}; ${ORDERS[orderOf(read.fit, reading).elementOrder]}.`;
  return {
    channels: {
      ...label,
      panel: { columns, rows, ...(polarizations > 1 && { polarizations: 2 }) },
      content: { vectors, spectrum: meanSpectrum(panel, vectors), positions },
    },
    description: [
      summary,
      describeLevel(isNormalized),
      positions && positionsInFile.description,
      readingNotes(read),
    ]
      .filter(Boolean)
      .join(' '),
    settled,
    doubts: [
      ...read.doubts,
      ...doubtsIn({
        'zero-channels': describeEmpty({ outages, unused }, 'of zeros'),
        'no-positions': !positions && namesPosition(reading.columns) && NO_POSITIONS,
      }),
    ],
  };
}
