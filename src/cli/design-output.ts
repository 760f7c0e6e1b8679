// How `init` and `optimize` hand over a design.

import type { SavedDesign } from '../scenario/scenario.ts';
import { serializeDesign } from '../documents/design-file.ts';
import { note } from './messages.ts';
import { freeName, print, writeWhole } from './output.ts';

/** What a search came to. */
export interface Found {
  design: SavedDesign;
  /** Otherwise it is the design that the search began with. */
  isBetter: boolean;
  isStopped: boolean;
}

/** A design that its file does not take is printed, as it may have taken long to find. */
export async function emitDesign(design: SavedDesign, out: string | undefined): Promise<void> {
  const text = [serializeDesign(design)];
  if (out === undefined) return print(text);
  try {
    await writeWhole(out, text);
  } catch (error) {
    await print(text);
    note(`The design is printed, because ${out} could not be written.`);
    throw error;
  }
}

/** A search that was stopped replaces no file. */
export async function emitFound(
  { design, isBetter, isStopped }: Found,
  out: string | undefined,
): Promise<void> {
  if (!isStopped || out === undefined) return emitDesign(design, out);
  if (!isBetter) return note(`Nothing was written to ${out}.`);
  const file = freeName(out);
  await emitDesign(design, file);
  note(`The best design so far is in ${file}.`);
}
