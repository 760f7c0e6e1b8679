// Reads a user's file away from the page, and keeps it while the user settles how to understand it.

import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { transfer } from 'comlink';
import { InputError, type Outcome } from '../src/design/input-error.ts';
import type { AntennaArray } from '../src/design/design.ts';
import type { ChannelLabel } from '../src/channels/imported.ts';
import type { SavedDesign } from '../src/scenario/scenario.ts';
import { memberOf } from '../src/imports/containers/zip.ts';
import { FileContent, openContent } from '../src/imports/file-content.ts';
import { ImportSession } from '../src/imports/import-session.ts';
import type { Role } from '../src/imports/matrices/need.ts';
import type { ProgressListener } from '../src/imports/path-lists/gathering.ts';
import type { Reading } from '../src/imports/reading.ts';
import { bufferOf, identified, type IdentifiedFile, readAsStored } from '../src/imports/understood-file.ts';
import type { StoredFile } from '../src/documents/imported-file.ts';
import { documentOrImport } from '../src/documents/recognition.ts';
import { chosenBytes, type FolderFile } from './file-bytes.ts';
import { serve } from './serve.ts';
import { throttled } from './throttle.ts';

export type { FolderFile };

const PROGRESS_EVERY_MS = 100;
const NOT_OPEN = 'The file is no longer open. Open it again.';

/** The bytes are a copy, which stays as it is whatever becomes of the file on the disk. */
let current: { session: ImportSession; bytes: Blob } | null = null;

function openFile(): NonNullable<typeof current> {
  if (!current) throw new InputError(NOT_OPEN);
  return current;
}

/** A refusal crosses to the page as data. */
async function answer<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    if (error instanceof InputError) return { ok: false, message: error.message };
    throw error;
  }
}

const withoutCopy = <T extends IdentifiedFile>(outcome: Outcome<T>): Outcome<T> =>
  outcome.ok ? transfer(outcome, [bufferOf(outcome.value)]) : outcome;
const storedBytes = async (bytes: Blob): Promise<Uint8Array> => new Uint8Array(await bytes.arrayBuffer());
const hashOf = (bytes: Uint8Array): string => bytesToHex(sha256(bytes));

const api = {
  /** Gives the JSON of a design or a result. Any other file gives null, and stays open for `preview`. */
  open: (name: string, source: Blob | readonly FolderFile[]) =>
    answer(async () => {
      const bytes = await chosenBytes(source);
      const content = await documentOrImport(name, bytes);
      if (!(content instanceof FileContent)) return content;
      current = { session: new ImportSession({ name, content }), bytes: new Blob([bytes]) };
      return null;
    }),

  inherit: (label: ChannelLabel, panel: AntennaArray, onProgress: ProgressListener) =>
    answer(() => openFile().session.inherit(label, panel, throttled(PROGRESS_EVERY_MS, onProgress))),

  preview: (design: SavedDesign, role: Role | undefined, reading: Reading, onProgress: ProgressListener) =>
    answer(() => openFile().session.preview(design, role, reading, throttled(PROGRESS_EVERY_MS, onProgress))),

  /** Hands over the file as the latest preview read it. */
  take: () =>
    answer(async () => {
      const { session, bytes } = openFile();
      const { understood } = session;
      if (!understood) throw new InputError(NOT_OPEN);
      return { ...identified(understood, hashOf(await storedBytes(bytes))), bytes };
    }).then(withoutCopy),

  /** Reads a stored file as it was read when the user imported it. */
  readAgain: ({ name, bytes, design, role, reading }: StoredFile<Blob>) =>
    answer(async () => {
      const held = await storedBytes(bytes);
      const content = await openContent(memberOf(name, held));
      return identified(readAsStored({ name, content }, design.array, role, reading), hashOf(held));
    }).then(withoutCopy),
};
export type ReaderApi = typeof api;
serve(api);
