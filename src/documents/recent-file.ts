import * as z from 'zod';
import type { SavedDesign } from '../scenario/scenario.ts';
import { documentIn } from './document-json.ts';
import { designIn, toDesignFile } from './design-file.ts';
import { conforming, envelope, opened } from './document.ts';

/** A design as some tab last had it. */
export interface RecentDesign {
  /** In milliseconds since 1970. */
  savedAt: number;
  design: SavedDesign;
}

const LAST_DATE = 8.64e15;

const recentSchema = z.object({ savedAt: z.number('a time').min(0).max(LAST_DATE), design: z.unknown() });

export function parseRecent(text: string): RecentDesign {
  const { savedAt, design } = conforming(recentSchema, opened(documentIn(text), 'recent'));
  return { savedAt, design: designIn(design).design };
}

export const serializeRecent = ({ savedAt, design }: RecentDesign): string =>
  JSON.stringify({ ...envelope('recent'), savedAt, design: toDesignFile(design) });
