// Where an interrupted sweep leaves what has finished.

import type { Sweep } from '../experiments/sweep.ts';
import { serializeResult } from '../documents/result-file.ts';
import { note } from './messages.ts';
import { freeName, isSameFile, writeWhole } from './out-file.ts';
import { emitResult, isCsv, type OutputOptions } from './result-output.ts';
import { isPrintingToFile } from './terminal.ts';

/** A shorter run is quickly repeated, and most often was a mistake. */
const WORTH_A_FILE_S = 10;

const announce = (file: string): void =>
  note(
    `What has finished is in ${file}.${isCsv(file) ? '' : ' To go on, run the same command with --resume and that file.'}`,
  );

/** A partial result replaces only the file that was resumed, because it holds all the trials of that file. */
export async function emitPartial(
  sweep: Sweep,
  { resume, ...options }: OutputOptions & { resume?: string },
): Promise<void> {
  let { out } = options;
  if (out !== undefined && !(resume !== undefined && (await isSameFile(out, resume)))) out = freeName(out);
  // A table or CSV cannot be resumed, and the Ctrl-C has also ended whatever reads from a pipe.
  const canResume = (out !== undefined && !isCsv(out)) || (options.json && isPrintingToFile());
  try {
    if (!canResume && process.uptime() > WORTH_A_FILE_S) {
      const spare = freeName('sweep.partial.json');
      await writeWhole(spare, serializeResult(sweep));
      announce(spare);
    }
  } finally {
    await emitResult(sweep, { ...options, out, users: options.users && freeName(options.users) });
  }
  if (out !== undefined) announce(out);
}
