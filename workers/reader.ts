// Reads a user's file away from the page, and keeps it while the user settles how to understand it.

import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { transfer } from 'comlink';
import type { Vectors } from '../src/numerics/vectors.ts';
import type { Design } from '../src/design/design.ts';
import { attempt, InputError, type Outcome } from '../src/design/input-error.ts';
import { counted } from '../src/design/wording.ts';
import { elevationProfile, shareOutside } from '../src/channels/elevation-profile.ts';
import { channelsOf, digestOfVectors, type ImportedChannels, labelKey } from '../src/channels/imported.ts';
import { type ListedPath, pathCount, sampledLists, strongestPath } from '../src/channels/path-lists.ts';
import { strongestFirst } from '../src/channels/paths.ts';
import type { Spectrum } from '../src/channels/spectrum.ts';
import type { SavedDesign } from '../src/scenario/scenario.ts';
import { memberOf, storedZip } from '../src/imports/containers/zip.ts';
import type { StoredFile } from '../src/documents/imported-file.ts';
import { readDocument } from '../src/documents/read-document.ts';
import { checkFileSize, checkMemberCount } from '../src/encoding/limits.ts';
import { channelsIn } from '../src/imports/channel-file.ts';
import { type Doubt, keysOf, Unsettled } from '../src/imports/doubt.ts';
import { type FileContent, openContent } from '../src/imports/file-content.ts';
import { readVectors } from '../src/imports/matrices/matrices.ts';
import type { Role } from '../src/imports/matrices/need.ts';
import { withPilotAxis } from '../src/imports/matrices/pilots.ts';
import { type Outline, outlineOf } from '../src/imports/outline.ts';
import type { Progress } from '../src/imports/path-lists/gathering.ts';
import { FIRST, type Reading, type ReadingKey } from '../src/imports/reading.ts';
import { beginsAsOurs, isOurJson } from '../src/imports/subject.ts';
import { serve } from './serve.ts';
import { throttled } from './throttle.ts';

export interface Observations {
  name: string;
  digest: string;
  /** Each holds every RF chain for each pilot in turn. */
  vectors: Vectors;
  pilots: number;
}

/** What a file holds, and what the user should know of how it was read. */
export interface Understood {
  content: ImportedChannels | Observations;
  description: string;
  warnings: string[];
}

/** A file as the page keeps it. */
export interface Identified extends Understood {
  /** Equal only for the same bytes, read to the same effect. */
  fingerprint: string;
}

/** Enough to show how the file was understood. */
export interface Sample extends Omit<Understood, 'content'> {
  count: number;
  pathCount: number;
  /** Some of them, the strongest first. */
  paths: ListedPath[];
  spectrum: Spectrum | null;
  /** Of the power, from outside the design's elevations. */
  shareOutside: number | null;
}

export interface Preview {
  outline: Outline;
  /** As it is applied. */
  reading: Reading;
  sample: Outcome<Sample>;
  /** The settings that a refusal or a warning asks for. */
  asked: ReadingKey[];
}

/** A file of a folder, with its path from there. */
export interface FolderFile {
  name: string;
  file: Blob;
}

export type Document = ReturnType<typeof readDocument>;

const MOST_SAMPLED_PATHS = 2000;
const PROGRESS_EVERY_MS = 100;

/** The bytes are a copy, which stays as it is whatever becomes of the file on the disk. */
let current: { name: string; content: FileContent; bytes: Blob } | null = null;
let understood: Understood | null = null;

const awaitedOutcome = <T>(work: Promise<T>): Promise<Outcome<T>> =>
  work.then(
    (value) => ({ ok: true, value }),
    (error: unknown) =>
      attempt(() => {
        throw error;
      }),
  );

const storedBytes = async (bytes: Blob): Promise<Uint8Array> => new Uint8Array(await bytes.arrayBuffer());

async function bytesOf(file: Blob): Promise<Uint8Array<ArrayBuffer>> {
  checkFileSize(file.size);
  const buffer = await file.arrayBuffer().catch(() => null);
  if (!buffer)
    throw new InputError('It could not be read, as if it had changed since it was chosen. Open it again.');
  return new Uint8Array(buffer);
}

/** A folder is kept, and stored, as a zip of its files. */
async function zipOf(files: readonly FolderFile[]): Promise<Uint8Array<ArrayBuffer>> {
  checkMemberCount(files.length);
  checkFileSize(
    files.reduce((total, { file }) => total + file.size, 0),
    'The folder has',
  );
  const members = await Promise.all(files.map(async ({ name, file }) => memberOf(name, await bytesOf(file))));
  return storedZip(members) as Uint8Array<ArrayBuffer>;
}

/** Gives the JSON of what should be a design or a result, or null for what `preview` is for. */
function open(name: string, source: Blob | readonly FolderFile[]): Promise<Outcome<Document | null>> {
  const opening = async (): Promise<Document | null> => {
    const bytes = await (source instanceof Blob ? bytesOf(source) : zipOf(source));
    if (beginsAsOurs(bytes)) return readDocument(bytes);
    const content = await openContent(memberOf(name, bytes));
    if (isOurJson(bytes, content)) return readDocument(bytes);
    current = { name, content, bytes: new Blob([bytes]) };
    return null;
  };
  return awaitedOutcome(opening());
}

function understand(
  { name, content }: Pick<NonNullable<typeof current>, 'name' | 'content'>,
  { array: panel }: Design,
  role: Role,
  reading: Reading,
  onProgress?: Progress,
): Omit<Understood, 'warnings'> & { doubts: Doubt[] } {
  if (role === 'channels') {
    const { channels, ...words } = channelsIn(content, name, panel, reading, onProgress);
    return { content: channels, ...words };
  }
  const { vectors, pilots, origin, details, unused, doubts } = readVectors(content, panel, role, reading);
  return {
    content: { name, digest: digestOfVectors(vectors, pilots), vectors, pilots },
    description:
      `${counted(vectors.count, 'observation')} of ${counted(vectors.length / pilots, 'RF chain')}, from ${origin}. ${[...details, unused].join(' ')}`.trim(),
    doubts,
  };
}

const inWords = ({ doubts, ...rest }: ReturnType<typeof understand>): Understood => ({
  ...rest,
  warnings: doubts.map(({ message }) => message),
});

function sampleOf({ content, ...words }: Understood, design: Design): Sample {
  const nothing = { ...words, pathCount: 0, paths: [], spectrum: null };
  if ('vectors' in content) return { ...nothing, count: content.vectors.count, shareOutside: null };
  const held = channelsOf(content);
  const sample = {
    ...nothing,
    count: content.count,
    shareOutside: shareOutside(design, elevationProfile(design, content)),
  };
  if ('spectrum' in held) return { ...sample, spectrum: held.spectrum };
  const [, ...others] = strongestFirst(sampledLists(held.lists, MOST_SAMPLED_PATHS).flat());
  return { ...sample, pathCount: pathCount(held.lists), paths: [strongestPath(held.lists), ...others] };
}

/** A y is expected to have the scenario's pilots. */
function preview(
  design: SavedDesign,
  role: Role | undefined,
  given: Reading,
  onProgress: Progress,
): Outcome<Preview> {
  const report = throttled(PROGRESS_EVERY_MS, onProgress);
  return attempt(() => {
    const file = current;
    if (!file) throw new InputError('The file is no longer open. Open it again.');
    understood = null;
    let outline = outlineOf(file.content, design.array, role, given, report);
    // The dialog lists the links by their own names.
    let reading =
      given.link === FIRST && outline.linkCount > 1 ? { ...given, link: outline.links[0] } : given;
    if (outline.role === 'observations') {
      reading = withPilotAxis(file.content, design.array, given, design.scenario?.pilots ?? 1);
      outline = outlineOf(file.content, design.array, outline.role, reading);
    }
    try {
      const read = understand(file, design, outline.role, reading, report);
      const value = sampleOf((understood = inWords(read)), design);
      return {
        outline,
        reading,
        sample: { ok: true, value },
        asked: read.doubts.flatMap(({ settings }) => keysOf(settings)),
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const asked = error instanceof Unsettled ? keysOf(error.settings) : [];
      return { outline, reading, sample: { ok: false, message: error.message }, asked };
    }
  });
}

function fingerprintOf(bytes: Uint8Array, { content }: Understood): string {
  const effect = 'vectors' in content ? `y,${content.digest},${content.vectors.length}` : labelKey(content);
  return `${bytesToHex(sha256(bytes))} ${effect}`;
}

/** Without copying its numbers. */
function handedOver<T extends Understood>(value: T): Outcome<T> {
  const holder = 'vectors' in value.content ? value.content : channelsOf(value.content);
  return transfer({ ok: true, value }, [('vectors' in holder ? holder.vectors : holder.lists).values.buffer]);
}

/** What the last preview showed. */
async function take(): Promise<Outcome<Identified & { bytes: Blob }>> {
  const [shown, bytes] = [understood, current?.bytes];
  if (!shown || !bytes) return { ok: false, message: 'The file is no longer open. Open it again.' };
  return handedOver({ ...shown, bytes, fingerprint: fingerprintOf(await storedBytes(bytes), shown) });
}

/** A stored file, read as it was when the user imported it. Only a fault of the file itself is a refusal. */
async function readAgain({
  name,
  bytes,
  design,
  role,
  reading,
}: StoredFile<Blob>): Promise<Outcome<Identified>> {
  const reread = async (): Promise<Identified> => {
    const held = await storedBytes(bytes);
    const content = await openContent(memberOf(name, held));
    const { doubts, ...rest } = understand({ name, content }, design, role, reading);
    // A stored reading may name a link although the file is a matrix, and that is no fault of the user's.
    const read = inWords({ ...rest, doubts: doubts.filter(({ code }) => code !== 'setting-ignored') });
    return { ...read, fingerprint: fingerprintOf(held, read) };
  };
  const outcome = await awaitedOutcome(reread());
  return outcome.ok ? handedOver(outcome.value) : outcome;
}

const api = { open, preview, take, readAgain };
export type ReaderApi = typeof api;
serve(api);
