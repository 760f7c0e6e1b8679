import * as z from 'zod';
import type { Design } from '../../design/design.ts';
import { designIn, toDesignFile } from './design-file.ts';
import { conforming, envelope, type FileFormat, opened, readDocument } from './document.ts';

/** A design as some tab last had it. */
export interface RecentDesign {
  /** In milliseconds since 1970. */
  savedAt: number;
  design: Design;
}

const RECENT_FORMAT: FileFormat = { kind: 'recent', version: 1 };
const LAST_DATE = 8.64e15;

const recentSchema = z.object({ savedAt: z.number('a time').min(0).max(LAST_DATE), design: z.unknown() });

export function parseRecent(text: string): RecentDesign {
  const { savedAt, design } = conforming(recentSchema, opened(readDocument(text).document, RECENT_FORMAT));
  return { savedAt, design: designIn(design).design };
}

export const serializeRecent = ({ savedAt, design }: RecentDesign): string =>
  JSON.stringify({ ...envelope(RECENT_FORMAT), savedAt, design: toDesignFile(design) });
