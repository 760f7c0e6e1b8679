// What the user can say of a path list.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { denseVariable } from '../../src/encoding/arrays/mat-writer.ts';
import { readingFlags } from '../../src/flags/sweep-command.ts';
import { formatNpy, formatNpz } from '../../src/encoding/arrays/npy.ts';
import { fromRecord } from '../../src/imports/reading.ts';
import { parseChannels, parsePaths } from '../../src/index.ts';
import { largestGap, sine } from '../support/dense.ts';
import { fixture, TINY } from '../support/designs.ts';
import { table } from '../support/path-files.js';
import { codes, expectRows, rowsOf, THREE } from '../support/site.ts';
import { formatMat } from '../support/npy.ts';

const csv = (header, rows) => [header, ...rows].join('\n');
const unitVector = ({ azimuthDeg, elevationDeg }) => [
  sine(90 - elevationDeg) * sine(90 - azimuthDeg),
  sine(90 - elevationDeg) * sine(azimuthDeg),
  sine(elevationDeg),
];

describe('the tilt', () => {
  test('of 10° puts a path from 10° below the horizon on the boresight, after the bearing', () =>
    expectRows(
      rowsOf(parsePaths(table([[70, -10, 0, 0]]), { tiltDeg: 10, bearingDeg: 70 }).paths),
      [[0, 0]],
      [0, 1],
    ));

  test('agrees with the rotation matrix', () => {
    const angle = (most) => fc.integer({ min: -most, max: most });
    const property = fc.property(angle(180), angle(90), angle(90), (azimuthDeg, elevationDeg, tiltDeg) => {
      // The rows are the panel's own axes: its boresight, its horizontal, and up its columns.
      const rotation = [
        [sine(90 - tiltDeg), 0, -sine(tiltDeg)],
        [0, 1, 0],
        [sine(tiltDeg), 0, sine(90 - tiltDeg)],
      ];
      const direction = unitVector({ azimuthDeg, elevationDeg });
      const expected = rotation.map((row) =>
        row.reduce((sum, entry, axis) => sum + entry * direction[axis], 0),
      );
      const [path] = parsePaths(table([[azimuthDeg, elevationDeg, 0, 0]]), { tiltDeg }).paths;
      expect(largestGap(unitVector(path), expected)).toBeLessThan(1e-12);
    });
    fc.assert(property, { seed: 3 });
  });
});

test.each([
  ['delay_ns', 1, []],
  ['Delay (µs)', 1e-3, []],
  ['tau [ms]', 1e-6, []],
  ['ToA_s', 1e-9, []],
  ['delayPs', 1e3, []],
  ['tau', 1e-9, []],
  ['delay', 1, ['delay-assumed']],
  ['delay', 1e-3, ['delay-assumed']],
])('delays under %s, at %d for a nanosecond, are kept', (name, scale, warnings) => {
  const parsed = parsePaths(
    csv(
      `${table([])},${name}`,
      THREE.map((path) => path.with(4, path[4] * scale)),
    ),
  );
  expectRows(rowsOf(parsed.paths), THREE);
  expect(codes(parsed)).toEqual(warnings);
});

test('a delay’s unit can be stated, and a delay that is no number refuses nothing', () => {
  const file = `${table([])},delay\n30,-10,0,5,20\n9,-9,-1,7,late`;
  const parsed = parsePaths(file, { delayUnit: 'ns' });
  expect([parsed.paths.map(({ delayNs }) => delayNs), codes(parsed)]).toEqual([
    [20, undefined],
    ['missing-delays'],
  ]);
  expect(() => parsePaths(file, { carrierPhaseGhz: 28 })).toThrow('Line 3 has no delay');
});

describe('columns', () => {
  const file = csv('Winkel,Neigung,RSRP (dBm),Lage,Laufzeit (ns)', THREE);
  const columns = {
    azimuth: 'winkel',
    elevation: 'Neigung',
    gain: 'RSRP',
    phase: '4',
    delay: 'Laufzeit (ns)',
  };

  test('of any name are read once they have their roles', () => {
    expect(() => parsePaths(file)).toThrow('Among “Winkel”, “Neigung”');
    const parsed = parsePaths(file, { columns });
    expectRows(rowsOf(parsed.paths), THREE);
    expect(parsed.warnings).toEqual([]);
    expect(() => parsePaths(file, { columns: { ...columns, gain: 'Pegel' } })).toThrow(
      'no column “Pegel” for the gain',
    );
  });

  test('of an unknown gain get a warning, which naming it or none silences', () => {
    const unknown = csv('azimuth,elevation,RSRP_dB,phase,delay_ns', THREE);
    expect(parsePaths(unknown).warnings[0].message).toMatch(/“RSRP_dB”.*--column gain=NAME/);
    for (const gain of ['RSRP_dB', 'none'])
      expect(parsePaths(unknown, { columns: { gain } }).warnings).toEqual([]);
  });

  test('make up a link together', () => {
    const several = csv(`site,sector,${table([])}`, ['a,1,9,-9,0,5', 'a,2,8,-9,0,5', 'b,1,7,-9,0,5']);
    const parsed = parsePaths(several, { columns: { link: ['site', 'sector'] }, link: 'a,2' });
    expect([parsed.links, parsed.paths[0].azimuthDeg]).toEqual([3, 8]);
  });

  test('that count the paths, as in joined data frames, can begin each link', () => {
    const joined = csv(
      `,${table([])}`,
      [0, 1, 2, 0, 1].map((index, row) => `${index},${10 + row},-9,0,5`),
    );
    expect(parsePaths(joined).warnings[0].message).toContain("--column 'path=column 1'");
    const parsed = parsePaths(joined, { columns: { path: 'column 1' }, link: '1' });
    expect([parsed.paths.map(({ azimuthDeg }) => azimuthDeg), parsed.warnings]).toEqual([[13, 14], []]);
  });

  test('are recorded with the channels, and stay text in the command that repeats a sweep', () => {
    const name = "$(rm x) 'y'";
    const { reading } = parseChannels(file.replace('Winkel', name), TINY, {
      columns: { ...columns, azimuth: name },
    }).channels;
    expect(fromRecord(reading)).toEqual({ link: 'all', step: 'all', columns: { ...columns, azimuth: name } });
    expect(readingFlags(reading)[0]).toBe("--column 'azimuth=$(rm x) '\\''y'\\'''");
  });
});

describe('a column of three', () => {
  const [azimuths, verticals] = [
    [0.1, 0.2, 0.3],
    [1.1, 1.2, 1.3],
  ];
  const mat = (...names) =>
    formatMat(
      names.map((name, at) => denseVariable(name, [3, 1], Float64Array.from([azimuths, verticals][at]))),
    );
  const npz = (shape, ...names) =>
    formatNpz(
      Object.fromEntries(
        names.map((name, at) => [name, formatNpy(Float64Array.from([azimuths, verticals][at]), shape, 'f8')]),
      ),
    );

  test.each([
    ['MATLAB’s, under plain names', mat('az_rad', 'el_rad'), 1, true],
    ['MATLAB’s, under QuaDRiGa’s names', mat('AoA', 'EoA'), 3, true],
    ['NumPy’s, under plain names', npz([3, 1], 'az_rad', 'el_rad'), 1, true],
    ['NumPy’s, under QuaDRiGa’s names', npz([3, 1], 'AoA', 'EoA'), 3, false],
    ['NumPy’s, under Sionna’s names', npz([3, 1, 1], 'phi_r', 'theta_r'), 3, false],
  ])('that is %s, is read by its custom, and as the axes say', (_, file, links, isDoubted) => {
    const parsed = parsePaths(file);
    expect([parsed.links, codes(parsed).includes('column-vector')]).toEqual([links, isDoubted]);
    const stated = ['path', 'count'].map((axes) => parsePaths(file, { axes }));
    expect(stated.map((each) => [each.links, codes(each).includes('column-vector')])).toEqual([
      [1, false],
      [3, false],
    ]);
  });
});

// Results and designs hold these checksums, which version 0.1.0 gave.
test.each([
  ['paths/site.paths.p2m', '279aee4a'],
  ['arrays/deepmimo.npz', '32673ec0'],
  ['arrays/quadriga.mat', '2d3606ba'],
  ['arrays/octave-single.mat', '6ca71074'],
  ['kinds/pandas.csv', '8bc6f800'],
])('the channels of %s keep their digest', (name, digest) =>
  expect(parseChannels(fixture(name), TINY, { link: 'all' }).channels.digest).toBe(digest),
);
