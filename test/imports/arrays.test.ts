// make.py and make.m, beside the fixtures, say how NumPy, SciPy and Octave wrote them.

import { expect, test } from 'vitest';
import { vectorAt } from '../../src/numerics/vectors.ts';
import { sparseVariable } from '../../src/encoding/arrays/mat-writer.ts';
import { formatNpz } from '../../src/encoding/arrays/npy.ts';
import { createEstimator, parseChannels, parseObservations, simulate } from '../../src/index.ts';
import { range } from '../../src/numerics/scalars.ts';
import { largestGap } from '../support/dense.ts';
import { fixture, PAPER, TINY } from '../support/designs.ts';
import { formatMat, npy } from '../support/npy.ts';
import { figures, listed, planted } from '../support/planted.ts';

/** The second is the first times 2j. */
const PATHS = [
  [30, -10, 0, 0],
  [30, -10, 20 * Math.log10(2), 90],
];
const NPY = ['numpy.npy', 'numpy-fortran-single.npy', 'numpy-transposed-big-endian.npy'];
const WITH_CHANNELS = [
  ...['numpy.npz', 'numpy-compressed.npz', 'scipy.mat', 'scipy-compressed.mat'],
  ...['octave-v6.mat', 'octave-v7.mat', 'octave-single.mat'],
];

function expectPlantedChannels(name, reading) {
  const { count, content } = parseChannels(fixture(`arrays/${name}`), TINY, reading).channels;
  expect(count).toBe(2);
  PATHS.forEach((path, index) =>
    expect(largestGap(vectorAt(content.vectors, index), planted(TINY, [path]).channel)).toBeLessThan(1e-6),
  );
}

test('the planted path’s phase advances by +88.633° a column and −31.257° a row', () => {
  // 180° · cos(−10°) sin 30°, and 180° · sin(−10°).
  const { channel } = simulate(PAPER, { snrDb: 0, source: listed([PATHS[0]]) });
  const phaseDeg = (element) => (Math.atan2(channel[2 * element + 1], channel[2 * element]) * 180) / Math.PI;
  expect(largestGap([0, 72, 1].map(phaseDeg), [0, 88.633, -31.257])).toBeLessThan(5e-4);
});

test.each([...NPY, ...WITH_CHANNELS])('the y in %s is ours, and gives the path back to 0.01°', (name) => {
  const { observations, warnings } = parseObservations(fixture(`arrays/${name}`), TINY);
  expect([observations.length, warnings]).toEqual([2, []]);
  observations.forEach((y, index) => {
    expect(largestGap(y, planted(TINY, [PATHS[index]]).y)).toBeLessThan(1e-5);
    expect(largestGap(figures(createEstimator(TINY)(y).paths), [PATHS[index]])).toBeLessThan(0.01);
  });
});

test.each(WITH_CHANNELS)('the h in %s is ours', (name) => expectPlantedChannels(name));

test.each([
  { variable: 'rows_down', elementOrder: 'rows-down' },
  { variable: 'columns_up', elementOrder: 'columns-up' },
  { variable: 'columns_down', elementOrder: 'columns-down' },
  { variable: 'conjugated', conjugate: true },
])('another tool’s channels become ours with %j', (reading) => expectPlantedChannels('orders.npz', reading));

test('where several variables fit, it asks', () => {
  const read = (reading) => () => parseChannels(fixture('arrays/orders.npz'), TINY, reading);
  expect(read()).toThrow(/Several variables.*“rows_down” \(2 × 96, complex\)/);
  expect(read({ variable: 'h' })).toThrow('There is no variable “h”');
});

test('a square array is read by rows, with a warning', () => {
  const rows = range(32).map((row) => range(64).map((i) => row + i / 64));
  const { observations, warnings } = parseObservations(npy(rows), TINY);
  expect([[...observations[1]], warnings[0].code]).toEqual([rows[1], 'square-array']);
});

test('plane waves of unequal strength may be the paths of one channel, even in a plain matrix', () => {
  const waves = (powerDb) =>
    npy(
      [
        [30, -10, 0, 0],
        [-12, -21, powerDb, 0],
      ].map((path) => planted(TINY, [path]).channel),
    );
  expect(parseChannels(waves(-6), TINY).warnings).toMatchObject([{ code: 'maybe-paths' }]);
  expect(parseChannels(waves(0), TINY).warnings).toEqual([]);
});

test('a side of twice the antennas is not taken for users in silence', () => {
  const file = npy(range(96).map((user) => range(4 * 96).map((i) => Math.sin(i * i + user))));
  expect(parseChannels(file, TINY).warnings).toMatchObject([{ code: 'maybe-polarised' }]);
  expect(parseChannels(file, TINY, { polarisation: 1, polarisationLayout: 'halves' })).toMatchObject({
    channels: { count: 96 },
    warnings: [],
  });
});

test('channels of zeros are left out, with a warning', () => {
  const { channels, warnings } = parseChannels(npy([new Array(192).fill(0), range(192)]), TINY);
  expect([channels.count, warnings[0].code]).toEqual([1, 'zero-channels']);
});

const flipped = (bytes, at) => Buffer.from(bytes).fill(bytes.at(at) ^ 1, at, at + 1);

/** Two observations, with one entry in the given row of the first. */
const sparseMat = (row) =>
  formatMat([
    sparseVariable('y', { shape: [32, 2], starts: [0, 1, 1], rows: [row], real: [1], imaginary: [1] }),
  ]);

test.each([
  [Buffer.from('1+2j, 2, 3'), /1 × 3, complex.*32 RF chains/],
  [Buffer.from('# Created by Octave 7.3.0\n# name: y'), /save -v7/],
  [fixture('arrays/numpy.npy').subarray(0, 40), /cut short/],
  [fixture('arrays/numpy.npy').subarray(0, -16), /promises 64 numbers, but the file holds 63/],
  [fixture('arrays/octave-v7.mat').subarray(0, -9), /cut short/],
  [flipped(fixture('arrays/numpy.npz'), 1000), /checksum of “y\.npy” is wrong/],
  [sparseMat(32), /sparse matrix’s indices/],
  [sparseMat(-1), /sparse matrix’s indices/],
  [fixture('arrays/combiner.mat'), /exported combiner/],
  [formatNpz({}), /holds no files/],
  [npy([range(6), range(6)]), /2 × 3, complex.*32 RF chains/],
  [npy([range(64), range(64).with(5, Infinity)]), /Observation 1 holds Infinity at RF chain 2/],
  [npy([range(64), range(64).with(5, NaN)]), /Observation 1 holds NaN at RF chain 2/],
])('refuses bad file %#', (bytes, message) => {
  expect(() => parseObservations(bytes, TINY)).toThrow(message);
});

test('real numbers are not taken for complex ones', () => {
  const threeChains = {
    ...TINY,
    array: { ...TINY.array, columns: 3, subarraySize: 12 },
    grouping: [1, 2, 1],
  };
  expect(() => parseObservations(fixture('arrays/real.npy'), threeChains)).toThrow('not complex');
});
