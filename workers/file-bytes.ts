// The bytes of a file or a folder that the user has chosen.

import { InputError } from '../src/design/input-error.ts';
import { checkFileSize, checkFolderSize } from '../src/encoding/limits.ts';
import { memberOf, storedZip } from '../src/imports/containers/zip.ts';

/** A file of a folder, with its path from there. */
export interface FolderFile {
  name: string;
  file: Blob;
}

async function fileBytes(file: Blob): Promise<Uint8Array<ArrayBuffer>> {
  checkFileSize(file.size);
  const buffer = await file.arrayBuffer().catch(() => null);
  if (!buffer)
    throw new InputError('It could not be read, as if it had changed since it was chosen. Open it again.');
  return new Uint8Array(buffer);
}

/** A folder is kept, and stored, as a zip of its files. */
export async function chosenBytes(source: Blob | readonly FolderFile[]): Promise<Uint8Array<ArrayBuffer>> {
  if (source instanceof Blob) return fileBytes(source);
  checkFolderSize(source.map(({ file }) => file));
  const members = await Promise.all(
    source.map(async ({ name, file }) => memberOf(name, await fileBytes(file))),
  );
  return storedZip(members) as Uint8Array<ArrayBuffer>;
}
