// The files that `--out` and `--users` name.

import { rmSync, statSync } from 'node:fs';
import { access, chmod, constants, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { dirname, extname, sep } from 'node:path';
import { InputError } from '../design/input-error.ts';
import { about, SYSTEM_ERRORS } from './file-errors.ts';
import { STOP_SIGNALS } from './signals.ts';

/** The format that the file's ending names, if it is one of these. */
export const formatOf = <Format extends string>(
  file: string,
  formats: readonly Format[],
): Format | undefined => formats.find((format) => extname(file).toLowerCase() === `.${format}`);

/** The file's name, or a free name beside it if the file exists. Unfinished work must not replace an earlier result. */
export function freeName(file: string): string {
  const ending = extname(file);
  const stem = file.slice(0, file.length - ending.length).replace(/\.partial$/, '');
  let name = file;
  // A device or a pipe holds no earlier result.
  for (let copy = 1; statSync(name, { throwIfNoEntry: false })?.isFile(); copy++)
    name = `${stem}.partial${copy > 1 ? copy : ''}${ending}`;
  return name;
}

export async function isSameFile(first: string, second: string): Promise<boolean> {
  return (await realpath(first).catch(() => null)) === (await realpath(second).catch(() => undefined));
}

/** A rename ignores the permissions of the file that it replaces. Root passes `access`, so the mode is checked too. */
async function refuseReadOnly(file: string, mode: number): Promise<void> {
  if ((mode & 0o222) === 0)
    throw new InputError('This file is read-only. Make it writable, or give the output another name.');
  await access(file, constants.W_OK);
}

/** Runs before any work, so that a long run is not lost to an unusable name, and no input is overwritten. */
export async function checkOutput(out: string | undefined, inputs: readonly string[] = []): Promise<void> {
  if (out === undefined) return;
  await about(out, async () => {
    for (const input of inputs) {
      if (await isSameFile(out, input))
        throw new InputError('This would overwrite an input. Give the output another name.');
    }
    const existing = await stat(out).catch(() => null);
    if (existing?.isDirectory() || out.endsWith(sep)) throw new InputError(SYSTEM_ERRORS.EISDIR);
    if (existing) await refuseReadOnly(out, existing.mode);
    if (existing && !existing.isFile()) return;
    await access(`${dirname(existing ? await realpath(out) : out)}${sep}`, constants.W_OK);
  });
}

/** Replaces the file only once the new one is whole. */
export function writeWhole(
  file: string,
  content: Iterable<string | Uint8Array> | Uint8Array | AsyncIterable<Uint8Array>,
): Promise<void> {
  return about(file, async () => {
    const existing = await stat(file).catch(() => null);
    // The file may have been protected while the command ran.
    if (existing) await refuseReadOnly(file, existing.mode);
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
