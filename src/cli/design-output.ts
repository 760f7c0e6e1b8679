// How `init` and `optimize` hand over a design.

import type { SavedDesign } from '../scenario/scenario.ts';
import { serializeDesign } from '../documents/design-file.ts';
import { note } from './messages.ts';
import { freeName, writeWhole } from './out-file.ts';
import { print, printable } from './terminal.ts';

export interface SearchOutcome {
  design: SavedDesign;
  /** If false, `design` is the design that the search began with. */
  isBetter: boolean;
  isStopped: boolean;
}

/** If the file cannot be written, the design is printed, as it may have taken long to find. */
export async function emitDesign(design: SavedDesign, out: string | undefined): Promise<void> {
  // `--out` may name the terminal itself.
  const text = [printable(serializeDesign(design))];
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
  { design, isBetter, isStopped }: SearchOutcome,
  out: string | undefined,
): Promise<void> {
  if (!isStopped || out === undefined) return emitDesign(design, out);
  if (!isBetter) return note(`Nothing was written to ${out}.`);
  const file = freeName(out);
  await emitDesign(design, file);
  note(`The best design so far is in ${file}.`);
}
