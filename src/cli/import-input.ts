// Another tool's file, or its folder of files.

import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { isHidden } from '../imports/containers/folder.ts';
import type { Source } from '../imports/containers/open.ts';
import { type Member, memberOf } from '../imports/containers/zip.ts';
import { checkDepth, checkFileSize, checkMemberCount } from '../encoding/limits.ts';
import { type FileContent, openContent } from '../imports/file-content.ts';
import type { ProgressListener } from '../imports/path-lists/gathering.ts';
import { about } from './file-errors.ts';
import { readBytes } from './input.ts';
import { showStatus } from './terminal.ts';

/** The limits are checked before any file is read. A link to a folder is not followed, as it may lead in a circle. */
async function readFolder(folder: string): Promise<Member[]> {
  const names: string[] = [];
  let size = 0;
  let entries = 0;
  const list = async (within: string, depth: number): Promise<void> => {
    checkDepth(depth);
    for (const entry of await readdir(join(folder, within), { withFileTypes: true })) {
      const name = within + entry.name;
      if (isHidden(name)) continue;
      checkMemberCount(++entries);
      const stats = await stat(join(folder, name));
      if (entry.isDirectory()) await list(`${name}/`, depth + 1);
      if (!stats.isFile()) continue;
      checkFileSize((size += stats.size), 'The folder has at least');
      names.push(name);
    }
  };
  await list('', 0);
  const members: Member[] = [];
  for (const name of names) members.push(memberOf(name, await readFile(join(folder, name))));
  return members;
}

const sourceOf = async (file: string): Promise<Source> =>
  (await stat(file)).isDirectory() ? readFolder(file) : memberOf(basename(file), await readBytes(file));

export function readImport<T>(
  file: string,
  read: (content: FileContent, onProgress: ProgressListener) => T,
): Promise<T> {
  return about(file, async () => {
    const content = await openContent(await sourceOf(file));
    const result = read(content, (share) => showStatus(`${Math.floor(100 * share)}%: reading ${file}…`));
    showStatus('');
    return result;
  });
}
