import { createReadStream, rmSync } from 'node:fs';
import { access, chmod, constants, readFile, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { dirname, sep } from 'node:path';
import type { Design } from '../design/design.ts';
import { deadColumnsNote } from '../design/failures.ts';
import { describeInFile, InputError } from '../design/input-error.ts';
import { parseDesign, serializeDesign } from '../formats/design-file.ts';
import { readDocument } from '../formats/document.ts';
import { checkFileSize } from '../formats/limits.ts';
import type { ImportWarning } from '../formats/reading.ts';
import { type ParsedResult, resultIn } from '../formats/result-file.ts';
import { flagsThatSettle } from './reading-flags.ts';

const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: 'There is no such file or folder. Check the path.',
  ENOTDIR: 'Part of the path is not a folder. Check the path.',
  EISDIR: 'This is a folder. Name a file.',
  EACCES: 'Permission is denied. Check its permissions, or use another place.',
  ENOSPC: 'The disk is full. Free some space, or use another place.',
};

/** Runs `work`, and puts the file's name on whatever goes wrong. */
export async function about<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError)
      throw new InputError(describeInFile(file, error) + flagsThatSettle(error));
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (code && syscall) throw new InputError(`${file}: ${SYSTEM_ERRORS[code] ?? message}`);
    throw error;
  }
}

/** A pipe does not tell its size beforehand. */
async function readPipe(file: string): Promise<Uint8Array> {
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of createReadStream(file) as AsyncIterable<Buffer>) {
    checkFileSize((size += piece.length), 'The input has at least');
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

export function readAs<T>(file: string, parse: (bytes: Uint8Array) => T): Promise<T> {
  return about(file, async () => {
    const stats = await stat(file);
    checkFileSize(stats.size);
    return parse(await (stats.isFile() ? readFile(file) : readPipe(file)));
  });
}

export function warnAbout(file: string, warnings: readonly (string | ImportWarning)[]): void {
  for (const warning of warnings)
    console.error(`warning: ${file}: ${typeof warning === 'string' ? warning : warning.message}`);
}

export async function readDesign(file: string): Promise<Design> {
  const { design, warnings } = await readAs(file, parseDesign);
  warnAbout(file, warnings);
  return design;
}

export async function readResult(file: string): Promise<ParsedResult> {
  const { document, warnings } = await readAs(file, readDocument);
  warnAbout(file, warnings);
  return about(file, () => resultIn(document));
}

export function warnOfDeadColumns(file: string, design: Design): void {
  const note = deadColumnsNote(design);
  if (note) console.error(`warning: ${file}: ${note}`);
}

export async function isSameFile(first: string, second: string): Promise<boolean> {
  return (await realpath(first).catch(() => null)) === (await realpath(second).catch(() => undefined));
}

export function checkWritable(file: string): Promise<void> {
  return about(file, async () => {
    if ((await stat(file).catch(() => null))?.isDirectory()) throw new InputError(SYSTEM_ERRORS.EISDIR);
    await access(`${dirname(file)}${sep}`, constants.W_OK);
  });
}

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Replaces the file only once the new one is whole. */
export function writeWhole(
  file: string,
  content: Iterable<string> | Uint8Array | AsyncIterable<Uint8Array>,
): Promise<void> {
  return about(file, async () => {
    const existing = await stat(file).catch(() => null);
    // A device or a pipe cannot be replaced.
    if (existing && !existing.isFile()) return writeFile(file, content);
    const target = existing ? await realpath(file) : file;
    const partial = `${target}.${process.pid}.partial`;
    const abandon = (signal: NodeJS.Signals): void => {
      rmSync(partial, { force: true });
      process.kill(process.pid, signal);
    };
    // A command that handles the signals itself wants its file finished.
    for (const signal of STOP_SIGNALS) if (process.listenerCount(signal) === 0) process.once(signal, abandon);
    try {
      // Flushed, so that a power cut after the rename cannot leave an empty file.
      await writeFile(partial, content, { flush: true });
      if (existing) await chmod(partial, existing.mode);
      await rename(partial, target);
    } finally {
      rmSync(partial, { force: true });
      for (const signal of STOP_SIGNALS) process.off(signal, abandon);
    }
  });
}

export async function emitDesign(design: Design, out: string | undefined): Promise<void> {
  if (out === undefined) process.stdout.write(serializeDesign(design));
  else await writeWhole(out, serializeDesign(design));
}
