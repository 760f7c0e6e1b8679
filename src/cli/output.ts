import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { access, chmod, constants, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { dirname, sep } from 'node:path';
import type { Design } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { serializeDesign } from '../formats/documents/design-file.ts';
import { about, SYSTEM_ERRORS } from './file-errors.ts';

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export async function print(pieces: Iterable<string>): Promise<void> {
  for (const piece of pieces) if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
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
        throw new InputError('This would overwrite an input. Give --out another name.');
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
