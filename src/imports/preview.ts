// What the import dialog shows of a file, while the user settles how to read it.

import { InputError, type Outcome } from '../design/input-error.ts';
import { profileOfFile, shareOutside } from '../channels/elevation-profile.ts';
import { type ChannelLabel, channelsOf, labelOf } from '../channels/imported.ts';
import { type ListedPath, pathCount, sampledLists, strongestPath } from '../channels/path-lists.ts';
import { strongestFirst, tiltedPaths } from '../channels/paths.ts';
import type { Spectrum } from '../channels/spectrum.ts';
import type { SavedDesign } from '../scenario/scenario.ts';
import type { Role } from './matrices/need.ts';
import { withPilotAxis } from './matrices/pilots.ts';
import type { ProgressListener } from './path-lists/gathering.ts';
import { type Doubt, keysOf, Unsettled } from './doubt.ts';
import type { FileContent } from './file-content.ts';
import { type FileOutline, outlineOf } from './outline.ts';
import { FIRST, type Reading, type ReadingKey } from './reading.ts';
import { type NamedContent, readInRole, type UnderstoodFile, withWarnings } from './understood-file.ts';

/** Enough to show how the file was understood. */
export interface FileSample extends Omit<UnderstoodFile, 'content' | 'warnings'> {
  /** Null for observations. */
  label: ChannelLabel | null;
  count: number;
  pathCount: number;
  /** A sample of the paths, with the strongest first. */
  paths: readonly ListedPath[];
  spectrum: Spectrum | null;
  /** The share of the power that comes from outside the design's elevations. */
  shareOutside: number | null;
}

export interface FilePreview {
  outline: FileOutline;
  /** The reading as it is applied. */
  reading: Reading;
  sample: Outcome<FileSample>;
  /** The warnings, or else the refusal. */
  doubts: Doubt[];
  /** The settings that the doubts ask for. */
  asked: ReadingKey[];
}

const MOST_SAMPLED_PATHS = 2000;

/** The paths are shown under the scenario's tilt, of which the reading may hold a part already. */
function sampleOf({ content, description, settled }: UnderstoodFile, design: SavedDesign): FileSample {
  const nothing = { description, settled, label: null, pathCount: 0, paths: [], spectrum: null };
  if ('vectors' in content) return { ...nothing, count: content.vectors.count, shareOutside: null };
  const held = channelsOf(content);
  const heldTiltDeg = Number(content.reading.tiltDeg ?? 0);
  const turnDeg = (design.scenario?.tiltDeg ?? heldTiltDeg) - heldTiltDeg;
  const sample = {
    ...nothing,
    label: labelOf(content),
    count: content.count,
    shareOutside: shareOutside(design, profileOfFile(design, content, turnDeg)),
  };
  if ('spectrum' in held) return { ...sample, spectrum: held.spectrum };
  const [, ...others] = strongestFirst(sampledLists(held.lists, MOST_SAMPLED_PATHS).flat());
  const paths = tiltedPaths([strongestPath(held.lists), ...others], turnDeg);
  return { ...sample, pathCount: pathCount(held.lists), paths };
}

/**
 * Replaces `first` by that link's id, as the dialog lists it. A file's only link or step is dropped from the reading,
 * or it would narrow the file once another setting reveals more links or steps.
 */
function withPlaceNamed({ link, step, ...rest }: Reading, { links, linkCount, steps }: FileOutline): Reading {
  const isOnlyLink = linkCount === 1 && (link === FIRST || link === links[0]);
  return {
    ...(link !== undefined && !isOnlyLink && { link: link === FIRST ? (links.at(0) ?? link) : link }),
    ...(step !== undefined && !(steps === 1 && step === 0) && { step }),
    ...rest,
  };
}

/** Observations are expected to have the scenario's pilots. */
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
  return { outline, reading: withPlaceNamed(given, outline) };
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
  const previewOf = (sample: FilePreview['sample'], doubts: Doubt[]): FilePreview => ({
    outline,
    reading,
    sample,
    doubts,
    asked: doubts.flatMap(({ settings }) => keysOf(settings)),
  });
  try {
    const read = readInRole(file, design.array, outline.role, reading, onProgress);
    const understood = withWarnings(read);
    return { preview: previewOf({ ok: true, value: sampleOf(understood, design) }, read.doubts), understood };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { message } = error;
    const refusal = { code: 'refused', message, settings: error instanceof Unsettled ? error.settings : [] };
    return { preview: previewOf({ ok: false, message }, [refusal]), understood: null };
  }
}
