import type { FolderFile } from '../../../workers/reader.ts';
import { checkMemberCount } from '../../encoding/limits.ts';
import { type Chosen, chosenFiles } from '../import-dialog/read-files.ts';

const isFolder = (entry: FileSystemEntry | null): entry is FileSystemDirectoryEntry =>
  Boolean(entry?.isDirectory);

/** The browser lists a folder in batches. */
async function addFilesOf(
  folder: FileSystemDirectoryEntry,
  within: string,
  files: FolderFile[],
): Promise<void> {
  const reader = folder.createReader();
  const next = (): Promise<FileSystemEntry[]> =>
    new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let entries = await next(); entries.length > 0; entries = await next()) {
    for (const entry of entries.filter(({ name }) => !name.startsWith('.'))) {
      const name = within + entry.name;
      if (isFolder(entry)) await addFilesOf(entry, `${name}/`, files);
      else {
        const file = await new Promise<File>((resolve, reject) =>
          (entry as FileSystemFileEntry).file(resolve, reject),
        );
        checkMemberCount(files.push({ name, file }));
      }
    }
  }
}

/** Call it during the drop, after which the browser forgets the items. */
export function droppedFiles({ files, items }: DataTransfer): Promise<Chosen[]> {
  const entries = [...items].filter(({ kind }) => kind === 'file').map((item) => item.webkitGetAsEntry());
  return Promise.all(
    chosenFiles(files).map(async (chosen, index) => {
      const entry = entries[index];
      const source = [] as FolderFile[];
      if (!isFolder(entry)) return chosen;
      await addFilesOf(entry, '', source);
      return { name: chosen.name, source };
    }),
  );
}
