// Every document that Beam Studio stores, and the way from each released version to the next. A reader only ever
// sees the newest version. Each version has a fixture in test/fixtures.

type Document = Record<string, unknown>;
/** It may be given a damaged document, which it leaves for the reader to refuse. */
type Migration = (document: Document) => Document;

/** Version 2 has each trial's ray oracle and SGCS, and settings that version 1 would drop in silence. */
const resultFrom1: Migration = ({ samples, ...result }) => ({
  ...result,
  samples: Array.isArray(samples)
    ? samples.map((point: object) => ({ ...point, oracles: null, sgcs: null }))
    : samples,
});

/** By kind. The first step leads from version 1 to 2. */
const MIGRATIONS = {
  design: [],
  result: [resultFrom1],
  pins: [],
  recent: [],
  settings: [],
  'imported-file': [],
  run: [],
} satisfies Record<string, Migration[]>;

export type DocumentKind = keyof typeof MIGRATIONS;

/** The one that is written. */
export const newestVersion = (kind: DocumentKind): number => MIGRATIONS[kind].length + 1;

export const migrated = (kind: DocumentKind, document: Document, version: number): Document =>
  (MIGRATIONS[kind] as Migration[]).slice(version - 1).reduce((older, step) => step(older), document);

/** The columns of a version 1 result. Scripts may count on their places, so newer ones come after them. */
export const FIRST_COLUMNS =
  `design beam estimator snrDb paths groups subarraySize phaseBits phaseErrorDeg gainErrorDb
  trials failedTrials nmseDb ci95LowDb ci95HighDb medianDb crbDb medianMs dominated worstSeed
  channel seed shard partial`.split(/\s+/);
