// Reads a user's file away from the page, and keeps it while the user settles how to understand it.

import { transfer } from 'comlink';
import type { Design } from '../src/design/design.ts';
import { attempt, InputError, type Outcome } from '../src/design/input-error.ts';
import { counted } from '../src/design/wording.ts';
import { elevationProfile, shareOutside } from '../src/channels/elevation-profile.ts';
import type { Vectors } from '../src/numerics/vectors.ts';
import { channelsOf, type ImportedChannels, type ListedPath } from '../src/channels/imported.ts';
import type { Spectrum } from '../src/channels/spectrum.ts';
import { describeArray } from '../src/formats/arrays/stored-array.ts';
import type { Role } from '../src/formats/imports/vectors.ts';
import { contentOf, type FileContent } from '../src/formats/imports/file-content.ts';
import { channelsIn, digestOf, observationsIn } from '../src/formats/imports/channel-file.ts';
import { checkFileSize } from '../src/formats/encoding/limits.ts';
import { type Outline, outlineOf } from '../src/formats/imports/outline.ts';
import type { Reading } from '../src/formats/imports/reading.ts';
import { serve } from './serve.ts';

export interface Observations {
  name: string;
  digest: string;
  vectors: Vectors;
}

/** Enough to show how the file was understood. */
export interface Sample {
  description: string;
  warnings: string[];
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

let opened: { name: string; content: FileContent } | null = null;
let understood: ImportedChannels | Observations | null = null;

/** Gives the JSON of what should be a design or a result, or null for a file that `preview` is for. */
async function open(file: File): Promise<Outcome<FileContent['json'] | null>> {
  const size = attempt(() => checkFileSize(file.size));
  if (!size.ok) return size;
  const buffer = await file.arrayBuffer().catch(() => null);
  return attempt(() => {
    if (!buffer)
      throw new InputError(
        'It could not be read: it is a folder, or has changed since it was chosen. Open the file again.',
      );
    const content = contentOf(new Uint8Array(buffer));
    opened = { name: file.name, content };
    return content.json && !content.paths() ? content.json : null;
  });
}

function sampleOf(
  { name, content }: NonNullable<typeof opened>,
  design: Design,
  role: Role,
  reading: Reading,
): Sample {
  const messages = (warnings: readonly { message: string }[]): string[] =>
    warnings.map(({ message }) => message);
  if (role === 'observations') {
    const { vectors, array, warnings } = observationsIn(content, design.array, reading);
    const { count, length, values } = vectors;
    understood = { name, digest: digestOf(values), vectors };
    const description = `${counted(count, 'observation')} of ${counted(length, 'RF chain')}, from ${describeArray(array)}.`;
    return {
      description,
      warnings: messages(warnings),
      count,
      pathCount: 0,
      paths: [],
      spectrum: null,
      shareOutside: null,
    };
  }
  const { channels, description, warnings } = channelsIn(content, name, design.array, reading);
  const held = channelsOf((understood = channels));
  const paths = 'lists' in held ? held.lists.flat().sort((a, b) => b.powerDb - a.powerDb) : [];
  return {
    description,
    warnings: messages(warnings),
    count: channels.count,
    pathCount: paths.length,
    paths: paths.slice(0, MOST_SAMPLED_PATHS),
    spectrum: 'spectrum' in held ? held.spectrum : null,
    shareOutside: shareOutside(design, elevationProfile(design, channels)),
  };
}

function preview(design: Design, role: Role | undefined, reading: Reading): Outcome<Preview> {
  return attempt(() => {
    const file = opened;
    if (!file) throw new InputError('The file is no longer open. Open it again.');
    understood = null;
    const outline = outlineOf(file.content, design.array, role, reading);
    return { outline, sample: attempt(() => sampleOf(file, design, outline.role, reading)) };
  });
}

/** Hands over what the last preview showed, without copying its numbers. */
function take(): Outcome<ImportedChannels | Observations> {
  if (!understood) return { ok: false, message: 'The file is no longer open. Open it again.' };
  const holder = 'vectors' in understood ? understood : channelsOf(understood);
  return transfer({ ok: true, value: understood }, 'vectors' in holder ? [holder.vectors.values.buffer] : []);
}

const api = { open, preview, take };
export type ReaderApi = typeof api;
serve(api);
