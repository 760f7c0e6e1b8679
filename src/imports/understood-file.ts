// A file's channels or observations under one reading, as the page shows and keeps them.

import type { Vectors } from '../numerics/vectors.ts';
import { type AntennaArray, polarizationsOf } from '../design/design.ts';
import { counted } from '../design/wording.ts';
import { digestOfVectors } from '../channels/digests.ts';
import { channelsOf, type ImportedChannels, labelKey } from '../channels/imported.ts';
import { readingNotes, readVectors } from './matrices/matrices.ts';
import type { Role } from './matrices/need.ts';
import type { ProgressListener } from './path-lists/gathering.ts';
import { channelsIn } from './channel-file.ts';
import type { Doubt } from './doubt.ts';
import type { FileContent } from './file-content.ts';
import { narrowingDoubts } from './narrowing.ts';
import type { Reading } from './reading.ts';

export interface NamedContent {
  name: string;
  content: FileContent;
}

export interface Observations {
  name: string;
  digest: string;
  /** Each holds every RF chain for each pilot in turn. */
  vectors: Vectors;
  pilots: number;
  /** The number of polarizations of the design that the observations were read for. */
  polarizations: number;
}

/** What a file holds, and what the user should know of how it was read. */
export interface UnderstoodFile {
  content: ImportedChannels | Observations;
  description: string;
  /** The sentences of the description that say what the file settled by itself. */
  settled: string[];
  warnings: string[];
}

export interface IdentifiedFile extends UnderstoodFile {
  /** Equal only for the same bytes, read to the same effect. */
  fingerprint: string;
}

type DoubtedFile = Omit<UnderstoodFile, 'warnings'> & { doubts: Doubt[] };

export function readInRole(
  { name, content }: NamedContent,
  panel: AntennaArray,
  role: Role,
  reading: Reading,
  onProgress?: ProgressListener,
): DoubtedFile {
  if (role === 'channels') {
    const read = channelsIn(content, name, panel, reading, onProgress);
    const { channels, doubts, ...words } = read;
    return { content: channels, ...words, doubts: [...narrowingDoubts(content, read), ...doubts] };
  }
  const read = readVectors(content, panel, role, reading);
  const { vectors, pilots, origin, doubts } = read;
  const summary = `${counted(vectors.count, 'observation')} of ${counted(vectors.length / pilots, 'RF chain')}, from ${origin}.`;
  return {
    content: {
      name,
      digest: digestOfVectors(vectors, pilots),
      vectors,
      pilots,
      polarizations: polarizationsOf(panel),
    },
    description: `${summary} ${readingNotes(read)}`.trim(),
    settled: read.settled,
    doubts,
  };
}

export const withWarnings = ({ doubts, ...rest }: DoubtedFile): UnderstoodFile => ({
  ...rest,
  warnings: doubts.map(({ message }) => message),
});

/** A stored reading may name a link although the file is a matrix. That is not the user's fault, and gets no warning. */
export function readAsStored(
  file: NamedContent,
  panel: AntennaArray,
  role: Role,
  reading: Reading,
): UnderstoodFile {
  const { doubts, ...rest } = readInRole(file, panel, role, reading);
  return withWarnings({ ...rest, doubts: doubts.filter(({ code }) => code !== 'setting-ignored') });
}

export function identified(file: UnderstoodFile, hashOfBytes: string): IdentifiedFile {
  const { content } = file;
  const effect =
    'vectors' in content
      ? `y,${content.digest},${content.vectors.length}${content.polarizations > 1 ? ',2' : ''}`
      : labelKey(content);
  return { ...file, fingerprint: `${hashOfBytes} ${effect}` };
}

/** The memory that holds the file's numbers, which a worker can hand over without a copy. */
export function bufferOf({ content }: UnderstoodFile): ArrayBufferLike {
  const holder = 'vectors' in content ? content : channelsOf(content);
  return ('vectors' in holder ? holder.vectors : holder.lists).values.buffer;
}
