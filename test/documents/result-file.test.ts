import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { summariseAll } from '../../src/experiments/summary.ts';
import { isPartial } from '../../src/experiments/sweep.ts';
import { designFileNames } from '../../src/documents/file-names.ts';
import { parsePins, serializePins } from '../../src/documents/pins-file.ts';
import { resultCsv } from '../../src/documents/result-csv.ts';
import { resultIn, serializeResult } from '../../src/documents/result-file.ts';
import { fixture, ROOFTOP, SMALL } from '../support/designs.ts';
import { NEWER_THAN_VERSION_1, ran, sweepOf } from '../support/sweeps.ts';

const documentOf = (sweep) => JSON.parse([...serializeResult(sweep)].join(''));
const AWKWARD = '=1+1 <b>x</b> $(id), "q"';

test('a version 1 result opens whole, with null for the figures that it lacks', () => {
  const stored = JSON.parse(fixture('result-v1.json'));
  const { sweep } = resultIn(stored);
  const { points, settings, designs, groupings, samples, shard } = stored;
  expect(documentOf(sweep)).toMatchObject({ settings, designs, groupings, samples, shard });
  expect(documentOf(sweep).points).toEqual(points.map((point) => ({ ...point, ...NEWER_THAN_VERSION_1 })));
});

test('a version 2 result opens whole, with its sector, its oracle LMMSE and its SGCS', () => {
  const stored = JSON.parse(fixture('result-v2.json'));
  const { sweep } = resultIn(stored);
  const { points, settings, designs, samples } = stored;
  expect(documentOf(sweep)).toMatchObject({ points, settings, designs, samples });
  expect(sweep.points[0].setup.scenario).toMatchObject({ elevationRangeDeg: [-25, -5], marginDeg: 4 });
  expect(Papa.parse(resultCsv(sweep), { header: true, dynamicTyping: true }).data[1]).toMatchObject({
    oracleDb: points[1].oracleDb,
    sgcs: points[1].sgcs,
  });
});

test('a version 3 result opens whole, with the user’s own beam and estimator, in whatever order its samples stand', () => {
  const stored = JSON.parse(fixture('result-v3.json'));
  const { points, settings, designs, ownBeam, samples } = stored;
  const { sweep } = resultIn({ ...stored, samples: samples.toReversed() });
  expect(documentOf(sweep)).toMatchObject({ points, settings, designs, ownBeam, samples });
  expect(points).toMatchObject([0, 10].map((snrDb) => ({ beam: 'own', estimator: 'My method', snrDb })));
  expect(() => resultIn({ ...stored, samples: [samples[0], samples[0]] })).toThrow(
    'No samples are of the point',
  );
});

test('each point of a version 2 result with many axes keeps its own samples', () => {
  const stored = JSON.parse(fixture('result-axes-v2.json'));
  expect(summariseAll(resultIn(stored).sweep)).toMatchObject(stored.points);
});

test('version 1 pins open whole', () => {
  const pins = parsePins(String(fixture('pins-v1.json')));
  expect(pins).toEqual([{ label: 'Before the move', design: ROOFTOP }]);
  expect(parsePins(serializePins(pins))).toEqual(pins);
});

test('a partial result is marked, and reads back as it was', () => {
  const sweep = ran(sweepOf({ snrDb: [0, 5, 10], phaseBits: [2, Infinity] }), 4);
  const document = documentOf(sweep);
  expect(document.partial).toBe(true);
  expect(document.points.at(-1)).toMatchObject({ trials: 0, nmseDb: null, ci95Db: null, phaseBits: null });
  const reopened = resultIn(document).sweep;
  expect(isPartial(reopened)).toBe(true);
  expect(summariseAll(reopened)).toEqual(summariseAll(sweep));
});

test.each([
  [(file) => (file.version = 4), 'version 4, newer than the 3'],
  [(file) => file.samples.pop(), 'damaged'],
  [(file) => (file.samples[0].errors = '*'), 'not Base64'],
  [(file) => (file.samples[0].ms = ''), 'do not match the number of trials'],
  [(file) => (file.groupings = []), 'groupings do not match'],
  [(file) => (file.settings.trials = 1e12), 'number of trials'],
  [(file) => delete file.settings.snrDb, 'missing'],
  [(file) => (file.shard.index = 9), 'no shard 9/'],
])('a damaged result is refused: %#', (damage, message) => {
  const file = JSON.parse(fixture('result-v1.json'));
  damage(file);
  expect(() => resultIn(file)).toThrow(message);
});

test('a name stays text in a CSV cell and in a file name', () => {
  const designs = [
    { ...SMALL, name: AWKWARD },
    { ...SMALL, name: `${AWKWARD}!` },
  ];
  const sweep = ran(sweepOf({ snrDb: [-5], trials: 3 }, {}, designs));
  const [row] = Papa.parse(resultCsv(sweep), { header: true, dynamicTyping: true }).data;
  const [{ nmseDb, ci95Db }] = summariseAll(sweep);
  expect(row).toMatchObject({
    design: `'${AWKWARD}`,
    snrDb: -5,
    nmseDb,
    ci95HighDb: ci95Db[1],
    partial: false,
  });
  expect(designFileNames(designs)).toEqual(['1-1-b-x-b-id-q.json', '1-1-b-x-b-id-q_2.json']);
});
