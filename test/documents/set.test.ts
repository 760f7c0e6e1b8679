// A set holds the very trials of a sweep, and scoring it gives that sweep's figures.

import { describe, expect, test } from 'vitest';
import { checkSetSize, writeSet } from '../../src/documents/set-writer.ts';
import { estimatesIn, setIn } from '../../src/documents/set-reader.ts';
import { resultCsv } from '../../src/documents/result-csv.ts';
import { joinedPieces } from '../../src/encoding/arrays/pieces.ts';
import { formatNpy, formatNpz } from '../../src/encoding/arrays/npy.ts';
import { rowReader } from '../../src/encoding/arrays/rows.ts';
import { mergeShards } from '../../src/experiments/merge.ts';
import { cautions } from '../../src/experiments/notes.ts';
import { scoreSet, UNNAMED } from '../../src/experiments/set.ts';
import { summariseAll } from '../../src/experiments/summary.ts';
import { memberOf } from '../../src/imports/containers/zip.ts';
import { contentAtOnce, openContent } from '../../src/imports/file-content.ts';
import { createEstimator, parseChannels, runSweep, simulate } from '../../src/index.ts';
import { mean, range, sum } from '../../src/numerics/scalars.ts';
import { finish } from '../../src/numerics/steps.ts';
import { combined, pairs, relativeGap, squared } from '../support/dense.ts';
import { fixture, PAPER, SMALL, TINY } from '../support/designs.ts';
import { arraysIn, npy } from '../support/npy.ts';
import { planted } from '../support/planted.ts';
import { STREET } from '../support/scenarios.ts';
import { sweepOf } from '../support/sweeps.ts';

const opened = (bytes) => contentAtOnce(memberOf('', bytes));
const planned = (settings, parts, design = SMALL) =>
  sweepOf({ ...settings, estimators: UNNAMED }, parts, [design]);
const fileOf = (settings, format = 'npz', parts = {}) =>
  joinedPieces(finish(writeSet(planned(settings, parts), format)));
const setOf = (...given) => setIn(opened(fileOf(...given)));
const scored = (set, estimateAt, name = 'Mine') => finish(scoreSet(set, name, estimateAt));
const shrunk = (set) => (_, place) => set.channelAt(place).map((part) => 0.9 * part);

describe.each(['npz', 'mat'])('in %s', (format) => {
  test('the arrays keep every axis, and a list of SNRs adds a first one', () => {
    const shapesOf = (settings) =>
      Object.fromEntries(arraysIn(fileOf(settings, format)).map(({ path, shape }) => [path.join(), shape]));
    // MATLAB has no vectors.
    const vector = format === 'mat' ? [3, 1] : [3];
    expect(shapesOf({ trials: 3, paths: 4 })).toMatchObject({
      h: [3, 1, 768],
      y: [3, 1, 96],
      noiseVariance: vector,
      snrDb: vector,
      azimuthDeg: [3, 4],
      elevationDeg: [3, 4],
      delayNs: [3, 4],
      gains: [3, 1, 4],
      weights: [24, 4, 8],
    });
    expect(shapesOf({ trials: 3, snrDb: [0, 5], pilots: 4 })).toMatchObject({
      h: [3, 4, 768],
      y: [2, 3, 4, 96],
      noiseVariance: [2, 3],
      snrDb: [2, 3],
    });
  });

  test('y − F_a h has the stated noise variance, which is M · mean|h|² / SNR', () => {
    const set = setOf({ snrDb: [0, 20], trials: 30 }, format);
    for (const [point, snr] of [1, 100].entries()) {
      const ratios = range(30).map((place) => {
        const h = pairs(set.channelAt(place));
        const clean = combined(SMALL, h).flat();
        const noise = set.observationAt(point, place).map((part, i) => part - clean[i]);
        const variance = set.noiseVarianceAt(point, place);
        expect(variance).toBeCloseTo((8 * mean(h.map(squared))) / snr, 9);
        return mean(pairs(noise).map(squared)) / variance;
      });
      // The mean of 2,880 exponentials has a standard deviation of 0.019.
      expect(Math.abs(mean(ratios) - 1)).toBeLessThan(0.06);
    }
  });

  test('its paths add up to its h by the dense formula', () => {
    const set = setOf({ trials: 2 }, format);
    const paths = set
      .pathsAt(1)
      .map((path) => [path.azimuthDeg, path.elevationDeg, path.powerDb, path.phaseDeg]);
    expect(relativeGap(set.channelAt(1), planted(SMALL, paths).channel)).toBeLessThan(1e-9);
  });

  test('version 1 opens whole', () => {
    const set = setIn(opened(fixture(`set-v1.${format}`)));
    const estimate = createEstimator(TINY);
    const points = summariseAll(scored(set, (...at) => estimate(set.observationAt(...at)).channel));
    const swept = runSweep([TINY], { snrDb: [0, 10], paths: 3, trials: 2 });
    expect(points.map(({ snrDb, paths, trials }) => [snrDb, paths, trials])).toEqual([
      [0, 3, 2],
      [10, 3, 2],
    ]);
    points.forEach(({ nmseDb, oracleDb }, index) => {
      expect(nmseDb).toBeCloseTo(swept[index].nmseDb, 3);
      expect(oracleDb).toBeCloseTo(swept[index].oracleDb, 3);
    });
  });
});

const MATRICES = parseChannels(
  npy([1, 2, 3].map((seed) => simulate(SMALL, { snrDb: 0, seed }).channel)),
  SMALL,
).channels;

test.each([
  ['the sparse channel, miscalibrated', { phaseErrorDeg: 8 }],
  ['the random beam', { beam: 'random' }],
  ['clusters', { channel: 'cdl-d' }],
  ['a squinting band', { pilots: 4, carrierGhz: 2 }],
  ['a path list', { channel: STREET }],
  ['matrices', { channel: MATRICES }],
])('our own estimates of %s score every figure of the sweep', (_, { beam, ...scenario }) => {
  const settings = { ...scenario, beams: beam, snrDb: [0, 15], trials: 3, seed: 4 };
  const set = setOf(settings);
  const estimate = createEstimator(SMALL, { ...scenario, beam });
  const points = summariseAll(scored(set, (...at) => estimate(set.observationAt(...at)).channel));
  const near = (figure) => figure && expect.closeTo(figure, 4);
  expect(points).toEqual(
    runSweep([SMALL], settings).map((point) => ({
      ...point,
      estimator: 'Mine',
      crbDb: near(point.crbDb),
      oracleDb: near(point.oracleDb),
    })),
  );
});

test('a list that is shorter than the longest is padded with NaN, and its gains with 0', () => {
  const table =
    'user,azimuth_deg,elevation_deg,power_db,phase_deg\n1,30,-10,0,0\n1,-20,-25,-6,90\n2,5,-3,0,0';
  const arrays = arraysIn(fileOf({ channel: parseChannels(table, SMALL).channels, trials: 2 }));
  const rowsOf = (name) => {
    const array = arrays.find(({ path }) => path.join() === name);
    return range(2).map((row) => [...rowReader(array.shape, array.load(), 2)(row)]);
  };
  expect(rowsOf('azimuthDeg')).toContainEqual([5, 0, NaN, 0]);
  expect(rowsOf('gains')).toContainEqual([1, 0, 0, 0]);
});

test('estimates of 0.9 h score 20 log₁₀ 0.1 = −20 dB, and h itself gets a word in place of a figure', () => {
  const set = setOf({ trials: 5 });
  expect(summariseAll(scored(set, shrunk(set)))).toMatchObject([
    { nmseDb: expect.closeTo(-20, 5), sgcs: 1, medianMs: null },
  ]);
  const exact = scored(set, (_, place) => set.channelAt(place));
  expect(summariseAll(exact)).toMatchObject([{ nmseDb: null, ci95Db: null }]);
  expect(cautions(exact, summariseAll(exact))[0]).toContain('−∞ dB');
});

test('an estimate that holds NaN or Inf is a failed trial, and counts as zeros would', () => {
  const set = setOf({ trials: 10 });
  const spoilt = (point, place) =>
    shrunk(set)(point, place).with(7, [NaN, Infinity][place] ?? 0.9 * set.channelAt(place)[7]);
  const [point] = summariseAll(scored(set, spoilt));
  expect(point).toMatchObject({
    failedTrials: 2,
    failure: expect.stringContaining('NaN'),
    sgcs: expect.closeTo(0.8, 5),
  });
  expect(point.nmseDb).toBeCloseTo(10 * Math.log10((2 + 8 * 0.01) / 10), 4);
});

test('the scores of shards merge into the score of the whole set', () => {
  const settings = { snrDb: [0, 10], trials: 7 };
  const estimate = createEstimator(SMALL);
  const scoreOf = (set, name) => scored(set, (...at) => estimate(set.observationAt(...at)).channel, name);
  const shardsOf = (names) =>
    names.map((name, index) => ({
      name: `${index}.json`,
      release: '',
      sweep: scoreOf(setOf(settings, 'npz', { shard: { index: index + 1, count: 2 } }), name),
    }));
  expect(summariseAll(mergeShards(shardsOf(['Mine', 'Mine'])))).toEqual(
    summariseAll(scoreOf(setOf(settings))),
  );
  expect(() => mergeShards(shardsOf(['Mine', 'Yours']))).toThrow('its estimator is “Yours”, not “Mine”');
});

test('the user’s name stays text in the CSV', () => {
  const set = setOf({ trials: 2 });
  expect(resultCsv(scored(set, shrunk(set), '=1+1, "x"'))).toContain(`,"'=1+1, ""x""",`);
});

describe('estimates', () => {
  const set = setOf({ snrDb: [0, 10], trials: 3 });
  const values = Float64Array.from(range(2 * 2 * 3 * 768));
  const complex = (...shape) =>
    formatNpy(values.subarray(0, 2 * shape.reduce((a, b) => a * b)), shape, 'c16');

  test('may leave out the axes of length 1', () => {
    for (const file of [complex(2, 3, 1, 768), complex(2, 3, 768)])
      expect(estimatesIn(opened(file), set).estimateAt(1, 1)[0]).toBe(2 * 768 * (3 + 1));
  });

  test.each([[[3, 768]], [[3, 2, 768]], [[6, 768]], [[2, 3, 96]]])(
    'of the shape %j get both shapes',
    (shape) => {
      expect(() => estimatesIn(opened(complex(...shape)), set)).toThrow(
        `(${shape.join(' × ')}, complex), but the set needs one complex array of 2 × 3 × 1 × 768`,
      );
    },
  );

  test('may be text, with NaN and Inf as NumPy writes them', () => {
    const line = (first) => [first, ...new Array(767).fill('(1+2j)')].join(' ');
    const text = ['(nan+0j)', '(inf-infj)', '(3+4j)'].map(line).join('\n');
    const { estimateAt } = estimatesIn(opened(Buffer.from(text)), setOf({ trials: 3 }));
    expect(range(3).map((place) => [...estimateAt(0, place).subarray(0, 2)])).toEqual([
      [NaN, 0],
      [Infinity, -Infinity],
      [3, 4],
    ]);
  });

  test('may be in Octave’s HDF5, whose axes are in reverse', async () => {
    // Octave wrote it with: load set-v1.mat; x = 0.9 * permute(cat(4, h, h), [4 1 2 3]); save -hdf5 estimates-octave.h5 x
    const stored = setIn(opened(fixture('set-v1.mat')));
    const { estimateAt } = estimatesIn(
      await openContent(memberOf('', fixture('estimates-octave.h5'))),
      stored,
    );
    expect(relativeGap(estimateAt(1, 0), shrunk(stored)(1, 0))).toBeLessThan(1e-12);
  });

  test('are chosen by name where several variables fit', () => {
    const file = opened(formatNpz({ first: complex(2, 3, 768), second: complex(2, 3, 1, 768) }));
    expect(() => estimatesIn(file, set)).toThrow('Several variables');
    expect(sum([...estimatesIn(file, set, 'second').estimateAt(0, 0).subarray(0, 4)])).toBe(6);
  });
});

test('the paper’s figure needs two shards, and a set past its format’s limit is refused', () => {
  const snrDb = range(8).map((step) => 5 * step - 10);
  // 8 × 500 × 4,608 entries of 16 bytes.
  expect(checkSetSize(planned({ snrDb, trials: 500 }, {}, PAPER))).toMatch(
    /282 MB.*--shard 1\/2 to --shard 2\/2/,
  );
  expect(checkSetSize(planned({ snrDb, trials: 500 }, { shard: { index: 1, count: 2 } }, PAPER))).toBeNull();
  expect(() => checkSetSize(planned({ trials: 100_000 }, {}, PAPER))).toThrow(
    /past the 2,000 MB.*--shard 1\/31/,
  );
});
