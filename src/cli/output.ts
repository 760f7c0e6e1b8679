import { once } from 'node:events';
import { fstatSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { access, chmod, constants, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { dirname, extname, sep } from 'node:path';
import { InputError } from '../design/input-error.ts';
import { about, SYSTEM_ERRORS } from './file-errors.ts';

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export const isPrintingToFile = (): boolean => fstatSync(process.stdout.fd).isFile();

export async function print(pieces: Iterable<string>): Promise<void> {
  const isFile = isPrintingToFile();
  for (const piece of pieces) {
    // Node's stream takes a short write to a file for a whole one, so a full disk would cut the output in silence.
    if (isFile) await about('The output could not be written', () => writeFileSync(process.stdout.fd, piece));
    else if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
  }
}

/** The file, or if that exists, one beside it. Unfinished work must not replace an earlier result. */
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

/** Before any work, so that a long run is not lost to a mistyped name, nor one of `inputs` to its result. */
export async function checkOutput(out: string | undefined, inputs: readonly string[] = []): Promise<void> {
  if (out === undefined) return;
  await about(out, async () => {
    for (const input of inputs) {
      if (await isSameFile(out, input))
        throw new InputError('This would overwrite an input. Give the output another name.');
    }
    const existing = await stat(out).catch(() => null);
    if (existing?.isDirectory() || out.endsWith(sep)) throw new InputError(SYSTEM_ERRORS.EISDIR);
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
