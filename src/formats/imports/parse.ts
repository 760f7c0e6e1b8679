// The library's way to other tools' files.

import type { ComplexVector } from '../../numerics/complex.ts';
import { range } from '../../numerics/scalars.ts';
import type { Design } from '../../design/design.ts';
import { checked } from '../../design/validation.ts';
import { vectorAt } from '../../numerics/vectors.ts';
import { withPhases } from '../../channels/imported.ts';
import { requireSeed } from '../../design/input-error.ts';
import type { Path } from '../../channels/paths.ts';
import { contentOf, pathFileIn } from './file-content.ts';
import { channelsIn, observationsIn, type ParsedChannels } from './channel-file.ts';
import { type PathConvention, pathListsOf } from './path-lists/path-lists.ts';
import type { ImportWarning, MatrixReading, PathReading, Reading } from './reading.ts';

const bytesOf = (file: string | Uint8Array): Uint8Array =>
  typeof file === 'string' ? new TextEncoder().encode(file) : file;

/** A path list, as understood. */
export interface ParsedPaths {
  convention: PathConvention;
  /** Strongest first. With `all` links or steps, one channel's follow another's. */
  paths: Path[];
  warnings: ImportWarning[];
}

/** Reads a path list. Phases that it lacks are drawn from the seed, which is 1 by default. */
export function parsePaths(
  file: string | Uint8Array,
  { seed = 1, ...reading }: PathReading & { seed?: number } = {},
): ParsedPaths {
  requireSeed(seed);
  const { convention, lists, warnings } = pathListsOf(pathFileIn(contentOf(bytesOf(file))), reading);
  return { convention, paths: withPhases(lists.flat(), seed), warnings };
}

/** Reads a path list, or a matrix of channels for the design's panel, as a `channel` for `runSweep`. */
export function parseChannels(
  file: string | Uint8Array,
  design: Design,
  { name = 'imported', ...reading }: Reading & { name?: string } = {},
): ParsedChannels {
  return channelsIn(contentOf(bytesOf(file)), name, checked(design).array, reading);
}

/** Reads the y of an NPY, NPZ or MAT file. */
export function parseObservations(
  file: Uint8Array,
  design: Design,
  reading: Omit<MatrixReading, 'elementOrder'> = {},
): { observations: ComplexVector[]; warnings: ImportWarning[] } {
  const { vectors, warnings } = observationsIn(contentOf(file), checked(design).array, reading);
  return { observations: range(vectors.count).map((index) => vectorAt(vectors, index)), warnings };
}
