// The library's way to other tools' files.

import type { ComplexVector } from '../../numerics/complex.ts';
import { range } from '../../numerics/scalars.ts';
import { vectorAt } from '../../numerics/vectors.ts';
import type { Design } from '../../design/design.ts';
import { requireSeed } from '../../design/input-error.ts';
import { checked } from '../../design/validation.ts';
import { type ImportedChannels, withPhases } from '../../channels/imported.ts';
import { eachPath } from '../../channels/path-lists.ts';
import type { DelayedPath } from '../../channels/paths.ts';
import { type Member, memberOf } from '../containers/zip.ts';
import { channelsIn } from './channel-file.ts';
import { type ImportWarning, withFlags } from './doubt.ts';
import { contentAtOnce, FileContent, openContent } from './file-content.ts';
import { readObservations } from './matrices/pilots.ts';
import { type PathConvention, readPaths } from './path-lists/path-lists.ts';
import type { MatrixReading, PathReading, Reading } from './reading.ts';

/** What `openFile` gives. Pass it to a parser in place of a file's bytes. */
export interface OpenedFile {
  readonly kind: 'opened file';
}

type FileData = string | Uint8Array;

const memberFrom = (name: string, file: FileData): Member =>
  memberOf(name, typeof file === 'string' ? new TextEncoder().encode(file) : file);

const isData = (file: unknown): file is FileData => typeof file === 'string' || ArrayBuffer.isView(file);

const contentOf = (file: FileData | OpenedFile, name = ''): FileContent =>
  file instanceof FileContent ? file : contentAtOnce(memberFrom(name, file as FileData));

/** Opens any file, also MAT 7.3, HDF5 and workbooks, or the files of a folder by their names. */
export const openFile = (file: FileData | Readonly<Record<string, FileData>>): Promise<OpenedFile> =>
  openContent(
    isData(file) ? memberFrom('', file) : Object.entries(file).map(([name, data]) => memberFrom(name, data)),
  );

/** A path list, as understood. */
export interface ParsedPaths {
  convention: PathConvention;
  /** How many the file has. */
  links: number;
  steps: number;
  /** Strongest first. With `all` links or steps, one channel's follow another's. */
  paths: DelayedPath[];
  warnings: ImportWarning[];
}

/** Reads a path list. Phases that it lacks are drawn from the seed, which is 1 by default. */
export function parsePaths(
  file: FileData | OpenedFile,
  { seed = 1, ...reading }: PathReading & { seed?: number } = {},
): ParsedPaths {
  requireSeed(seed);
  const { convention, links, steps, lists, doubts } = readPaths(contentOf(file), reading);
  return {
    convention,
    links,
    steps,
    paths: [...withPhases(eachPath(lists), seed)],
    warnings: withFlags(doubts),
  };
}

/** A file's channels, as understood. */
export interface ParsedChannels {
  channels: ImportedChannels;
  /** How the file was understood, in words. */
  description: string;
  warnings: ImportWarning[];
}

/** Reads a path list, or a matrix of channels for the design's panel, as a `channel` for `runSweep`. */
export function parseChannels(
  file: FileData | OpenedFile,
  design: Design,
  { name = 'imported', ...reading }: Reading & { name?: string } = {},
): ParsedChannels {
  const { doubts, ...read } = channelsIn(contentOf(file, name), name, checked(design).array, reading);
  return { ...read, warnings: withFlags(doubts) };
}

/** Reads a matrix of y. With several `pilots`, each observation holds every RF chain for each pilot in turn. */
export function parseObservations(
  file: FileData | OpenedFile,
  design: Design,
  { pilots, ...reading }: Pick<MatrixReading, 'variable' | 'conjugate' | 'axes'> & { pilots?: number } = {},
): { observations: ComplexVector[]; warnings: ImportWarning[] } {
  const { vectors, doubts } = readObservations(contentOf(file), checked(design).array, reading, pilots);
  return {
    observations: range(vectors.count).map((index) => vectorAt(vectors, index)),
    warnings: withFlags(doubts),
  };
}
