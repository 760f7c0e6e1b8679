// Reads a user's file away from the page, and keeps it while the user settles how to understand it.

import { transfer } from 'comlink';
import type { Vectors } from '../src/numerics/vectors.ts';
import type { Design } from '../src/design/design.ts';
import { attempt, InputError, type Outcome } from '../src/design/input-error.ts';
import { counted } from '../src/design/wording.ts';
import { elevationProfile, shareOutside } from '../src/channels/elevation-profile.ts';
import { channelsOf, digestOf, type ImportedChannels, type ListedPath } from '../src/channels/imported.ts';
import type { Spectrum } from '../src/channels/spectrum.ts';
import { describeArray } from '../src/formats/arrays/stored-array.ts';
import type { StoredFile } from '../src/formats/documents/imported-file.ts';
import { checkFileSize } from '../src/formats/encoding/limits.ts';
import { channelsIn, observationsIn } from '../src/formats/imports/channel-file.ts';
import { contentOf, type FileContent } from '../src/formats/imports/file-content.ts';
import { type Outline, outlineOf } from '../src/formats/imports/outline.ts';
import type { Reading } from '../src/formats/imports/reading.ts';
import type { Role } from '../src/formats/imports/vectors.ts';
import { serve } from './serve.ts';

export interface Observations {
  name: string;
  digest: string;
  vectors: Vectors;
}

/** What a file holds, and what the user should know of how it was read. */
export interface Understood {
  content: ImportedChannels | Observations;
  description: string;
  warnings: string[];
}

/** Enough to show how the file was understood. */
export interface Sample extends Omit<Understood, 'content'> {
  count: number;
  pathCount: number;
  /** The strongest. */
  paths: ListedPath[];
  spectrum: Spectrum | null;
  /** Of the power, from outside the design's elevations. */
  shareOutside: number | null;
}

export interface Preview {
  outline: Outline;
  sample: Outcome<Sample>;
}

const MOST_SAMPLED_PATHS = 2000;

/** The bytes are a copy, which stays as it is whatever becomes of the file on the disk. */
let current: { name: string; content: FileContent; bytes: Blob } | null = null;
let understood: Understood | null = null;

async function load(name: string, file: Blob): Promise<Outcome<NonNullable<typeof current>>> {
  const size = attempt(() => checkFileSize(file.size));
  if (!size.ok) return size;
  const buffer = await file.arrayBuffer().catch(() => null);
  return attempt(() => {
    if (!buffer)
      throw new InputError(
        'It could not be read: it is a folder, or has changed since it was chosen. Open the file again.',
      );
    return { name, bytes: new Blob([buffer]), content: contentOf(new Uint8Array(buffer)) };
  });
}

/** Gives the JSON of what should be a design or a result, or null for a file that `preview` is for. */
async function open(file: File): Promise<Outcome<FileContent['json'] | null>> {
  const loaded = await load(file.name, file);
  if (!loaded.ok) return loaded;
  const { json, paths } = (current = loaded.value).content;
  return attempt(() => (json && !paths() ? json : null));
}

function understand(
  { name, content }: NonNullable<typeof current>,
  { array: panel }: Design,
  role: Role,
  reading: Reading,
): Understood {
  const messages = (warnings: readonly { message: string }[]): string[] =>
    warnings.map(({ message }) => message);
  if (role === 'channels') {
    const { channels, description, warnings } = channelsIn(content, name, panel, reading);
    return { content: channels, description, warnings: messages(warnings) };
  }
  const { vectors, array, warnings } = observationsIn(content, panel, reading);
  return {
    content: { name, digest: digestOf(vectors.values), vectors },
    description: `${counted(vectors.count, 'observation')} of ${counted(vectors.length, 'RF chain')}, from ${describeArray(array)}.`,
    warnings: messages(warnings),
  };
}

function sampleOf({ content, ...words }: Understood, design: Design): Sample {
  if ('vectors' in content)
    return {
      ...words,
      count: content.vectors.count,
      pathCount: 0,
      paths: [],
      spectrum: null,
      shareOutside: null,
    };
  const held = channelsOf(content);
  const paths = 'lists' in held ? held.lists.flat().sort((a, b) => b.powerDb - a.powerDb) : [];
  return {
    ...words,
    count: content.count,
    pathCount: paths.length,
    paths: paths.slice(0, MOST_SAMPLED_PATHS),
    spectrum: 'spectrum' in held ? held.spectrum : null,
    shareOutside: shareOutside(design, elevationProfile(design, content)),
  };
}

function preview(design: Design, role: Role | undefined, reading: Reading): Outcome<Preview> {
  return attempt(() => {
    const file = current;
    if (!file) throw new InputError('The file is no longer open. Open it again.');
    understood = null;
    const outline = outlineOf(file.content, design.array, role, reading);
    return {
      outline,
      sample: attempt(() => sampleOf((understood = understand(file, design, outline.role, reading)), design)),
    };
  });
}

/** Without copying its numbers. */
function handedOver<T extends Understood>(value: T): Outcome<T> {
  const holder = 'vectors' in value.content ? value.content : channelsOf(value.content);
  return transfer({ ok: true, value }, 'vectors' in holder ? [holder.vectors.values.buffer] : []);
}

/** What the last preview showed. */
function take(): Outcome<Understood & { bytes: Blob }> {
  if (!understood || !current) return { ok: false, message: 'The file is no longer open. Open it again.' };
  return handedOver({ ...understood, bytes: current.bytes });
}

/** A stored file, read as it was when the user imported it. */
async function readAgain({
  name,
  bytes,
  design,
  role,
  reading,
}: StoredFile<Blob>): Promise<Outcome<Understood>> {
  const loaded = await load(name, bytes);
  const outcome = loaded.ok ? attempt(() => understand(loaded.value, design, role, reading)) : loaded;
  return outcome.ok ? handedOver(outcome.value) : outcome;
}

const api = { open, preview, take, readAgain };
export type ReaderApi = typeof api;
serve(api);
