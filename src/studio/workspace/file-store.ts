// The user's imported files. All tabs find them in the browser's database, and read them again from their bytes.

import * as z from 'zod';
import { createStore } from 'zustand';
import type { Observations, Understood } from '../../../workers/reader.ts';
import { InputError, type Outcome } from '../../design/input-error.ts';
import type { ImportedChannels } from '../../channels/imported.ts';
import { type Channel, lacksContent } from '../../scenario/channel.ts';
import { type StoredFile, storedFileIn, toFileRecord } from '../../formats/documents/imported-file.ts';
import { indexedDatabase } from '../browser/database.ts';
import { type Readable, readable } from '../browser/readable.ts';
import { noticeStore } from '../notices/notice-store.ts';
import { createRecordStore, type RecordStore } from '../storage/record-store.ts';
import { type SavedWork, savedWork } from '../storage/saved-work.ts';
import { readerBridge } from '../workers/bridges.ts';

export interface ImportedFile extends StoredFile<Blob>, Understood {
  /** In the database. */
  key: string;
}

export interface FileState {
  /** The oldest first. */
  files: readonly ImportedFile[];
  isRestoring: boolean;
  /** The digest of the observations that Estimate takes in place of a simulated y. */
  observed: string | null;
}

export interface FileStore extends Readable<FileState> {
  records: RecordStore;
  /** It replaces only a file of the very same content. Resolves once it is stored, or could not be. */
  add: (file: Omit<ImportedFile, 'key' | 'savedAt'>) => Promise<void>;
  remove: (file: ImportedFile) => Promise<void>;
  observe: (digest: string | null) => void;
  /** Reads the stored files that are not open yet, the one of this digest first. */
  catchUp: (urgent?: string) => Promise<void>;
  restore: (urgent: string) => Promise<void>;
}

interface Parts {
  records: RecordStore;
  savedWork: SavedWork;
  readAgain: (file: StoredFile<Blob>) => Promise<Outcome<Understood>>;
}

export const fileWith = ({ files }: FileState, digest: string | null): ImportedFile | undefined =>
  files.find(({ content }) => content.digest === digest);

export const channelsAmong = (files: readonly ImportedFile[]): ImportedChannels[] =>
  files.flatMap(({ content }) => ('vectors' in content ? [] : content));

export function observationsOf(state: FileState): Observations | null {
  const content = fileWith(state, state.observed)?.content;
  return content && 'vectors' in content ? content : null;
}

/** The label of a file becomes its channels, if those are open. */
export const withContent = ({ files }: FileState, channel: Channel): Channel =>
  lacksContent(channel)
    ? (channelsAmong(files).find(({ digest }) => digest === channel.digest) ?? channel)
    : channel;

function withBlob(record: unknown): StoredFile<Blob> {
  const { bytes, ...file } = storedFileIn(record);
  if (!(bytes instanceof Blob))
    throw new InputError(`The bytes of ${file.name} are missing. Open that file again.`);
  return { ...file, bytes };
}

export function createFileStore({ records, savedWork: { remember }, readAgain }: Parts): FileStore {
  const store = createStore<FileState>(() => ({ files: [], isRestoring: false, observed: null }));
  const others = (key: string): ImportedFile[] => store.getState().files.filter((file) => file.key !== key);
  const isOpen = (key: string): boolean => store.getState().files.some((file) => file.key === key);
  const list = (file: ImportedFile): void =>
    store.setState({ files: [...others(file.key), file].sort((a, b) => a.savedAt - b.savedAt) });

  async function catchUp(urgent?: string): Promise<void> {
    const stored = await records.readAll(withBlob);
    for (const { key, value } of stored.sort((a, b) => Number(b.key === urgent) - Number(a.key === urgent))) {
      if (isOpen(key)) continue;
      const outcome = await readAgain(value);
      if (!outcome.ok) records.markUnreadable(key, `${value.name}: ${outcome.message}`);
      else if (!isOpen(key)) list({ ...value, ...outcome.value, key });
    }
  }

  return {
    ...readable(store),
    records,
    catchUp,
    observe: (observed) => store.setState({ observed }),
    async add(added) {
      const file = { ...added, key: added.content.digest, savedAt: Date.now() };
      list(file);
      await records.save(file.key, file.name, () => toFileRecord(file));
    },
    remove({ key }) {
      store.setState({ files: others(key) });
      return records.remove(key);
    },
    async restore(urgent) {
      store.setState({ isRestoring: true });
      remember({
        name: 'observed-file',
        schema: z.object({ observed: z.string('text').nullable() }),
        store,
        pick: ({ observed }) => ({ observed }),
        apply: store.setState,
        isPerTab: true,
      });
      await catchUp(urgent);
      store.setState({ isRestoring: false });
    },
  };
}

async function readInWorker(file: StoredFile<Blob>): Promise<Outcome<Understood>> {
  const bridge = readerBridge();
  const outcome = await bridge.run((reader) => reader.readAgain(file), new AbortController().signal);
  bridge.close();
  return outcome ?? { ok: false, message: 'Its reading was stopped.' };
}

export const fileStore = createFileStore({
  records: createRecordStore('file', indexedDatabase('files'), noticeStore),
  savedWork,
  readAgain: readInWorker,
});
