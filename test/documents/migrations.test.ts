import { expect, test } from 'vitest';
import { summariseAll } from '../../src/experiments/summary.ts';
import { opened } from '../../src/documents/document.ts';
import { newestVersion } from '../../src/documents/migrations.ts';
import { resultCsv } from '../../src/documents/result-csv.ts';
import { resultIn, serializeResult } from '../../src/documents/result-file.ts';
import { range } from '../../src/numerics/scalars.ts';
import { fixture } from '../support/designs.ts';

const KINDS = ['design', 'result', 'pins', 'recent', 'settings', 'imported-file', 'run'];

/** The fixture of the settings has several documents, by their keys. */
function documentOf(kind, version) {
  const content = JSON.parse(fixture(`${kind}-v${version}.json`));
  return kind === 'settings' ? Object.values(content)[0] : content;
}

test.each(KINDS)('each version of the %s document has a fixture, and no other version opens', (kind) => {
  const newest = newestVersion(kind);
  for (const version of range(newest).map((index) => index + 1))
    expect(documentOf(kind, version)).toMatchObject({ format: `beam-studio/${kind}`, version });
  const document = documentOf(kind, newest);
  expect(opened(document, kind)).toEqual(documentOf(kind, newest));
  expect(() => opened({ ...document, version: newest + 1 }, kind)).toThrow('Update Beam Studio');
  for (const version of [0, 0.5, '1', undefined])
    expect(() => opened({ ...document, version }, kind)).toThrow('The version must be');
  expect(() => opened(document, kind === 'run' ? 'result' : 'run')).toThrow('This is not a');
});

test('a version 1 result is written again as version 3, with the same figures', () => {
  const { sweep } = resultIn(documentOf('result', 1));
  const rewritten = JSON.parse([...serializeResult(sweep)].join(''));
  expect(rewritten.version).toBe(3);
  expect(summariseAll(resultIn(rewritten).sweep)).toEqual(summariseAll(sweep));
});

test('a migration leaves its input as it was, and a damaged document for the reader to refuse', () => {
  const document = documentOf('result', 1);
  opened(document, 'result');
  expect(document).toEqual(documentOf('result', 1));
  for (const samples of [undefined, 'text', [null]])
    expect(() => resultIn({ ...document, samples })).toThrow(expect.objectContaining({ name: 'InputError' }));
});

test('the CSV keeps the columns of release 0.1.0 in their places, and the new ones follow', () => {
  const released =
    'design,beam,estimator,snrDb,paths,groups,subarraySize,phaseBits,phaseErrorDeg,gainErrorDb,trials,failedTrials,' +
    'nmseDb,ci95LowDb,ci95HighDb,medianDb,crbDb,medianMs,dominated,worstSeed,channel,seed,shard,partial';
  expect(resultCsv(resultIn(documentOf('result', 1)).sweep)).toMatch(
    new RegExp(`^${released},pilots,oracleDb,sgcs,`),
  );
});
