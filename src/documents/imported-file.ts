// An imported file in the browser's database: its own bytes, and how to read them again. What the readers make of
// them is not stored, so a later release is free to make more of them.

import * as z from 'zod';
import type { Design } from '../design/design.ts';
import type { Role } from '../imports/matrices/need.ts';
import { checkReading, fromRecord, type Reading, toRecord } from '../imports/reading.ts';
import { designIn, toDesignFile } from './design-file.ts';
import { conforming, envelope, opened } from './document.ts';
import { labelSchema, oneOf } from './scenario-schema.ts';

export interface StoredFile<Bytes> {
  name: string;
  bytes: Bytes;
  role: Role;
  reading: Reading;
  /** The design that the file was read for. */
  design: Design;
  /** In milliseconds since 1970. */
  savedAt: number;
}

const schema = z.object({
  name: z.string('text'),
  bytes: z.unknown(),
  role: oneOf(['channels', 'observations']),
  reading: labelSchema.shape.reading,
  design: z.unknown(),
  savedAt: z.number('a time'),
});

export function storedFileIn(record: unknown): StoredFile<unknown> {
  const { design, ...file } = conforming(schema, opened(record, 'imported-file'));
  const reading = fromRecord(file.reading);
  checkReading(reading);
  return { ...file, reading, design: designIn(design).design };
}

export const toFileRecord = <Bytes>({
  name,
  bytes,
  role,
  reading,
  design,
  savedAt,
}: StoredFile<Bytes>): object => ({
  ...envelope('imported-file'),
  name,
  bytes,
  role,
  reading: toRecord(reading),
  design: toDesignFile(design),
  savedAt,
});
