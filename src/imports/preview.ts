// What the import dialog shows of a file, while the user settles how to read it.

import { InputError, type Outcome } from '../design/input-error.ts';
import { profileOfFile, shareOutside } from '../channels/elevation-profile.ts';
import { channelsOf } from '../channels/imported.ts';
import { type ListedPath, pathCount, sampledLists, strongestPath } from '../channels/path-lists.ts';
import { strongestFirst, tiltedPaths } from '../channels/paths.ts';
import type { Spectrum } from '../channels/spectrum.ts';
import type { SavedDesign } from '../scenario/scenario.ts';
import { keysOf, Unsettled } from './doubt.ts';
import type { FileContent } from './file-content.ts';
import type { Role } from './matrices/need.ts';
import { withPilotAxis } from './matrices/pilots.ts';
import { type FileOutline, outlineOf } from './outline.ts';
import type { ProgressListener } from './path-lists/gathering.ts';
import { FIRST, type Reading, type ReadingKey } from './reading.ts';
import { type NamedContent, readInRole, type UnderstoodFile, withWarnings } from './understood-file.ts';

/** Enough to show how the file was understood. */
export interface FileSample extends Omit<UnderstoodFile, 'content'> {
  count: number;
  pathCount: number;
  /** Some of them, the strongest first. */
  paths: readonly ListedPath[];
  spectrum: Spectrum | null;
  /** Of the power, from outside the design's elevations. */
  shareOutside: number | null;
}

export interface FilePreview {
  outline: FileOutline;
  /** As it is applied. */
  reading: Reading;
  sample: Outcome<FileSample>;
  /** The settings that a refusal or a warning asks for. */
  asked: ReadingKey[];
}

const MOST_SAMPLED_PATHS = 2000;

/** The paths are shown under the scenario's tilt, of which the reading may hold a part already. */
function sampleOf({ content, ...words }: UnderstoodFile, design: SavedDesign): FileSample {
  const nothing = { ...words, pathCount: 0, paths: [], spectrum: null };
  if ('vectors' in content) return { ...nothing, count: content.vectors.count, shareOutside: null };
  const held = channelsOf(content);
  const heldTiltDeg = Number(content.reading.tiltDeg ?? 0);
  const turnDeg = (design.scenario?.tiltDeg ?? heldTiltDeg) - heldTiltDeg;
  const sample = {
    ...nothing,
    count: content.count,
    shareOutside: shareOutside(design, profileOfFile(design, content, turnDeg)),
  };
  if ('spectrum' in held) return { ...sample, spectrum: held.spectrum };
  const [, ...others] = strongestFirst(sampledLists(held.lists, MOST_SAMPLED_PATHS).flat());
  const paths = tiltedPaths([strongestPath(held.lists), ...others], turnDeg);
  return { ...sample, pathCount: pathCount(held.lists), paths };
}

/** Observations are expected to have the scenario's pilots. The first link gets its own name, as the dialog lists it. */
function choicesIn(
  content: FileContent,
  { array: panel, scenario }: SavedDesign,
  role: Role | undefined,
  given: Reading,
  onProgress?: ProgressListener,
): Pick<FilePreview, 'outline' | 'reading'> {
  const outline = outlineOf(content, panel, role, given, onProgress);
  if (outline.role === 'observations') {
    const reading = withPilotAxis(content, panel, given, scenario?.pilots ?? 1);
    return { outline: outlineOf(content, panel, outline.role, reading), reading };
  }
  const namesFirst = given.link === FIRST && outline.linkCount > 1;
  return { outline, reading: namesFirst ? { ...given, link: outline.links[0] } : given };
}

/**
 * Throws an InputError if no reading could make the file fit the design. If only this reading fails, the preview
 * holds the refusal, and nothing is understood.
 */
export function previewFile(
  file: NamedContent,
  design: SavedDesign,
  role: Role | undefined,
  given: Reading,
  onProgress?: ProgressListener,
): { preview: FilePreview; understood: UnderstoodFile | null } {
  const { outline, reading } = choicesIn(file.content, design, role, given, onProgress);
  try {
    const read = readInRole(file, design.array, outline.role, reading, onProgress);
    const understood = withWarnings(read);
    const sample = { ok: true as const, value: sampleOf(understood, design) };
    const asked = read.doubts.flatMap(({ settings }) => keysOf(settings));
    return { preview: { outline, reading, sample, asked }, understood };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const sample = { ok: false as const, message: error.message };
    const asked = error instanceof Unsettled ? keysOf(error.settings) : [];
    return { preview: { outline, reading, sample, asked }, understood: null };
  }
}
