// Where an interrupted sweep leaves what has finished.

import { existsSync, fstatSync } from 'node:fs';
import type { Sweep } from '../experiments/sweep.ts';
import { serializeResult } from '../formats/documents/result-file.ts';
import { note } from './messages.ts';
import { isSameFile, writeWhole } from './output.ts';
import { emitResult, isCsv, type OutputOptions } from './result-output.ts';

/** A shorter run is quickly repeated, and most often was a mistake. */
const WORTH_A_FILE_S = 10;

/** The file, or if that exists, one beside it. */
function freeName(file: string): string {
  let name = file;
  for (let copy = 1; existsSync(name); copy++)
    name = file.replace(/(\.partial)?(\.\w+)$/, `.partial${copy > 1 ? copy : ''}$2`);
  return name;
}

const announce = (file: string): void =>
  note(`What has finished is in ${file}.${isCsv(file) ? '' : ' Add --resume and that file to go on.'}`);

/** It replaces no file but the one that the sweep went on from, all of whose trials it holds. */
export async function emitPartial(
  sweep: Sweep,
  { resume, ...options }: OutputOptions & { resume?: string },
): Promise<void> {
  if (sweep.points.every(({ tally }) => tally.count === 0)) return;
  let { out } = options;
  if (out !== undefined && !(resume !== undefined && (await isSameFile(out, resume)))) out = freeName(out);
  // A table or CSV cannot be resumed, and the Ctrl-C has also ended whatever reads from a pipe.
  const canResume =
    (out !== undefined && !isCsv(out)) || (options.json && fstatSync(process.stdout.fd).isFile());
  try {
    if (!canResume && process.uptime() > WORTH_A_FILE_S) {
      const spare = freeName('sweep.partial.json');
      await writeWhole(spare, serializeResult(sweep));
      announce(spare);
    }
  } finally {
    await emitResult(sweep, { ...options, out });
  }
  if (out !== undefined) announce(out);
}
