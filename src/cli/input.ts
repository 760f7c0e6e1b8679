import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { SavedDesign } from '../scenario/scenario.ts';
import { type ParsedResult, resultIn } from '../documents/result-file.ts';
import { parseDesign, readDocument } from '../documents/read-document.ts';
import { checkFileSize } from '../encoding/limits.ts';
import { about } from './file-errors.ts';
import { warnAbout } from './messages.ts';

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

export async function readBytes(file: string): Promise<Uint8Array> {
  const stats = await stat(file);
  checkFileSize(stats.size);
  return stats.isFile() ? readFile(file) : readPipe(file);
}

const readAs = <T>(file: string, parse: (bytes: Uint8Array) => T): Promise<T> =>
  about(file, async () => parse(await readBytes(file)));

export async function readDesign(file: string): Promise<SavedDesign> {
  const { design, warnings } = await readAs(file, parseDesign);
  warnAbout(file, warnings);
  return design;
}

export async function readResult(file: string): Promise<ParsedResult> {
  const { document, warnings } = await readAs(file, readDocument);
  warnAbout(file, warnings);
  return about(file, () => resultIn(document));
}

/** A design goes by its name, or by its file's where it has none of its own. */
export async function readDesigns(files: readonly string[]): Promise<SavedDesign[]> {
  const designs: SavedDesign[] = [];
  for (const file of files) designs.push(await readDesign(file));
  return designs.map((design, index) => {
    const hasOwnName = design.name !== '' && designs.filter(({ name }) => name === design.name).length === 1;
    return hasOwnName ? design : { ...design, name: basename(files[index]).replace(/\.json$/i, '') };
  });
}
