// Reads a user's file away from the page, and keeps it while the user settles how to understand it.

import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { transfer } from 'comlink';
import { attempt, InputError, type Outcome } from '../src/design/input-error.ts';
import type { AntennaArray } from '../src/design/design.ts';
import { type ChannelLabel, channelsOf } from '../src/channels/imported.ts';
import type { SavedDesign } from '../src/scenario/scenario.ts';
import { checkFileSize, checkFolderSize } from '../src/encoding/limits.ts';
import { memberOf, storedZip } from '../src/imports/containers/zip.ts';
import { FileContent, openContent } from '../src/imports/file-content.ts';
import type { Role } from '../src/imports/matrices/need.ts';
import { type Inheritance, readLike } from '../src/imports/namesake.ts';
import type { ProgressListener } from '../src/imports/path-lists/gathering.ts';
import { type FilePreview, previewFile } from '../src/imports/preview.ts';
import type { Reading } from '../src/imports/reading.ts';
import {
  identified,
  type IdentifiedFile,
  type NamedContent,
  readAsStored,
  type UnderstoodFile,
} from '../src/imports/understood-file.ts';
import type { StoredFile } from '../src/documents/imported-file.ts';
import type { ReadDocument } from '../src/documents/read-document.ts';
import { documentOrImport } from '../src/documents/recognition.ts';
import { serve } from './serve.ts';
import { throttled } from './throttle.ts';

/** A file of a folder, with its path from there. */
export interface FolderFile {
  name: string;
  file: Blob;
}

const PROGRESS_EVERY_MS = 100;
const NOT_OPEN = { ok: false, message: 'The file is no longer open. Open it again.' } as const;

/** The bytes are a copy, which stays as it is whatever becomes of the file on the disk. */
let current: (NamedContent & { bytes: Blob }) | null = null;
let understood: UnderstoodFile | null = null;

const awaitedOutcome = <T>(work: () => Promise<T>): Promise<Outcome<T>> =>
  work().then(
    (value) => ({ ok: true, value }),
    (error: unknown) =>
      attempt(() => {
        throw error;
      }),
  );

const storedBytes = async (bytes: Blob): Promise<Uint8Array> => new Uint8Array(await bytes.arrayBuffer());
const hashOf = (bytes: Uint8Array): string => bytesToHex(sha256(bytes));

async function bytesOf(file: Blob): Promise<Uint8Array<ArrayBuffer>> {
  checkFileSize(file.size);
  const buffer = await file.arrayBuffer().catch(() => null);
  if (!buffer)
    throw new InputError('It could not be read, as if it had changed since it was chosen. Open it again.');
  return new Uint8Array(buffer);
}

/** A folder is kept, and stored, as a zip of its files. */
async function zipOf(files: readonly FolderFile[]): Promise<Uint8Array<ArrayBuffer>> {
  checkFolderSize(files.map(({ file }) => file));
  const members = await Promise.all(files.map(async ({ name, file }) => memberOf(name, await bytesOf(file))));
  return storedZip(members) as Uint8Array<ArrayBuffer>;
}

/** Without copying its numbers. */
function handedOver<T extends UnderstoodFile>(value: T): Outcome<T> {
  const holder = 'vectors' in value.content ? value.content : channelsOf(value.content);
  return transfer({ ok: true, value }, [('vectors' in holder ? holder.vectors : holder.lists).values.buffer]);
}

/** Gives the JSON of what should be a design or a result, or null for what `preview` is for. */
function open(name: string, source: Blob | readonly FolderFile[]): Promise<Outcome<ReadDocument | null>> {
  return awaitedOutcome(async () => {
    const bytes = await (source instanceof Blob ? bytesOf(source) : zipOf(source));
    const content = await documentOrImport(name, bytes);
    if (!(content instanceof FileContent)) return content;
    current = { name, content, bytes: new Blob([bytes]) };
    return null;
  });
}

/** What the file takes over from the reading of a label. */
function inherit(
  label: ChannelLabel,
  panel: AntennaArray,
  onProgress: ProgressListener,
): Outcome<Inheritance> {
  const file = current;
  if (!file) return NOT_OPEN;
  return attempt(() => {
    const { reading, dropped, isSameFile } = readLike(
      label,
      file,
      panel,
      {},
      throttled(PROGRESS_EVERY_MS, onProgress),
    );
    return { reading, dropped, isSameFile };
  });
}

function preview(
  design: SavedDesign,
  role: Role | undefined,
  reading: Reading,
  onProgress: ProgressListener,
): Outcome<FilePreview> {
  const file = current;
  if (!file) return NOT_OPEN;
  understood = null;
  return attempt(() => {
    const shown = previewFile(file, design, role, reading, throttled(PROGRESS_EVERY_MS, onProgress));
    understood = shown.understood;
    return shown.preview;
  });
}

/** What the last preview showed. */
async function take(): Promise<Outcome<IdentifiedFile & { bytes: Blob }>> {
  const shown = understood;
  if (!shown || !current) return NOT_OPEN;
  const { bytes } = current;
  return handedOver({ ...identified(shown, hashOf(await storedBytes(bytes))), bytes });
}

/** A stored file, read as it was when the user imported it. Only a fault of the file itself is a refusal. */
async function readAgain({
  name,
  bytes,
  design,
  role,
  reading,
}: StoredFile<Blob>): Promise<Outcome<IdentifiedFile>> {
  const outcome = await awaitedOutcome(async () => {
    const held = await storedBytes(bytes);
    const content = await openContent(memberOf(name, held));
    return identified(readAsStored({ name, content }, design.array, role, reading), hashOf(held));
  });
  return outcome.ok ? handedOver(outcome.value) : outcome;
}

const api = { open, inherit, preview, take, readAgain };
export type ReaderApi = typeof api;
serve(api);
