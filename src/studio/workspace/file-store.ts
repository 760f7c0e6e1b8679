// The user's imported files. All tabs find them in the browser's database, and read them again from their bytes.

import { deepEqual } from 'fast-equals';
import * as z from 'zod';
import { createStore } from 'zustand';
import type { IdentifiedFile, Observations } from '../../imports/understood-file.ts';
import { InputError, type Outcome } from '../../design/input-error.ts';
import {
  type ChannelLabel,
  holdsChannelsOf,
  type ImportedChannels,
  labelKey,
} from '../../channels/imported.ts';
import { type Channel, modelOf } from '../../scenario/channel-models.ts';
import { channelName, lacksContent } from '../../scenario/channel.ts';
import { type StoredFile, storedFileIn, toFileRecord } from '../../documents/imported-file.ts';
import { indexedDatabase } from '../browser/database.ts';
import { type Readable, readable } from '../browser/readable.ts';
import { type NoticeStore, noticeStore } from '../notices/notice-store.ts';
import { type BringBack, createRecordStore, type RecordStore } from '../storage/record-store.ts';
import { type SavedWork, savedWork } from '../storage/saved-work.ts';
import type { WorkerFault } from '../workers/bridge.ts';
import { readerBridge } from '../workers/bridges.ts';

export interface ImportedFile extends StoredFile<Blob>, IdentifiedFile {
  /**
   * In the database. It ends in the channels that the file gave when it was first read: a new file's is its
   * fingerprint, and release 0.2.0 took the digest.
   */
  key: string;
}

export interface FileState {
  /** The oldest first. */
  files: readonly ImportedFile[];
  /** Stored files that this release refuses under their reading. Another reading may do. */
  refused: readonly StoredFile<Blob>[];
  /** Whether the file of a scenario may still come from the database. */
  isRestoring: boolean;
  /** The key of the observations that Estimate takes in place of a simulated y. */
  observed: string | null;
  /** The key of the channels that the user chose last. Files that differ only in unread links have the same label. */
  chosen: string | null;
}

export interface FileStore extends Readable<FileState> {
  records: RecordStore;
  /**
   * It replaces only a file with the same fingerprint. Resolves once it is stored, or could not be. `former` is a label
   * that an earlier release made of this very file.
   */
  add: (file: Omit<ImportedFile, 'key' | 'savedAt'>, former?: ChannelLabel) => Promise<ImportedFile>;
  remove: (file: ImportedFile) => Promise<BringBack>;
  observe: (key: string | null) => void;
  /** A choice of channel also ends the use of observations. Null stands for a channel that has no file. */
  choose: (key: string | null) => void;
  /** Reads the stored files that are not open yet. */
  catchUp: () => Promise<void>;
  /** Looks in the database for a channel's file, unless that is open. */
  seek: (channel: Channel) => Promise<void>;
  /** The file of this channel comes first. */
  restore: (channel: Channel) => Promise<void>;
}

interface Parts {
  records: RecordStore;
  savedWork: SavedWork;
  notices: NoticeStore;
  readAgain: (file: StoredFile<Blob>) => Promise<Outcome<IdentifiedFile> | WorkerFault | null>;
}

const POSTPONED_TOPIC = 'postponed file';

export const channelsAmong = (files: readonly ImportedFile[]): ImportedChannels[] =>
  files.flatMap(({ content }) => ('vectors' in content ? [] : content));

/** Of the open files that hold a label's channels, the one that is most like the label. */
export function fileFor({ files, chosen }: FileState, channel: Channel): ImportedFile | undefined {
  const label = modelOf(channel).file;
  if (!label) return undefined;
  const ranked = files.flatMap((file) => {
    const { key, content } = file;
    if ('vectors' in content || !holdsChannelsOf(content, label)) return [];
    // The weightiest likeness comes first, so that these sort as binary numbers do.
    const likenesses = [
      labelKey(content) === labelKey(label),
      content.name === label.name,
      deepEqual(content.reading, label.reading),
      key === chosen,
    ];
    return { file, rank: parseInt(likenesses.map(Number).join(''), 2) };
  });
  return ranked.sort((a, b) => a.rank - b.rank).at(-1)?.file;
}

/** Whether this release makes other channels of the file than the one that first read it. */
export const isCorrected = ({ key, fingerprint, content }: ImportedFile): boolean =>
  key !== fingerprint && key !== content.digest;

/** The file that a label was made from, if it now gives other channels. A mere namesake never counts. */
export function correctedFileFor(state: FileState, label: ChannelLabel): ImportedFile | undefined {
  if (fileFor(state, label)) return undefined;
  const gaveLabel = ({ key }: ImportedFile): boolean =>
    key === label.digest || key.endsWith(` ${labelKey(label)}`);
  return state.files.find((file) => isCorrected(file) && gaveLabel(file));
}

/** The latest stored file of channels that has this name, whatever it gives. */
export const storedNamesake = ({ files, refused }: FileState, name: string): StoredFile<Blob> | undefined =>
  [...refused, ...files].findLast((file) => file.name === name && file.role === 'channels');

export const observedFile = ({ files, observed }: FileState): ImportedFile | undefined =>
  files.find(({ key }) => key === observed);

export function observationsOf(state: FileState): Observations | null {
  const content = observedFile(state)?.content;
  return content && 'vectors' in content ? content : null;
}

/** The label of a file becomes its channels, if those are open. */
export function withContent(state: FileState, channel: Channel): Channel {
  const content = lacksContent(channel) ? fileFor(state, channel)?.content : undefined;
  return content && !('vectors' in content) ? content : channel;
}

/** In a Blob, the browser may keep the bytes out of the page's memory. */
function withBlob(record: unknown): StoredFile<Blob> {
  const { bytes, ...file } = storedFileIn(record);
  if (!(bytes instanceof ArrayBuffer || bytes instanceof Blob))
    throw new InputError(`The bytes of ${file.name} are missing. Open that file again.`);
  return { ...file, bytes: new Blob([bytes]) };
}

export function createFileStore({ records, savedWork: { remember }, notices, readAgain }: Parts): FileStore {
  const store = createStore<FileState>(() => ({
    files: [],
    refused: [],
    isRestoring: false,
    observed: null,
    chosen: null,
  }));
  const others = (key: string): ImportedFile[] => store.getState().files.filter((file) => file.key !== key);
  const isOpen = (key: string): boolean => store.getState().files.some((file) => file.key === key);
  const list = (file: ImportedFile): void =>
    store.setState({ files: [...others(file.key), file].sort((a, b) => a.savedAt - b.savedAt) });
  /** Files whose workers failed. They wait until the user asks for them. */
  const postponed = new Set<string>();
  let reading = Promise.resolve();
  let seekers = 0;

  function postpone(key: string, name: string, { cause }: WorkerFault): void {
    postponed.add(key);
    notices.notify(
      'warning',
      `The background worker failed while it read ${name} (${cause}). That file is still stored.`,
      {
        topic: POSTPONED_TOPIC,
        action: { label: 'Try again', run: () => void readUrgently(name) },
      },
    );
  }

  async function readNew(firstName?: string): Promise<void> {
    const stored = await records.readNew(withBlob, (key) => isOpen(key) || postponed.has(key));
    stored.sort((a, b) => Number(b.value.name === firstName) - Number(a.value.name === firstName));
    for (const { key, value } of stored) {
      let outcome = await readAgain(value);
      if (outcome && 'cause' in outcome) outcome = await readAgain(value);
      if (!outcome) continue;
      if ('cause' in outcome) postpone(key, value.name, outcome);
      else if (!outcome.ok) {
        records.markUnreadable(key, `${value.name}: ${outcome.message}`);
        store.setState({ refused: [...store.getState().refused, value] });
      } else if (!isOpen(key)) list({ ...value, ...outcome.value, key });
    }
  }

  /** One after another, so that no file is read twice. */
  const catchUp = (firstName?: string): Promise<void> => (reading = reading.then(() => readNew(firstName)));

  async function readUrgently(firstName: string): Promise<void> {
    postponed.clear();
    notices.dismiss(POSTPONED_TOPIC);
    seekers++;
    store.setState({ isRestoring: true });
    await catchUp(firstName);
    store.setState({ isRestoring: --seekers > 0 });
  }

  return {
    ...readable(store),
    records,
    catchUp: () => catchUp(),
    observe: (observed) => store.setState({ observed }),
    choose: (chosen) => store.setState({ chosen, observed: null }),
    async add(added, former) {
      const { fingerprint, content } = added;
      const same = store.getState().files.find((each) => each.fingerprint === fingerprint);
      const isOther = former && !('vectors' in content) && !holdsChannelsOf(content, former);
      const key = same?.key ?? (isOther ? `${fingerprint} ${labelKey(former)}` : fingerprint);
      const file = { ...added, key, savedAt: Date.now() };
      // WebKit can refuse to store a Blob.
      const bytes = await file.bytes.arrayBuffer();
      list(file);
      await records.save(file.key, file.name, () => toFileRecord({ ...file, bytes }));
      return file;
    },
    async remove(file) {
      const putBack = await records.setAside(file.key, file.name);
      store.setState({ files: others(file.key) });
      return () => {
        list(file);
        return putBack();
      };
    },
    async seek(channel) {
      if (lacksContent(withContent(store.getState(), channel))) await readUrgently(channelName(channel));
    },
    restore(channel) {
      remember({
        name: 'observed-file',
        schema: z.object({ observed: z.string('text').nullable() }),
        store,
        pick: ({ observed }) => ({ observed }),
        apply: store.setState,
        isPerTab: true,
      });
      return readUrgently(channelName(channel));
    },
  };
}

const readInWorker: Parts['readAgain'] = (file) => {
  const bridge = readerBridge();
  return bridge.run((reader) => reader.readAgain(file)).finally(() => bridge.close());
};

export const fileStore = createFileStore({
  records: createRecordStore('file', indexedDatabase('files'), noticeStore),
  savedWork,
  notices: noticeStore,
  readAgain: readInWorker,
});
