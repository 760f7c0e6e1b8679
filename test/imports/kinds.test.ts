// One site, saved in many ways by NumPy, SciPy, h5py, pandas and Octave: see make.py and make.m beside the fixtures.

import { describe, expect, test } from 'vitest';
import { parseChannels, parsePaths } from '../../src/index.ts';
import { vectorAt } from '../../src/numerics/vectors.ts';
import { largestGap } from '../support/dense.ts';
import { fixture, TINY } from '../support/designs.ts';
import { planted } from '../support/planted.ts';
import { codes, expectRows, listsOf, opened, SITE } from '../support/site.ts';

const read = async (name, reading = {}) => parseChannels(await opened(`kinds/${name}`), TINY, reading);
const BY_NUMBER = {
  columns: { link: '1', azimuth: '2', elevation: '3', gain: '4', phase: '5', delay: '6' },
  gainScale: 'db',
  delayUnit: 'ns',
};

describe('the site’s paths', () => {
  test.each([
    ...['pandas.csv', 'pandas-blanks.txt', 'r-style.csv', 'records.npy', 'file-per-user.zip'].map((name) => [
      name,
    ]),
    ...['columns', 'records', 'split', 'table', 'index', 'lines'].map((orient) => [`pandas-${orient}.json`]),
    ...['titled.xlsx', 'sheet-per-user.xlsx', 'commas-as-text.xlsx', 'bare-nan.json', 'nested.json'].map(
      (name) => [name],
    ),
    ...['grouped.h5', 'compound.h5', 'group-per-user.h5', 'cells-v73.mat', 'vectors-with-user.npz'].map(
      (name) => [name],
    ),
    ...['deepmimo-dataset.mat', 'deepmimo-mat.zip', 'npy-folder.zip', 'insite-folder.zip'].map((name) => [
      name,
    ]),
    ['headerless.txt', BY_NUMBER],
    ['headerless.mat', BY_NUMBER],
    ['rays.mat', { phaseSign: 'minus' }],
    ['ns3-folder.zip', { phaseSign: 'plus' }, ['empty-links']],
    ['zero-padded.npz', {}, ['zero-gain']],
    ['sionna-cir.npz'],
    ['counted.npz'],
    ['nyusim.mat'],
    ['sionna-batch.npz', { carrierPhaseGhz: 0 }, ['zero-gain']],
    ['sionna-pair.npz', { carrierPhaseGhz: 3.5 }, ['zero-gain']],
  ])('come back from %s', async (name, reading = {}, warnings = []) => {
    const parsed = await read(name, { link: 'all', ...reading });
    expect(listsOf(parsed)).toHaveLength(2);
    listsOf(parsed).forEach((rows, user) => expectRows(rows, SITE[user]));
    expect(codes(parsed)).toEqual(warnings);
  });

  test.each([
    ['transposed.npz', 'maybe-transposed', '--axes path,count'],
    ['rays.mat', 'phase-sign', '--phase-sign'],
    ['sionna-pair.npz', 'no-carrier-phase', '--carrier-phase'],
    ['sionna-batch.npz', 'no-carrier-phase', '--carrier-phase'],
  ])('are in doubt in %s, until the user says how', async (name, code, flag) => {
    const { warnings } = await read(name, { link: 'all' });
    expect(warnings.find((warning) => warning.code === code).message).toContain(flag);
  });

  test.each([
    ['sheet-per-user.xlsx', { link: 'south' }],
    ['sheet-per-user.xlsx', { variable: 'south' }],
    ['group-per-user.h5', { variable: '/ue1' }],
    ['records.npy', { link: 'bo' }],
    ['transposed.npz', { axes: 'path,count' }],
    ['ns3-folder.zip', { link: '2,1', phaseSign: 'plus' }],
    ['deepmimo-dataset.mat', { variable: 'DeepMIMO_dataset{1}.user{2}' }],
  ])('of the second user are found in %s by %j', async (name, reading) =>
    expectRows(listsOf(await read(name, reading))[0], SITE[1]),
  );

  test.each([
    ['grouped.h5', ['about.carrier_hz']],
    ['titled.xlsx', ['column 1', 'Notes']],
    ['deepmimo-mat.zip', ['rx_pos', 'map', 'params.version']],
    ['nested.json', ['users.id']],
  ])('leave the rest of %s named', async (name, unused) =>
    expect(parsePaths(await opened(`kinds/${name}`)).convention.unused).toEqual(unused),
  );
});

describe('the site’s channels', () => {
  const DOWN = { elementOrder: 'rows-down' };

  test.each([
    ...['h-savetxt.txt', 'h-pandas.csv', 'h-dlmwrite.csv', 'h-re-im.npz', 'h-parts.json'].map((name) => [
      name,
      [0, 1],
    ]),
    ...['h-cell.mat', 'h-struct-array.mat'].map((name) => [name, [0, 1]]),
    ...['h-column.csv', 'h-parts.csv', 'h-struct-v73.mat', 'h-mixed-cell.mat', 'h-squeezed.npz'].map(
      (name) => [name, [0]],
    ),
    ...['h-path-gains.mat', 'h-downlink-path-gains.mat'].map((name) => [name, [0]]),
    ['h-cell.mat', [1], { variable: 'H{2}' }],
    ['h-struct-array.mat', [1], { variable: 'c(2).coeff' }],
    ['h-re-im.npz', [0, 1], { variable: 'h_re' }],
    ['h-group.h5', [0, 1], { variable: 'run.h' }],
    ['h-pairs.npy', [0, 1], { axes: 'count,antenna,part' }],
    ['h-bare-paths.npy', [0, 1], { axes: 'count,antenna,path' }],
    ['h-panel.npy', [0, 1], { axes: 'count,antenna,antenna' }],
    ['h-alternating.npy', [0, 1], { polarisation: 2, polarisationLayout: 'alternating' }],
    ['h-sionna-phy.npz', [0, 1]],
    ['h-sionna-cir-pair.npz', [0, 1]],
    ['h-i-q.npz', [0], { variable: 'I,Q' }],
    ['h-polarisation-axis.npy', [0, 1], { polarisation: 1 }],
    ['h-sionna-pair.npz', [0, 1], { ...DOWN, carrierPhaseGhz: 3.5 }],
  ])('come back from %s for the users %j', async (name, users, reading = {}) => {
    const { channels, warnings } = await read(name, reading);
    expect([channels.count, warnings]).toEqual([users.length, []]);
    users.forEach((user, index) =>
      expect(
        largestGap(vectorAt(channels.content.vectors, index), planted(TINY, SITE[user]).channel),
      ).toBeLessThan(1e-9),
    );
  });

  test.each([
    ['h-pairs.npy', '--axes count,antenna,part'],
    ['h-bare-paths.npy', '--axes count,antenna,path or --axes count,antenna,count'],

    ['h-sionna-pair.npz', '--carrier-phase'],
  ])('are in doubt in %s, with a warning that names %s', async (name, flag) =>
    expect((await read(name)).warnings.map(({ message }) => message).join()).toContain(flag),
  );
});

test.each([
  ['h-group.h5', /Several variables.*“run\.h”.*“run\.other”/, ['variable']],
  ['h-panel.npy', /two sides together do/, [['axes', 'count,antenna,antenna']]],
  ['h-i-q.npz', /is not complex/, [['variable', 'I,Q']]],
  ['h-alternating.npy', /two polarizations/, ['polarisation']],
  [
    'headerless.txt',
    /no azimuth and no vertical angle/,
    [
      ['columns', 'azimuth=NAME'],
      ['columns', 'elevation=NAME'],
    ],
  ],
  ['site.pkl', /Python pickle.*never run.*numpy\.savez/],
  ['level4.mat', /level 4 MAT-file.*save -v7/],
])('%s is refused with its cause and its cure', async (name, message, settings) => {
  const error = await read(name).catch((refusal) => refusal);
  expect([error.message, error.settings]).toEqual([expect.stringMatching(message), settings]);
});

test.each(['titled.xlsx', 'grouped.h5'])(
  'the bytes of %s must be opened first, and the refusal says so',
  (name) => expect(() => parsePaths(fixture(`kinds/${name}`))).toThrow('await openFile(bytes)'),
);
