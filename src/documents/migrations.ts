// Every document that Beam Studio stores, and the way from each released version to the next. A reader only ever
// sees the newest version. Each version has a fixture in test/fixtures.

import * as z from 'zod';
import { STREET_LEVEL_M } from '../channels/cell/path-loss.ts';
import type { ChannelLabel } from '../channels/imported.ts';
import { isRecord } from '../encoding/json.ts';
import { FIRST } from '../imports/reading.ts';

type Document = Record<string, unknown>;
/** It may be given a damaged document, which it leaves for the reader to refuse. */
type Migration = (document: Document) => Document;

/** Version 2 only adds measures and settings, which any result may lack. */
const resultFrom1: Migration = (result) => result;

/** The lists of a version 2 result in the order of its samples, the slowest first, with the coordinate that each sets. */
const ORDER_OF_2 = {
  groups: 'groups',
  subarraySize: 'subarraySize',
  phaseBits: 'phaseBits',
  beams: 'beam',
  estimators: 'estimator',
  phaseErrorDeg: 'phaseErrorDeg',
  gainErrorDb: 'gainErrorDb',
  pilots: 'pilots',
  paths: 'paths',
  snrDb: 'snrDb',
};

/** In version 3, each point's samples say where it lies. Version 2 told that by their place, with the designs slowest. */
const resultFrom2: Migration = (result) => {
  const { settings, designs, samples } = result;
  if (!isRecord(settings) || !Array.isArray(designs) || !Array.isArray(samples)) return result;
  const lists = [
    ['design', designs.map((design) => isRecord(design) && design.name)],
    ...Object.entries(ORDER_OF_2).map(([list, coordinate]) => [coordinate, settings[list]]),
  ].filter((entry): entry is [string, unknown[]] => Array.isArray(entry[1]) && entry[1].length > 0);
  const coordinatesAt = (place: number): Document => {
    const at: Document = {};
    for (const [coordinate, values] of lists.toReversed()) {
      at[coordinate] = values[place % values.length];
      place = Math.floor(place / values.length);
    }
    return at;
  };
  return {
    ...result,
    samples: samples.map((point: object, place) => ({ ...point, at: coordinatesAt(place) })),
  };
};

/** Up to release 0.2.0, a reading that left out its link or its step meant the first. */
const withFirstStated = <Stored>(reading: Stored): Stored => ({ link: FIRST, step: 0, ...reading });

/**
 * A label stands in designs, links, results and runs, and has no version of its own. It needs none here, because later
 * labels of path lists always state their link and their step.
 */
export const migratedLabel = (label: ChannelLabel): ChannelLabel =>
  label.panel ? label : { ...label, reading: withFirstStated(label.reading) };

/** Version 2 takes a file whole by default. Its bytes may also be an ArrayBuffer, as WebKit can refuse a Blob. */
const importedFileFrom1: Migration = (file) =>
  file.role === 'channels' && isRecord(file.reading)
    ? { ...file, reading: withFirstStated(file.reading) }
    : file;

/** Up to release 0.2.0, the page kept a mast apart from the scenario, and counted its height from the users. */
export const storedMastSchema = z.object({ heightM: z.number('a number'), tiltDeg: z.number('a number') });

/** Every tab stored the default mast of 25 m without tilt. That mast was not the user's choice, so it gives no setting. */
export const settingsOfMast = ({
  heightM,
  tiltDeg,
}: z.infer<typeof storedMastSchema>): { mastHeightM?: number; tiltDeg?: number } =>
  heightM === 25 && tiltDeg === 0
    ? {}
    : { mastHeightM: heightM + STREET_LEVEL_M, ...(tiltDeg !== 0 && { tiltDeg }) };

/** By kind. The first step leads from version 1 to 2. */
const MIGRATIONS = {
  design: [],
  result: [resultFrom1, resultFrom2],
  pins: [],
  recent: [],
  settings: [],
  'imported-file': [importedFileFrom1],
  run: [],
  set: [],
} satisfies Record<string, Migration[]>;

export type DocumentKind = keyof typeof MIGRATIONS;

/** The version that this release writes. */
export const newestVersion = (kind: DocumentKind): number => MIGRATIONS[kind].length + 1;

export const migrated = (kind: DocumentKind, document: Document, version: number): Document =>
  (MIGRATIONS[kind] as Migration[]).slice(version - 1).reduce((older, step) => step(older), document);

/** The columns of a version 1 result. Scripts may count on their places, so newer ones come after them. */
export const FIRST_COLUMNS =
  `design beam estimator snrDb paths groups subarraySize phaseBits phaseErrorDeg gainErrorDb
  trials failedTrials nmseDb ci95LowDb ci95HighDb medianDb crbDb medianMs dominated worstSeed
  channel seed shard partial`.split(/\s+/);

/** Those of a version 2 result. */
export const RELEASED_COLUMNS = [
  ...FIRST_COLUMNS,
  ...`pilots oracleDb sgcs kFactorDb elevationLowDeg elevationHighDeg azimuthLowDeg azimuthHighDeg marginDeg
  bandwidthMhz delaySpreadNs carrierGhz`.split(/\s+/),
];

/** The samples of a version 2 result. Scripts may count on them, so they are written even where no trial has a value. */
export const RELEASED_SAMPLES = ['errors', 'bounds', 'ms', 'oracles', 'sgcs'];
