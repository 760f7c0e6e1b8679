// The library's way to other tools' files.

import * as z from 'zod';
import { recordOf } from '../numerics/collections.ts';
import type { ComplexVector } from '../numerics/complex.ts';
import { range } from '../numerics/scalars.ts';
import { vectorAt } from '../numerics/vectors.ts';
import type { Design } from '../design/design.ts';
import { requireSeed } from '../design/input-error.ts';
import { type ImportedChannels, withPhases } from '../channels/imported.ts';
import { eachPath } from '../channels/path-lists.ts';
import type { DelayedPath } from '../channels/paths.ts';
import { levelDoubts } from '../scenario/channel.ts';
import type { SavedDesign } from '../scenario/scenario.ts';
import { settleScenario } from '../scenario/settle.ts';
import { type Member, memberOf } from '../imports/containers/zip.ts';
import { oneOf } from '../documents/scenario-schema.ts';
import { channelsIn } from '../imports/channel-file.ts';
import { type ImportWarning, withFlags } from '../imports/doubt.ts';
import { contentAtOnce, FileContent, openContent } from '../imports/file-content.ts';
import { readObservations } from '../imports/matrices/pilots.ts';
import { type PathConvention, readPaths } from '../imports/path-lists/path-lists.ts';
import {
  ALL,
  checkReading,
  type ChoiceKey,
  type MatrixReading,
  PATH_FLAGS,
  type PathReading,
  type Reading,
  READING_CHOICES,
  type ReadingKey,
  type StatedColumns,
} from '../imports/reading.ts';
import { type ParsedWeights, readWeights } from '../imports/weights.ts';
import { number, text } from '../documents/schema-parts.ts';
import { argument, isPlainObject, keyedArgument } from './argument.ts';
import { designArgument, fileData, isFileData, options, SCENARIO, through } from './schemas.ts';

/** What `openFile` gives. Pass it to a parser in place of a file's bytes. */
export interface OpenedFile {
  readonly kind: 'opened file';
}

type FileData = string | Uint8Array;

const memberFrom = (name: string, file: FileData): Member =>
  memberOf(name, typeof file === 'string' ? new TextEncoder().encode(file) : file);

const readable = z.custom<FileData | FileContent>(
  (file) => isFileData(file) || file instanceof FileContent,
  'a file’s text, its bytes as a Uint8Array, or what openFile resolves to',
);

function contentOf(file: unknown, name = ''): FileContent {
  const given = argument('file', readable, file);
  return given instanceof FileContent ? given : contentAtOnce(memberFrom(name, given));
}

/** Opens any file, also MAT 7.3, HDF5 and workbooks, or the files of a folder by their names. */
export async function openFile(file: FileData | Readonly<Record<string, FileData>>): Promise<OpenedFile> {
  if (file instanceof FileContent) return file;
  if (!isPlainObject(file)) return openContent(memberFrom('', argument('file', fileData, file)));
  return openContent(
    Object.entries(file).map(([name, data]) => memberFrom(name, argument(`file[“${name}”]`, fileData, data))),
  );
}

const READING: { [Key in ReadingKey]-?: z.ZodType<Reading[Key]> } = {
  ...(recordOf(Object.keys(READING_CHOICES) as ChoiceKey[], (key) => oneOf(READING_CHOICES[key])) as {
    [Key in ChoiceKey]: z.ZodType<Reading[Key]>;
  }),
  link: text,
  step: z.union([number, z.literal(ALL)], 'a number or “all”'),
  bearingDeg: number,
  tiltDeg: number,
  columns: through(
    z.custom<StatedColumns>(isPlainObject, 'an object with a column’s name for any role'),
    (columns) => {
      checkReading({ columns });
      return columns;
    },
  ),
  variable: text,
  axes: text,
  carrierPhaseGhz: number,
  sentDbm: number,
  patternIncluded: z.boolean('true or false'),
  conjugate: z.boolean('true or false'),
  panels: text,
  polarisation: z.literal([1, 2], '1 or 2'),
};

const pathReading = options({
  ...(recordOf(Object.keys(PATH_FLAGS) as ReadingKey[], (key) => READING[key]) as Pick<
    typeof READING,
    keyof PathReading
  >),
  seed: number,
});
const channelReading = options({ ...READING, name: text, seed: number });
const { variable, axes, conjugate, pilotOrder, gainScale, phaseUnit } = READING;
const observationReading = options({
  variable,
  axes,
  conjugate,
  pilotOrder,
  gainScale,
  phaseUnit,
  pilots: SCENARIO.pilots,
});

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

/** Reads one list of paths, by default the first. Phases that it lacks are drawn from the seed, which is 1 by default. */
export function parsePaths(
  file: FileData | OpenedFile,
  reading: PathReading & { seed?: number } = {},
): ParsedPaths {
  const { seed = 1, ...stated } = keyedArgument('reading', pathReading, reading);
  requireSeed(seed);
  const { convention, links, steps, lists, doubts } = readPaths(contentOf(file), stated);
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

/** Reads all the lists of paths, or a matrix of channels for the design's panel, as a `channel` for `runSweep`. */
export function parseChannels(
  file: FileData | OpenedFile,
  design: Design,
  reading: Reading & { name?: string } = {},
): ParsedChannels {
  const { name = 'imported', ...stated } = keyedArgument('reading', channelReading, reading);
  const saved = designArgument(design);
  const { channels, description, doubts } = channelsIn(contentOf(file, name), name, saved.array, stated);
  const ofLevels = levelDoubts(channels, [saved], typeof saved.scenario?.userPowerDbm === 'number');
  return { channels, description, warnings: withFlags([...doubts, ...ofLevels]) };
}

/** Reads a matrix of y. With several `pilots`, each observation holds every RF chain for each pilot in turn. */
export function parseObservations(
  file: FileData | OpenedFile,
  design: SavedDesign,
  reading: Pick<
    MatrixReading,
    'variable' | 'conjugate' | 'axes' | 'pilotOrder' | 'gainScale' | 'phaseUnit'
  > & { pilots?: number } = {},
): { observations: ComplexVector[]; warnings: ImportWarning[] } {
  const saved = designArgument(design);
  const { pilots, ...stated } = keyedArgument('reading', observationReading, reading);
  const likely = settleScenario([saved]).pilots;
  const { vectors, doubts } = readObservations(contentOf(file), saved.array, stated, pilots, likely);
  return {
    observations: range(vectors.count).map((index) => vectorAt(vectors, index)),
    warnings: withFlags(doubts),
  };
}

/** Reads a combiner of your own for the design's panel, in any layout that `exportDesign` writes. */
export const parseWeights = (file: FileData | OpenedFile, design: Design): ParsedWeights =>
  readWeights(contentOf(file), designArgument(design).array);
